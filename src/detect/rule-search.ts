import { SIGNS, type Sign } from '../kernel/sign-list.js';
import { remembered } from '../remembered.js';
import { isDelimitedFile } from './context/tables.js';
import type { Level } from './decode/search-layers.js';
import { FAR_KEYWORDS } from './far-signs.js';
import { placeOf } from './judge/place.js';
import type { RankedMatch } from './overlaps.js';
import { addStrongWords, createPrefilter } from './prefilter.js';
import type { Finder, FinderInput } from './types.js';

export interface Searcher {
  keywords: readonly string[];
  signs?: readonly Sign[];
  weak?: Finder['weak'];
  appliesTo?: (path: string) => boolean;
  run: (input: FinderInput) => RankedMatch[];
}

export type RuleSearch = (level: Level, path: string) => RankedMatch[];

const RECENT_PATHS = 1000;

/** Runs each searcher whose keyword is in the text, or that claims the file. */
export function createRuleSearch(searchers: readonly Searcher[]): RuleSearch {
  const keywords: string[] = [];
  const signs: Searcher['signs'][] = [];
  const owners: number[] = [];
  const claimants: number[] = [];
  const add = (added: readonly string[], owner: number, needs: Searcher['signs']): void => {
    keywords.push(...added);
    while (owners.length < keywords.length) {
      owners.push(owner);
      signs.push(needs);
    }
  };
  searchers.forEach((searcher, index) => {
    add(searcher.keywords, index, searcher.signs);
    if (searcher.weak) {
      add(searcher.weak.keywords, index, ['telling']);
      addStrongWords(searcher.weak.strongAfter);
    }
    if (searcher.appliesTo) claimants.push(index);
  });
  const prefilter = createPrefilter([...keywords, ...FAR_KEYWORDS], signs);
  const fileOf = remembered(
    (path) => ({
      claimants: claimants.filter((index) => searchers[index]?.appliesTo?.(path)),
      granted: grantedIn(path),
    }),
    RECENT_PATHS,
  );
  /** For each searcher, its place among those that the text in hand has woken, if that place names it in turn. */
  const places = new Int32Array(searchers.length);

  return ({ text, ranges, depth, onFarSign }, path) => {
    const woken: { index: number; hits: number[] }[] = [];
    const wake = (index: number): number[] => {
      const place = places[index] as number;
      const known = place < woken.length ? woken[place] : undefined;
      if (known?.index === index) return known.hits;
      const hits: number[] = [];
      places[index] = woken.push({ index, hits }) - 1;
      return hits;
    };
    const onHit = (keyword: number, offset: number): void => {
      if (keyword < owners.length) {
        const hits = wake(owners[keyword] as number);
        if (hits.length === 0 || offset > (hits[hits.length - 1] as number)) hits.push(offset);
      } else onFarSign?.();
    };
    const file = fileOf(path);
    for (const range of ranges) prefilter(text, range, onHit, file.granted);
    // A file's own syntax says nothing about text decoded from it.
    (depth === 0 ? file : fileOf('')).claimants.forEach(wake);
    // Of two equal matches the earlier one is kept, so the order may not depend on which keyword the text has first.
    if (woken.length > 1) woken.sort(byIndex);
    const matches: RankedMatch[] = [];
    for (const { index, hits } of woken)
      for (const match of (searchers[index] as Searcher).run({ text, path, hits, onFarSign })) matches.push(match);
    return matches;
  };
}

/** A table may have any sign between its columns. What is telling is known only for code, and not for a manual's. */
function grantedIn(path: string): readonly Sign[] {
  if (isDelimitedFile(path)) return SIGNS;
  const { format, published } = placeOf(path, '');
  return format === 'code' && !published ? [] : ['telling'];
}

function byIndex(a: { index: number }, b: { index: number }): number {
  return a.index - b.index;
}
