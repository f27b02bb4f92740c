import type { RuleInfo } from '../rules/define.js';
import { providerRules } from '../rules/index.js';
import { lineEnd, lineStart } from '../text/lines.js';
import { mergeSpans, overlaps, type Span, touches } from '../text/spans.js';
import { allowedSpans } from './allow-comments.js';
import { contextFinders } from './context/index.js';
import { type CustomRuleSpec, customFinder } from './custom-finder.js';
import { type Level, searchLayers } from './decode/search-layers.js';
import { keyFinders } from './keys/index.js';
import { createFormSearch } from './known-values.js';
import { type RankedMatch, resolveOverlaps, TIERS } from './overlaps.js';
import { matchRule } from './pattern-finder.js';
import { createRuleSearch, type Searcher } from './rule-search.js';
import type { Detector, Finder, Match, TextMatcher } from './types.js';

export interface DetectorOptions {
  /** The project's own rules, beside the built-in ones. */
  rules?: readonly CustomRuleSpec[];
  /** Values known to be secret. No allow comment covers them. */
  values?: readonly string[];
  matchers?: readonly TextMatcher[];
  /** Marks a match as allowed, as an allow comment does, by the line that it stands on. */
  allowsLine?: (match: Match, line: string) => boolean;
}

export const knownValueRule: RuleInfo = {
  id: 'known-value',
  provider: 'Generic',
  title: 'Known secret value',
  severity: 'high',
  advice: 'Remove it with "cleanfork redact". If this text was shared, change the credential too.',
};

/** How far from a range a keyword may be, when its match touches the range. */
const RANGE_MARGIN = 1024;

export function createDetector({ rules = [], values = [], matchers = [], allowsLine }: DetectorOptions = {}): Detector {
  const searchRules = createRuleSearch([
    ...providerRules.map((rule): Searcher => ({ keywords: rule.keywords, run: (input) => matchRule(rule, input) })),
    ...[...keyFinders, ...rules.map(customFinder)].map((finder) => searcherOf(finder, TIERS.format)),
    ...contextFinders.map((finder) => searcherOf(finder, TIERS.context)),
  ]);
  const searchValues = values.length > 0 ? createFormSearch(values) : undefined;

  const search = (level: Level, path: string): RankedMatch[] => {
    const matches = searchRules(level, path);
    for (const matcher of matchers)
      for (const match of matcher(level.text, path)) matches.push({ ...match, tier: TIERS.loose });
    for (const found of searchValues?.(level.text, level.ranges) ?? []) {
      matches.push({ ...found, rule: knownValueRule, category: 'secret', confidence: 'high', tier: TIERS.known });
    }
    return matches;
  };

  return {
    scanText: (text, path, ranges, onLimit, onFarSign) => {
      const matches = searchLayers(
        {
          text,
          ranges: ranges ? withMargin(ranges, text.length) : [{ start: 0, end: text.length }],
          depth: 0,
          opaque: false,
          onFarSign,
        },
        {
          search: (level) => search(level, level.opaque ? '' : path),
          path,
          resolve: resolveOverlaps,
          looseEscapes: values.length > 0,
          onLimit,
        },
      );
      const wanted = (match: RankedMatch): boolean =>
        match.tier !== TIERS.dismissed && (ranges?.some((range) => touches(match, range)) ?? true);
      const kept = matches.filter(wanted);
      return kept.length > 0 ? markAllowed(text, kept, allowsLine) : [];
    },
  };
}

function searcherOf({ keywords, signs, weak, appliesTo, find }: Finder, tier: number): Searcher {
  return {
    keywords,
    signs,
    weak,
    appliesTo,
    run: (input) => find(input).map((match) => ({ ...match, tier })),
  };
}

function withMargin(ranges: readonly Span[], length: number): Span[] {
  return mergeSpans(
    ranges.map(({ start, end }) => ({
      start: Math.max(0, start - RANGE_MARGIN),
      end: Math.min(length, end + RANGE_MARGIN),
    })),
  );
}

function markAllowed(text: string, matches: RankedMatch[], allowsLine: DetectorOptions['allowsLine']): Match[] {
  const spans = allowedSpans(text);
  let next = 0;
  return matches.map(({ tier, ...match }) => {
    while (next < spans.length && (spans[next] as Span).end <= match.start) next++;
    const span = spans[next];
    const allowed =
      (span && overlaps(span, match)) ||
      allowsLine?.(match, text.slice(lineStart(text, match.start, 1000), lineEnd(text, match.end, 1000)));
    return allowed && tier !== TIERS.known ? { ...match, allowed: true } : match;
  });
}
