import type { Span } from '../../text/spans.js';
import type { Source } from './finder.js';
import { readQuoted } from './quoted.js';
import { endOf, lineAfter, lineBefore, matchAt, openQuote } from './surroundings.js';

/** A word that a shell makes of several parts. Its span leaves the quotes around it in pairs. */
export interface JoinedWord extends Span {
  /** Without their quotes. */
  parts: Span[];
  joined: string;
}

const MOST_PARTS = 16;
const LONGEST = 1000;
const LOOK_BACK = 400;
/** Most words have one part, and end where that does. */
const GOES_ON = /(?:'[^'\r\n]{0,200}'|"[^"\r\n]{0,200}")[\w"'!@#%^*+~=:/.\\-]|[^\s"'`;|&<>()]{1,200}["'][^\s,;)\]}>]/y;
/** Literal text only: a part with a variable or a command in it ends the reading. */
const PART =
  /'([^'\r\n]{0,200})'|"((?:[^"\\$`\r\n]|\\.|\$(?![\w{(@*])){0,200})"|((?:[\w!@#%^*+~=:/.-]|\\[^\w\s]){1,200})/dy;

/** `"a"b`, `a'b'` and `'a'"b"`, if the word at `at` is like these. */
export function readJoinedWord({ text, place }: Source, at: number): JoinedWord | undefined {
  if (place.format === 'code' || endOf(GOES_ON, text, at) < 0) return undefined;
  const isScript = place.format === 'shell' && !place.quotesStrings;
  const before = lineBefore(text, at, LOOK_BACK);
  if (before.length === LOOK_BACK) return undefined;
  // This quote ends the string in which the whole command stands.
  const outer = openQuote(before);
  const line = lineAfter(text, at, LONGEST);
  const parts: Span[] = [];
  let joined = '';
  let end = at;
  while (parts.length < MOST_PARTS && text[end] !== outer) {
    const found = matchAt(PART, line, end - at);
    const span = found?.indices?.slice(1).find(Boolean);
    if (!found || !span) break;
    const [written, single, , bare] = found;
    const inside = line.slice(...span);
    if (parts.length > 0 && !carriesOn(inside, bare !== undefined, isScript && isQuote(text[at]))) break;
    // The next attribute of a tag, or the next escaped string.
    if (bare && /=["']|\\"/.test(bare + line.charAt(span[1]))) return undefined;
    parts.push({ start: at + span[0], end: at + span[1] });
    joined += single ?? inside.replace(bare ? /\\(.)/g : /\\([$`"\\])/g, '$1');
    end += written.length;
  }
  const isLeftOpen = isQuote(text[end]) && text[end] !== outer && !line.includes(text.charAt(end), end - at + 1);
  // `b'x'` and `"""x"""` are one string of a program that is shown here.
  if (parts.length < 2 || isLeftOpen || readQuoted(text, at)?.after === end) return undefined;
  const isEnclosed = isQuote(text[at]) && text[at] === text[end - 1] && parts.at(-1)?.end === end - 1;
  return { start: isEnclosed ? at + 1 : at, end: isEnclosed ? end - 1 : end, parts, joined };
}

/** Unless a shell surely reads it, a sign after a quote is markup or code, and a blank lies between two strings. */
function carriesOn(part: string, isBare: boolean, isSure: boolean): boolean {
  return isSure ? !/^\s/.test(part) : isBare ? /^[\w\\]/.test(part) : !/\s/.test(part);
}

function isQuote(sign: string | undefined): boolean {
  return sign === '"' || sign === "'";
}
