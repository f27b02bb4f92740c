import { lineEnd, lineStart } from '../../../text/lines.js';
import { noteExtent } from '../far-context.js';
import type { Source } from '../finder.js';
import { endOfGap } from '../gaps.js';
import { type Name, opensBlock } from '../name.js';
import { readQuoted } from '../quoted.js';
import { endOf, isInComment, lineBefore } from '../surroundings.js';
import { LONGEST_LINE, NO_PIECES, type Piece } from './piece.js';

/**
 * The line ends in a sign that calls for more, the next starts with one, or a string has odd spaces before it. After a
 * comma, a value is still to come only if the name is an argument by itself, or a call has opened since.
 */
const IS_LAID_OUT =
  /(?:["']?,|:|["']?, ?["'][^\r\n]{1,200}["'],|[^\r\n]{0,100}\([^()\r\n]{1,80},)[ \t]{0,40}(?:[\r\n#]|\/[/*])|[^\r\n]{0,100}(?:(?:[([=|?]|=>|"" \+| :|\) do|\| \{)[ \t]{0,40}(?:[\r\n#]|\/[/*])|\r?\n[ \t]{0,80}(?:[=.?|\]]))|[^\r\n"']{0,60}(?:[([] | [([\]:)]| {2})[^\r\n"']{0,60}["']/y;
const MOST_BREAKS = 5;
/** The readers look no further for the start of a value. */
const MOST_JOINED = 100;
const LOOK_AHEAD = 300;

/** Source code as one line, with a space only where most people write one. */
export function piecesOfStatement(source: Source, name: Name): readonly Piece[] {
  const { text } = source;
  const head = name.quoted ? callAbove(text, name) : undefined;
  if ((!head && endOf(IS_LAID_OUT, text, name.after) < 0) || isInComment(text, name.start)) return NO_PIECES;
  const pieces = head ? [head] : [];
  let start = head ? name.start - 1 : lineStart(text, name.start, 160);
  // The bracket of `[ 'name' ]`.
  if (name.quoted && /[([] $/.test(text.slice(Math.max(start, name.start - 3), name.start - 1))) {
    pieces.push({ start, end: name.start - 2, glue: '' });
    start = name.start - 1;
  }
  let line = name.after;
  let end = lineEnd(text, line, LONGEST_LINE);
  for (let at = line, breaks = 0, joined = 0; at <= Math.min(end, line + LOOK_AHEAD); ) {
    const next = startsGap(text, at) ? endOfGap(text, at) : at;
    if (next === at) {
      at = (isQuote(text[at]) && at > name.after ? readQuoted(text, at)?.after : undefined) ?? at + 1;
      continue;
    }
    if (next > end) {
      if (breaks > 0) joined += at - line;
      if (breaks++ === MOST_BREAKS || joined > MOST_JOINED || !goesOn(text, name, at, next)) break;
      line = next;
      end = lineEnd(text, next, LONGEST_LINE);
    }
    const hasLastComma = text[at - 1] === ',' && isClosing(text[next]);
    const glue = glueBetween(text, at, next);
    if (hasLastComma || text.slice(at, next) !== glue) {
      pieces.push({ start, end: hasLastComma ? at - 1 : at, glue });
      start = next;
    }
    at = next;
  }
  noteExtent(source, head?.end ?? name.after, end);
  return pieces.length > 0 ? [...pieces, { start, end, glue: '\n' }] : NO_PIECES;
}

function startsGap(text: string, at: number): boolean {
  return text.charCodeAt(at) <= 32 || ((text[at] === '#' || text[at] === '/') && ',(['.includes(text.charAt(at - 1)));
}

/** Whether the statement goes on across the line break between `at` and `next`. */
function goesOn(text: string, name: Name, at: number, next: number): boolean {
  const before = text.slice(name.after, at);
  if (before === ':') return !opensBlock(text, name);
  if (/(?:[([=,|?]|=>|"" \+|\) do|\| \{|value["']?:)$/.test(before) || (before.endsWith(':') && before.includes('? ')))
    return true;
  // It goes on with a word only between brackets.
  const isOpen = before.split('(').length > before.split(')').length;
  return endOf(isOpen ? /[=.?|:)\]]|or |if |else /y : /[=.?|:)\]]/y, text, next) >= 0;
}

function glueBetween(text: string, at: number, next: number): string {
  const [before = '', after = ''] = [text[at - 1], text[next]];
  const isTight =
    before === '(' ||
    before === '[' ||
    isClosing(after) ||
    after === ',' ||
    (after === '(' && /\w/.test(before)) ||
    (after === '.' && text[next + 1] !== ' ') ||
    (after === ':' && isQuote(before) && !lineBefore(text, at, 80).includes('?'));
  return isTight ? '' : ' ';
}

function isClosing(sign: string | undefined): boolean {
  return sign === ')' || sign === ']';
}

function isQuote(sign: string | undefined): boolean {
  return sign === '"' || sign === "'" || sign === '`';
}

/** The line that opens a call, if the name is its first argument and starts the next line. */
function callAbove(text: string, name: Name): Piece | undefined {
  if (text[name.after] !== ',' || text.charCodeAt(name.start - 2) > 32) return undefined;
  const before = text.slice(Math.max(0, name.start - 140), name.start);
  const found = /\w\((?:[ \t]{0,40}(?:#|\/\/)[^\r\n]{0,100})?\r?\n[ \t]{0,60}["']$/.exec(before);
  if (!found) return undefined;
  const end = name.start - before.length + found.index + 2;
  return { start: lineStart(text, end, 60), end, glue: '' };
}
