// The readers know a name and its value as they are mostly written. This gives them a second look at the lines around
// a name, without the comments and the line breaks that a person or a formatter has put between the two.
import { lineEnd, lineStart } from '../../text/lines.js';
import type { Span } from '../../text/spans.js';
import { noteExtent } from './far-context.js';
import type { Source } from './finder.js';
import { endOfGap } from './gaps.js';
import type { Name, Reading } from './name.js';
import { readQuoted } from './quoted.js';
import { endOf, isInComment, lineBefore, openQuote } from './surroundings.js';
import { readValueOf } from './syntaxes.js';

/** A stretch of the text that is kept, and what takes the place of the gap after it. */
interface Piece extends Span {
  glue: string;
}

const LONGEST_LINE = 1200;

export function readUnwrapped(source: Source, name: Name): Reading[] {
  const { text, path, place } = source;
  const pieces =
    place.format === 'code'
      ? piecesOfStatement(source, name)
      : place.format === 'settings'
        ? piecesOfBlock(source, name)
        : [];
  const own = pieces.findIndex(({ start, end }) => start <= name.start && name.after <= end);
  if (own < 0) return [];
  let joined = '';
  const shifts = pieces.map(({ start, end, glue }) => {
    const shift = start - joined.length;
    joined += text.slice(start, end) + glue;
    return shift;
  });
  const by = shifts[own] as number;
  const moved = { ...name, start: name.start - by, end: name.end - by, after: name.after - by };
  return [readValueOf({ text: joined, path, place }, moved) ?? []].flat().flatMap((reading) => {
    const index = pieces.findLastIndex(({ start }, each) => start - (shifts[each] as number) <= reading.start);
    const [start, end] = [reading.start + (shifts[index] as number), reading.end + (shifts[index] as number)];
    return end <= (pieces[index] as Piece).end ? { ...reading, start, end } : [];
  });
}

/** After a comma, only a name that is an argument by itself has its value still to come. */
const GOES_ON = /(?:["']?,|:|[^\r\n]{0,100}?(?:[([=|?]|\([^()\r\n]{1,80},))(?=[ \t]{0,40}(?:[\r\n#]|\/[/*]))/y;
const BREAK = /[([=:,|?](?=[ \t]{0,40}(?:[\r\n#]|\/[/*]))/y;
const MOST_BREAKS = 3;
/** The readers look no further for the start of a value. */
const MOST_JOINED = 80;

/** Source code, as one line. */
function piecesOfStatement(source: Source, name: Name): Piece[] {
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
    pieces.push({ start, end, glue: /[([]/.test(text.charAt(end - 1)) ? '' : ' ' });
    start = at = endOfGap(text, end);
  }
  noteExtent(source, pieces[0]?.end ?? start, start);
  const end = lineEnd(text, Math.max(start, name.after), LONGEST_LINE);
  // A call's closing bracket may have a line of its own.
  return [...pieces, { start, end, glue: '\n' }];
}

/** Past the sign with which the code of this line ends, if that calls for more; else -1. */
function nextBreak(text: string, from: number): number {
  for (let at = from, end = lineEnd(text, from, 160); at < end; at++) {
    const sign = text[at];
    if (sign === '"' || sign === "'") at = (readQuoted(text, at)?.after ?? at + 1) - 1;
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

/** The name is the last word of its line, or names an element. */
const HAS_NO_VALUE =
  /(?: ?[:,])?(?: ?\{)?[ \t]{0,40}(?:[\r\n]|(?<=\s)(?:#|\/\/))|(?:<\/)?[^<>\r\n]{0,60}>[ \t]{0,40}(?:[\r\n]|<!--)/y;
const COMMENT_START = /(?<=^|\s)(?:#|\/\/|\/\*)|<!--/g;
/** Under `name:` there may be a list. Where the name is itself a value, only a few fields part it from its own. */
const MOST_LINES_UNDER = 30;
const MOST_LINES_BESIDE = 4;
const ABOVE = 300;

/** Settings, with their lines as they are. Empty unless a comment or a blank line is left out. */
function piecesOfBlock(source: Source, name: Name): Piece[] {
  const { text } = source;
  if (text.startsWith('</', name.start - 2) || endOf(HAS_NO_VALUE, text, name.after) < 0) return [];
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
  if (!isChanged) return [];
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
  return line.length;
}
