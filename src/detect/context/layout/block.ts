import { lineEnd, lineStart } from '../../../text/lines.js';
import { noteExtent } from '../far-context.js';
import type { Source } from '../finder.js';
import { endOfGap } from '../gaps.js';
import type { Name } from '../name.js';
import { endOf, lineBefore, openQuote } from '../surroundings.js';
import { LONGEST_LINE, NO_PIECES, type Piece } from './piece.js';

/** The name is the last word of its line, or names an element. */
const HAS_NO_VALUE =
  /(?: ?[:,])?(?: ?\{| &[\w-]{1,40})?[ \t]{0,40}(?:[\r\n]|(?<=\s)(?:#|\/\/))|(?:<\/)?[^<>\r\n]{0,60}>[ \t]{0,40}(?:[\r\n]|<!--)/y;
const COMMENT_START = /(?<=^|\s)(?:#|\/\/|\/\*)|<!--/g;
/** Under `name:` there may be a list. Where the name is itself a value, only a few fields part it from its own. */
const MOST_LINES_UNDER = 30;
const MOST_LINES_BESIDE = 4;
const ABOVE = 300;

/** Settings, with their lines as they are. Empty unless a comment, a blank line or a space at a line's end is left out. */
export function piecesOfBlock(source: Source, name: Name): readonly Piece[] {
  const { text } = source;
  if (text.startsWith('</', name.start - 2) || endOf(HAS_NO_VALUE, text, name.after) < 0) return NO_PIECES;
  const depth = lineBefore(text, name.start).search(/\S|$/);
  const isHeading = text[name.after] === ':';
  const pieces: Piece[] = [];
  let isChanged = false;
  let start = lineStart(text, Math.max(0, name.start - ABOVE), LONGEST_LINE);
  for (let lines = 0; start < text.length && lines < (isHeading ? MOST_LINES_UNDER : MOST_LINES_BESIDE); ) {
    const line = text.slice(start, lineEnd(text, start, LONGEST_LINE));
    const isBelow = start > name.start;
    if (isBelow && isHeading && !isUnder(line, depth)) break;
    const end = start + lengthBeforeComment(line);
    const next = Math.max(endOfGap(text, end), start + 1);
    const following = lineStart(text, next, 80);
    const resumed = following > end && text.slice(following, next).trim() === '' ? following : next;
    isChanged ||= end >= name.start - ABOVE && !/^\r?\n?$/.test(text.slice(end, resumed));
    pieces.push({ start, end, glue: '\n' });
    start = resumed;
    if (isBelow) lines++;
  }
  if (!isChanged) return NO_PIECES;
  noteExtent(source, name.start, start);
  return pieces;
}

/** A list need not be indented further than its heading. */
function isUnder(line: string, depth: number): boolean {
  const indent = line.search(/\S|$/);
  return indent > depth || line.startsWith('- ', depth);
}

function lengthBeforeComment(line: string): number {
  for (const { index } of line.matchAll(COMMENT_START))
    if (!openQuote(line.slice(0, index))) return line.slice(0, index).trimEnd().length;
  return line.trimEnd().length;
}
