import { lineEnd, lineStart } from '../../../text/lines.js';
import { noteExtent } from '../far-context.js';
import type { Source } from '../finder.js';
import { endOfGap } from '../gaps.js';
import type { Name } from '../name.js';
import { readQuoted } from '../quoted.js';
import { endOf, isInComment, lineBefore } from '../surroundings.js';
import { LONGEST_LINE, type Piece } from './piece.js';

/** After a comma, only a name that is an argument by itself has its value still to come. */
const GOES_ON =
  /(?:["']?,|:|[^\r\n]{0,100}?(?:[([=|?]|\([^()\r\n]{1,80},)|["']?, ?["'][^\r\n]{1,200}["'],)(?=[ \t]{0,40}(?:[\r\n#]|\/[/*]))/y;
const BREAK = /[([=:,|?](?=[ \t]{0,40}(?:[\r\n#]|\/[/*]))/y;
const MOST_BREAKS = 3;
/** The readers look no further for the start of a value. */
const MOST_JOINED = 80;

/** Source code, as one line. */
export function piecesOfStatement(source: Source, name: Name): Piece[] {
  const { text } = source;
  const head = name.quoted ? callAbove(text, name) : undefined;
  if ((!head && endOf(GOES_ON, text, name.after) < 0) || isInComment(text, name.start)) return [];
  // In Python, `if token:` opens a block.
  if (text[name.after] === ':' && endOf(BREAK, text, name.after) >= 0 && /\w\s$/.test(lineBefore(text, name.start, 2)))
    return [];
  const pieces = head ? [head] : [];
  let start = head ? name.start - 1 : lineStart(text, name.start, 160);
  for (let at = name.after, breaks = 0, joined = 0; ; breaks++) {
    const end = nextBreak(text, at);
    if (breaks > 0) joined += end - start;
    if (end < 0 || breaks === MOST_BREAKS || joined > MOST_JOINED) break;
    const next = endOfGap(text, end);
    const closes = text[next] === ')' || text[next] === ']';
    const glue = closes || text[end - 1] === '(' || text[end - 1] === '[' ? '' : ' ';
    pieces.push({ start, end: closes && text[end - 1] === ',' ? end - 1 : end, glue });
    start = at = next;
  }
  noteExtent(source, pieces[0]?.end ?? start, start);
  const end = lineEnd(text, Math.max(start, name.after), LONGEST_LINE);
  return [...pieces, { start, end, glue: '\n' }];
}

/** Where the code of this line ends, if it ends in a sign that calls for more, or in a call's last string; else -1. */
function nextBreak(text: string, from: number): number {
  for (let at = from, end = lineEnd(text, from, 300); at < end; at++) {
    const sign = text[at];
    const string = sign === '"' || sign === "'" ? readQuoted(text, at) : undefined;
    if (string && text[string.after] !== ')' && text[endOfGap(text, string.after)] === ')') return string.after;
    if (string) at = string.after - 1;
    else if (sign === '#' || (sign === '/' && text[at + 1] === '/')) break;
    else if ('([=:,|?'.includes(sign as string) && endOf(BREAK, text, at) >= 0) return at + 1;
  }
  return -1;
}

/** The line that opens a call, if the name is its first argument and starts the next line. */
function callAbove(text: string, name: Name): Piece | undefined {
  if (text[name.after] !== ',') return undefined;
  const before = text.slice(Math.max(0, name.start - 140), name.start);
  const found = /\w\((?:[ \t]{0,40}(?:#|\/\/)[^\r\n]{0,100})?\r?\n[ \t]{0,40}["']$/.exec(before);
  if (!found) return undefined;
  const end = name.start - before.length + found.index + 2;
  return { start: lineStart(text, end, 60), end, glue: '' };
}
