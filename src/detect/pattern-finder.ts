import { remembered } from '../remembered.js';
import type { Rule } from '../rules/define.js';
import type { Span } from '../text/spans.js';
import { noteLookBack } from './context/far-context.js';
import { hasLongDocumentation, isInDocumentation, LONGEST_DOCUMENTATION } from './context/surroundings.js';
import { isIllustration, placeOf } from './judge/place.js';
import { type RankedMatch, TIERS } from './overlaps.js';
import type { FinderInput } from './types.js';
import { widenToWords } from './widen.js';

const DEFAULT_REACH = 300;
const SAMPLE_WORDS =
  /EXAMPLE|[Ee]xample(?![.\w-]*\.\w+[/:])|YOUR[_-]|your[_-]|PLACEHOLDER|placeholder|REDACTED|[xX]{8}|\*{6}/;

/** In any letter case, if the rule's pattern is. */
const formatOf = remembered(({ named, after, format }: Rule) =>
  named || after ? new RegExp(format.source, 'i') : format,
);
const globalPattern = remembered(
  ({ pattern }: Rule) => new RegExp(pattern.source, `${pattern.flags.replace(/[gd]/g, '')}gd`),
);

/** Tries a rule's pattern around its keyword hits. Windows are merged, so no character is read twice. */
export function matchRule(rule: Rule, input: FinderInput): RankedMatch[] {
  const { text, hits } = input;
  const matches: RankedMatch[] = [];
  for (const window of windowsAround(text, hits, rule.reach ?? DEFAULT_REACH)) {
    const part = text.slice(window.start, window.end);
    // The bare format is far quicker to compile, and most windows lack even that.
    if (!formatOf(rule).test(part)) continue;
    for (const found of part.matchAll(globalPattern(rule))) {
      const [start, end] = found.indices?.groups?.value ?? [found.index, found.index + found[0].length];
      const value = part.slice(start, end);
      const verdict = isSample(value) ? false : rule.judge?.(value);
      const isMadeUp = isIllustrative(rule, value, input, window.start + start);
      matches.push({
        rule: isMadeUp ? { ...rule, severity: 'low' } : rule,
        category: 'secret',
        confidence: verdict || (isMadeUp ? 'medium' : (rule.confidence ?? 'high')),
        value,
        start: window.start + start,
        end: window.start + end,
        tier: verdict === false ? TIERS.dismissed : TIERS.format,
      });
    }
  }
  return matches;
}

/** What opens nothing by itself, a hash or a token past its end, is taken for a sample where samples are the rule. */
function isIllustrative(rule: Rule, value: string, { text, path, onFarSign }: FinderInput, at: number): boolean {
  const isHash = rule.provider === 'Password hash';
  if (!isHash && !rule.hasExpired?.(value)) return false;
  const { format, sample } = placeOf(path, text);
  if (isIllustration(path) || (!isHash && sample)) return true;
  if (hasLongDocumentation(path)) noteLookBack({ onFarSign }, at, LONGEST_DOCUMENTATION);
  return format === 'code' && isInDocumentation(text, path, at);
}

function windowsAround(text: string, hits: readonly number[], reach: number): Span[] {
  const windows: Span[] = [];
  for (const hit of hits) {
    const last = windows.at(-1);
    if (last && hit + reach <= last.end) continue;
    const window = widenToWords(text, { start: hit - reach, end: hit + reach + 32 });
    if (last && window.start <= last.end) last.end = window.end;
    else windows.push(window);
  }
  return windows;
}

/** What documentation writes in a token's place: a telling word, or mostly one character. */
function isSample(value: string): boolean {
  if (SAMPLE_WORDS.test(value)) return true;
  let repeats = 0;
  for (let at = 1; at < value.length; at++) if (value[at] === value[at - 1]) repeats++;
  return repeats > value.length * 0.55;
}
