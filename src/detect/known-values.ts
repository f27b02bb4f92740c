import { contains, overlaps, type Span } from '../text/spans.js';
import { type Found, searchLayers } from './decode/search-layers.js';
import { clusters } from './overlaps.js';
import { createPrefilter } from './prefilter.js';
import { type Form, formsOf } from './value-forms.js';

export type ValueMatch = Found;

/**
 * Finds the given values, literally and in every encoding, sorted by offset. In plain base64 or hex the span covers
 * just the characters that carry the value; in wrapped or nested encodings it covers the whole run.
 */
export function createValueSearch(values: Iterable<string>): (text: string) => ValueMatch[] {
  const list = [...values];
  if (list.length === 0) return () => [];
  const searchForms = createFormSearch(list);
  return (text) =>
    searchLayers(
      { text, ranges: [{ start: 0, end: text.length }], depth: 0, opaque: false },
      { search: (level) => searchForms(level.text, level.ranges), resolve: distinctValues, looseEscapes: true },
    );
}

/** Finds the listed forms of the values, and decodes nothing. */
export function createFormSearch(values: readonly string[]): (text: string, ranges: readonly Span[]) => ValueMatch[] {
  const all = [...new Set(values)].filter(Boolean).flatMap(formsOf);
  const forms = all.filter(({ text }) => text.length >= 3);
  const tiny = all.filter(({ text }) => text.length < 3);
  const prefilter = createPrefilter(forms.map(({ text }) => text));
  return (text, ranges) => {
    const found: ValueMatch[] = [];
    for (const range of ranges) {
      prefilter(text, range, (index, offset) => {
        const form = forms[index] as Form;
        if (form.anyCase || text.startsWith(form.text, offset)) found.push(matchOf(text, form, offset));
      });
    }
    for (const form of tiny) {
      for (let at = text.indexOf(form.text); at >= 0; at = text.indexOf(form.text, at + 1))
        found.push(matchOf(text, form, at));
    }
    return found;
  };
}

/** Drops the second find of one value in one place, keeping the most direct. */
export function distinctValues<Item extends Found>(items: Item[]): Item[] {
  return clusters(items).flatMap((cluster) => {
    const byValue = new Map<string, Item[]>();
    for (const item of cluster.sort((a, b) => layersOf(a) - layersOf(b) || a.start - b.start)) {
      const kept = byValue.get(item.value) ?? [];
      const same = (other: Item): boolean =>
        overlaps(item, other) && (layersOf(other) < layersOf(item) || contains(item, other) || contains(other, item));
      if (!kept.slice(-50).some(same)) kept.push(item);
      byValue.set(item.value, kept);
    }
    return [...byValue.values()].flat().sort((a, b) => a.start - b.start || b.end - a.end);
  });
}

function layersOf({ encoding }: Found): number {
  return encoding?.split('+').length ?? 0;
}

function matchOf(text: string, { value, encoding, shares, text: form }: Form, offset: number): ValueMatch {
  let start = offset;
  let end = offset + form.length;
  if (shares?.before && /[\w+/-]/.test(text[start - 1] ?? '')) start--;
  if (shares?.after) end += /^(?:[\w+/-]={0,2})?/.exec(text.slice(end, end + 3))?.[0].length ?? 0;
  return encoding ? { start, end, value, encoding } : { start, end, value };
}
