import { sourceOf } from '../detect/context/finder.js';
import { readJoinedWord } from '../detect/context/shell-words.js';
import { lineBefore, openQuote } from '../detect/context/surroundings.js';
import { JOINED, literalsAfter } from '../detect/decode/joints.js';
import type { Match } from '../detect/types.js';
import { providerRules } from '../rules/index.js';
import { overlaps, type Span } from '../text/spans.js';

const FORMATS = new Set(providerRules.map(({ id }) => id));

/** The literals that carry on a password. They count as places of it, so what allows it allows them. */
export function joinedTo(match: Match, text: string, path: string): Match[] {
  // A token's format says where it ends.
  if (FORMATS.has(match.rule.id) || !(match.name ?? match.construct)) return [];
  const literals = /["'`]/.test(text.charAt(match.start - 1)) ? literalsAfter(text, match.end, path) : [];
  return [...restOfWord(match, text, path), ...literals].map((part) => ({ ...match, ...part, encoding: JOINED }));
}

/** A match that runs from one kind of quote to another, as one for each literal: a single cut would leave a string open. */
export function byLiteral(match: Match, text: string, path: string): Match[] {
  const quote = match.encoding === JOINED ? openQuote(lineBefore(text, match.start)) : undefined;
  const end = quote ? match.start + text.slice(match.start, match.end).indexOf(quote) : -1;
  const rest = end > match.start ? literalsAfter(text, end, path).filter(({ start }) => start < match.end) : [];
  const last = rest.at(-1);
  if (!last || last.end < match.end || text[last.end] === quote) return [match];
  return [{ ...match, end }, ...rest.map((part) => ({ ...match, ...part, end: Math.min(part.end, match.end) }))];
}

/** The other parts of a shell's word. A quote or a sign within the match needs no masking of its own. */
function restOfWord(match: Match, text: string, path: string): Span[] {
  const at = startOfWord(match, text);
  const parts = at < 0 ? [] : (readJoinedWord(sourceOf(text, path), at)?.parts ?? []);
  return parts.filter(
    ({ start, end }) => start !== match.start && end - start > (overlaps(match, { start, end }) ? 2 : 0),
  );
}

function startOfWord({ start, construct }: Match, text: string): number {
  const before = lineBefore(text, start, 200);
  // A part that only stands near the name need not be the first.
  const lead = (
    construct === 'nearby' ? /(?<=[= ])[^\s=]*$/ : construct === 'command-line' ? /["']?$/ : /(?<==)["']?$/
  ).exec(before);
  return lead ? start - lead[0].length : -1;
}
