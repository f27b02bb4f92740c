import { CONTINUES } from '../code/joined.js';
import type { Draft, NumberedHole } from '../draft.js';
import { overlapping } from '../offsets.js';
import type { Stretch } from './lex.js';

const QUOTES = /^(?:["']|["']?(?:\\\r?\n)?(?:"|\$?'))$/;

/** The hole with the rest of its secret, if that fills a pair of quotes and the word goes on, as in `'A'"B"`. */
export function widen(draft: Draft, stretches: readonly Stretch[], hole: NumberedHole): NumberedHole {
  const [first] = overlapping(stretches, hole);
  if (hole.fallback || first?.start !== hole.start || !isQuoted(first)) return hole;
  let { end } = hole;
  for (let next = endAfter(draft, stretches, end); next !== undefined; next = endAfter(draft, stretches, end))
    end = next;
  return { ...hole, end };
}

function endAfter(draft: Draft, stretches: readonly Stretch[], end: number): number | undefined {
  const near = overlapping(stretches, { start: end, end: end + 7 });
  const next = near.find((stretch) => stretch.context !== '' || !/^\\\r?\n$/.test(draft.slice(stretch)));
  if (!next || next.start <= end || !QUOTES.test(draft.slice({ start: end, end: next.start }))) return undefined;
  const bare = next.context === '' ? /^\w[\w+=.-]*/.exec(draft.slice(next))?.[0] : undefined;
  const word = isQuoted(next) ? draft.slice(next) : (bare ?? '');
  const rest = { start: next.start, end: next.start + word.length };
  return CONTINUES.test(word) && overlapping(draft.holes, rest).length === 0 ? rest.end : undefined;
}

function isQuoted({ context }: Stretch): boolean {
  return /["']/.test(context);
}
