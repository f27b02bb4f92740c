import { lineEnd, lineStart } from '../../../text/lines.js';
import type { Span } from '../../../text/spans.js';
import { noteExtent } from '../far-context.js';
import type { Source } from '../finder.js';
import { endOfGap } from '../gaps.js';
import { endOf, lineAfter, matchAt } from '../surroundings.js';
import { NO_PIECES, type Piece } from './piece.js';

const LONGEST = 300;
const LINES_ABOVE = 2;
const MOST_WORDS = 30;
/** No command starts with an option, so such a line goes on from the one above, as it does in an array. */
const OPTION_LINE = /[ \t]{0,80}["']?--?[A-Za-z]/y;
/** One word alone on its line, which is no key of YAML. */
const WORD_LINE =
  /[ \t]{0,80}(?:"[^"\r\n]{0,200}"|'[^'\r\n]{0,200}'|[^\s#()-][^\s()]{0,200}(?<![:,]))(?=[ \t]{0,40}(?:[\r\n)]|$)| {1,40}[#\\])/y;
const WORD = /(?:"[^"\r\n]{0,200}"|'[^'\r\n]{0,200}'|[^\s"'()\\]){1,200}/y;

/** The words of a command in a shell's array, or in a folded block of YAML, as one line. */
export function piecesOfWords(source: Source, hit: number): readonly Piece[] {
  const { text, place, path } = source;
  if (place.format !== 'shell' && !(place.format === 'settings' && /\.ya?ml$/.test(path))) return NO_PIECES;
  const own = lineStart(text, hit, LONGEST);
  if (hit - own >= LONGEST) return NO_PIECES;
  const opening = text.slice(own, hit).search(/=\([^)]*$/);
  if (opening < 0 && (!isItem(text, own) || isContinued(text, hit))) return NO_PIECES;
  const first = opening < 0 ? firstItemAbove(text, own) : own + opening + 2;
  const pieces: Piece[] = [{ start: first, end: first, glue: ' ' }];
  let at = endOf(/\s{0,80}/y, text, first);
  for (let hasOption = false; pieces.length < MOST_WORDS; ) {
    const word = matchAt(WORD, lineAfter(text, at, LONGEST), 0)?.[0];
    if (!word) break;
    const end = at + word.length;
    pieces.push({ ...withoutNeedlessQuotes(word, at, hit), glue: ' ' });
    hasOption ||= /^["']?-/.test(word);
    at = endOfGap(text, Math.max(end, endOf(/ {1,40}\\(?=\r?\n)/y, text, end)));
    if (!text.slice(end, at).includes('\n') || at <= hit) continue;
    noteExtent(source, hit, at);
    // Only an option, or the bracket, shows that a word on the next line is no command of its own.
    const line = lineStart(text, at, 80);
    if (opening < 0 && endOf(OPTION_LINE, text, line) < 0 && !(hasOption && endOf(WORD_LINE, text, line) >= 0)) break;
  }
  (pieces.at(-1) as Piece).glue = '\n';
  return pieces;
}

/** Such a command is laid out by `piecesOfCommand`. */
function isContinued(text: string, hit: number): boolean {
  return text[lineEnd(text, hit, LONGEST) - 1] === '\\';
}

function isItem(text: string, line: number): boolean {
  return endOf(OPTION_LINE, text, line) >= 0 || endOf(WORD_LINE, text, line) >= 0;
}

function firstItemAbove(text: string, own: number): number {
  let first = own;
  for (let count = 0; count < LINES_ABOVE && first > 1; count++) {
    const above = lineStart(text, first - (text[first - 2] === '\r' ? 2 : 1), LONGEST);
    if (!isItem(text, above) || /[()\\]/.test(text.slice(above, first))) break;
    first = above;
  }
  return first;
}

/** The readers know options and the names of tools without quotes. */
function withoutNeedlessQuotes(word: string, start: number, hit: number): Span {
  const end = start + word.length;
  const isPlain = /^(["'])[\w-]+\1$/.test(word) && (word[1] === '-' || start <= hit);
  return isPlain ? { start: start + 1, end: end - 1 } : { start, end };
}
