import { readQuoted } from '../detect/context/quoted.js';
import { decodeJoints, JOINED } from '../detect/decode/joints.js';
import type { Match } from '../detect/types.js';
import { providerRules } from '../rules/index.js';
import type { Span } from '../text/spans.js';

/** Enough for the comments of a joint and the literal after them. */
const REACH = 2000;
const FORMATS = new Set(providerRules.map(({ id }) => id));

/** The literals that carry on a password. They count as places of it, so what allows it allows them. */
export function joinedTo(match: Match, text: string, path: string): Match[] {
  // A token's format says where it ends.
  if (FORMATS.has(match.rule.id) || !(match.name ?? match.construct)) return [];
  const parts: Match[] = [];
  if (!/["'`]/.test(text.charAt(match.start - 1))) return parts;
  for (let part = literalAfter(text, match.end, path); part; part = literalAfter(text, part.end, path))
    parts.push({ ...match, start: part.start, end: part.end, encoding: JOINED });
  return parts;
}

/** The inside of the literal that the language joins to the one whose closing quote is at `end`. */
function literalAfter(text: string, end: number, path: string): Span | undefined {
  const near = text.slice(end - 1, end + REACH);
  let next: Span | undefined;
  decodeJoints(near, { start: 0, end: near.length }, path, (layer) => {
    // The characters on both sides of a joint at the quote, if there is one.
    const across = next ? undefined : layer.locate({ start: 0, end: 2 });
    if (across && across.start === 0 && across.end > 2) next = readQuoted(text, end + across.end - 3);
  });
  return next;
}
