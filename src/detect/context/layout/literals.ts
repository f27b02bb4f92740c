import { lineEnd } from '../../../text/lines.js';
import { noteExtent } from '../far-context.js';
import type { Source } from '../finder.js';
import { endOfGap } from '../gaps.js';
import { endOf, lineBefore, openQuote } from '../surroundings.js';
import { LONGEST_LINE, NO_PIECES, type Piece } from './piece.js';

const ABOVE = 200;
const MOST_LITERALS = 40;
/** An operator, or a call that appends. Some languages need neither. */
const OPERATOR = /\+|\.\.?(?!\w)|&(?: _)?|\\|\);?\s{0,80}\w{0,40}\.[aA]ppend(?:Line)?\(/y;

/** The string literal that holds `hit` and those that are joined to its end, as the one string that they make. */
export function piecesOfLiterals(source: Source, hit: number): readonly Piece[] {
  const { text, place } = source;
  let quote = place.format === 'code' ? openQuote(lineBefore(text, hit, ABOVE)) : undefined;
  const pieces: Piece[] = [];
  let start = Math.max(0, hit - ABOVE);
  for (let from = hit; quote && pieces.length < MOST_LITERALS; from = start) {
    const end = closingOf(text, from, quote);
    if (end < 0) break;
    const gap = endOfGap(text, end + 1);
    const next = endOfGap(text, Math.max(gap, endOf(OPERATOR, text, gap)));
    noteExtent(source, hit, next);
    const inside = endOf(/[fr@$]?["'`]/y, text, next);
    if (inside < 0) break;
    const endsLine = text.startsWith('\\n', end - 2);
    pieces.push({ start, end: endsLine ? end - 2 : end, glue: endsLine ? ' ' : '' });
    quote = text[inside - 1];
    start = inside;
  }
  return pieces.length > 0 ? [...pieces, { start, end: lineEnd(text, start, LONGEST_LINE), glue: '\n' }] : NO_PIECES;
}

function closingOf(text: string, from: number, quote: string): number {
  for (let at = from, end = lineEnd(text, from, LONGEST_LINE); at < end; at++) {
    if (text[at] === quote) return at;
    if (text[at] === '\\') at++;
  }
  return -1;
}
