import { lineEnd, lineStart } from '../../../text/lines.js';
import { noteExtent } from '../far-context.js';
import type { Source } from '../finder.js';
import { NO_PIECES, type Piece } from './piece.js';

const LONGEST = 600;
const LINES_ABOVE = 2;
const STRING_OR_GAP = /"[^"\r\n]{0,600}"|'[^'\r\n]{0,600}'|([ \t]{0,80}\\\r?\n[ \t]{0,80}|[ \t]{2,80})/g;

/** A shell's command as one line, with one space between its words. */
export function piecesOfCommand(source: Source, hit: number): readonly Piece[] {
  const { text, place } = source;
  let first = lineStart(text, hit, 200);
  for (let above = 0; above < LINES_ABOVE && isContinued(text, first - 1); above++)
    first = lineStart(text, text.lastIndexOf('\\', first), 200);
  let last = lineEnd(text, hit, LONGEST);
  while (last < hit + LONGEST && text[last - 1] === '\\' && last < text.length)
    last = lineEnd(text, last + (text.startsWith('\r\n', last) ? 2 : 1), LONGEST);
  const command = text.slice(first, last);
  // Elsewhere, more spaces mostly part the columns of a table.
  if (!command.includes('\n') && (place.format !== 'shell' || !/\S {2}/.test(command))) return NO_PIECES;
  noteExtent(source, first, lineStart(text, last, LONGEST));
  const pieces: Piece[] = [];
  let start = first;
  for (const { 1: gap, index } of command.matchAll(STRING_OR_GAP)) {
    if (!gap) continue;
    pieces.push({ start, end: first + index, glue: /^\\\r?\n$/.test(gap) ? '' : ' ' });
    start = first + index + gap.length;
  }
  return [...pieces, { start, end: last, glue: '\n' }];
}

/** Whether the line whose break ends at this offset has a backslash as its last character. */
function isContinued(text: string, feed: number): boolean {
  return text[feed] === '\n' && text[feed - (text[feed - 1] === '\r' ? 2 : 1)] === '\\';
}
