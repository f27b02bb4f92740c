import { isCommonWord } from '../../detect/judge/index.js';
import { createValueSearch } from '../../detect/known-values.js';
import type { Detector, Match, OnFarSign } from '../../detect/types.js';
import type { RawFinding } from '../../findings/collector.js';
import { byLiteral, joinedTo } from '../../redact/joined.js';
import { overlaps, type Span } from '../../text/spans.js';
import { replaceEncoded } from './encoded-edits.js';
import { reachOf } from './list.js';
import type { Occurrence, Replacer } from './types.js';

export interface FindingsReplacer extends Replacer {
  /** By value. */
  placeholders: Map<string, string>;
  /** The literals that carry on a password, which must be masked too. It grows as texts are searched. */
  rests: Set<string>;
  /** Replaces only the secrets of which one of `spans` covers a part. */
  replaceCut: (text: string, path: string, spans: readonly Span[]) => string;
}

/** `--findings`. A value that is also a word goes only where it is the credential. */
export function findingsReplacer(findings: readonly RawFinding[], detector: Detector): FindingsReplacer {
  const placeholders = choosePlaceholders(findings);
  const search = createValueSearch([...placeholders.keys()].filter(isDistinctive));
  const rests = new Set<string>();
  const withRest = (match: Match, text: string, path: string): Match[] => {
    const parts = joinedTo(match, text, path);
    for (const { start, end } of parts) rests.add(text.slice(start, end));
    return [match, ...parts];
  };
  const find = (text: string, path: string, onFarSign?: OnFarSign): Occurrence[] => [
    ...search(text),
    ...detector
      .scanText(text, path, undefined, undefined, onFarSign)
      .filter(({ value, rule, allowed }) => placeholders.has(value) && !allowed && rule.severity !== 'low')
      .flatMap((match) => byLiteral(match, text, path))
      .flatMap((match) => withRest(match, text, path)),
  ];
  const placeholderOf = (value: string): string => placeholders.get(value) as string;
  return {
    placeholders,
    rests,
    reach: reachOf(placeholders.keys()),
    find,
    replace: (text, path) => replaceEncoded(text, find(text, path), placeholderOf),
    replaceCut: (text, path, spans) => {
      const cut = spans.length > 0 ? find(text, path).filter((secret) => spans.some((span) => cuts(span, secret))) : [];
      return replaceEncoded(text, cut, placeholderOf);
    },
  };
}

function cuts(span: Span, secret: Span): boolean {
  return overlaps(span, secret) && (span.start > secret.start || span.end < secret.end);
}

/** Letters, digits and `_` need no quoting in any syntax. A number stays one, since it may stand without quotes. */
function choosePlaceholders(findings: readonly RawFinding[]): Map<string, string> {
  const counts = new Map<string, number>();
  return new Map(
    findings.map(({ value, rule }) => {
      if (/^\d+$/.test(value)) return [value, '0'];
      const name = `REDACTED_${rule.toUpperCase().replace(/[^A-Z\d]+/g, '_')}`;
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      return [value, count === 1 ? name : `${name}_${count}`];
    }),
  );
}

export function isDistinctive(value: string): boolean {
  const plain = /^(?:[A-Z]?[a-z]+|[A-Z]+|\d+)$/.test(value);
  return value.length >= (plain ? 14 : 7) && !isCommonWord(value);
}
