import type { Confidence } from '../../findings/types.js';
import type { RuleInfo } from '../../rules/define.js';
import type { Span } from '../../text/spans.js';
import type { Finder, Match } from '../types.js';

const REPLACE = 'Make a new key, and remove or revoke the old public key or certificate wherever it is trusted.';

export function keyRule(id: string, provider: string, title: string, envName = 'PRIVATE_KEY'): RuleInfo {
  return { id, provider, title, severity: 'critical', envName, advice: REPLACE };
}

export function keyMatch(rule: RuleInfo, span: Span, value: string, confidence: Confidence = 'high'): Match {
  return { start: span.start, end: span.end, rule, category: 'secret', confidence, value };
}

/** From each start to the next one, or to a limit. No two overlap, which keeps a flood of headers linear. */
export function regionsFrom(starts: readonly number[], longest: number): Span[] {
  return starts.map((start, index) => ({ start, end: Math.min(start + longest, starts[index + 1] ?? Infinity) }));
}

/** For a key that opens with its keyword, and is read from all of that keyword's region. */
export function findInRegions(
  longest: number,
  read: (text: string, region: Span) => Match | undefined,
): Finder['find'] {
  return ({ text, hits, onFarSign }) =>
    regionsFrom(hits, longest).flatMap((region) => {
      onFarSign?.(region);
      return read(text, region) ?? [];
    });
}
