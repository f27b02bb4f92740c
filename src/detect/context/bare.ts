import type { Span } from '../../text/spans.js';
import { looksChosen } from '../judge/chosen.js';
import { looksRandom } from '../judge/index.js';
import type { Source } from './finder.js';
import { nextOption } from './option-lists.js';
import { isCommand, isShellAssignment } from './script-lines.js';
import { endOf, isInComment, lineAfter, lineBefore, matchAt, openQuote } from './surroundings.js';

const WORD = /[^\s\0]{1,1000}/y;
const IN_QUERY = /(?:[^\s\0"'`<&#)\\=]{1,1000}={0,2}){1,3}/y;
const IN_LINE = /(?:[^\s\0"'`“”’<;\\=]{1,1000}={0,2}){1,3}/y;
const LINE_OPENING = /^\s*(?:(?:[-*#;>$]+|\/\/|export|set|ENV|ARG|readonly|local|declare -\w+)\s*){0,3}$/i;

/** Reads the value without quotes at `at`, which belongs to the name that starts at `nameStart`. */
export function readBare(source: Source, nameStart: number, at: number): Span | undefined {
  const { text, path, place } = source;
  // In NAME=value nothing but the value can follow, whatever signs it starts with.
  const isVariable = place.format === 'settings' && text[at - 1] === '=' && /[A-Z\d]/.test(text.charAt(at - 2));
  if (!isVariable && endOf(EXPRESSION, text, at) >= 0) return undefined;
  // Most of these are identifiers in code, which one cheap look rules out.
  if (place.quotesStrings && text[at - 1] !== '=' && endOf(PLAIN_IDENTIFIER, text, at) >= 0) return undefined;
  const before = lineBefore(text, nameStart);
  const opensLine = LINE_OPENING.test(before);
  if (place.quotesStrings) return readInCode(text, before, at, opensLine);
  const value = opensLine ? readRestOfLine(source, before, at) : readInline(text, before, at);
  // Text without a file name, or in the middle of a line of an unknown kind of file, may as well be source code.
  const isUnknown = path === '' || (!opensLine && !/\.[^/]*$/.test(path));
  const mayBeCode = value && isUnknown && !isTight(text, at);
  return mayBeCode && !isPlainWord(text.slice(value.start, value.end), opensLine) ? undefined : value;
}

/** A call, an index, a member or a block; in YAML also an alias, an anchor or a tag. */
const EXPRESSION =
  /[[{(]|[*&][a-z][\w-]{0,60}(?:\s|$)|!!?[A-Za-z]{2,20}\s|[$@]?[A-Za-z_][\w.:>$-]{0,80}\((?:["']|\)(?:$|[\s;,.)]))|[$@]?[A-Za-z_][A-Za-z_.:>$-]{0,80}\d{0,3}(?:\((?:[\s"')$]|[\w.:]{1,60}[,)(])|\[(?:["':$]|\w{1,40}\]))|(?:self|this|var|local|data|module|config|settings|secrets|options|args|req)\.[A-Za-z_]/y;
const PLAIN_IDENTIFIER = /[A-Za-z_$.]{1,80}(?![\w!@#%^*+/=-])/y;

/** `name=value` without spaces, as code is seldom written. */
function isTight(text: string, at: number): boolean {
  return text[at - 1] === '=' && text[at - 2] !== ' ';
}

function isPlainWord(word: string, opensLine: boolean): boolean {
  return looksChosen(word) || (opensLine && /^[A-Z]?[a-z]+$/.test(word));
}

/** In code an operator follows a value, and no variable or further word. */
const NEXT_WORD =
  /^[ \t]+(?:[$#%]\{|\{?\$[A-Za-z_]|\{\{|(?!(?:if|unless|else|then|do|end|for|while|until|and|x?or|not|is|in|as|instanceof|satisfies|rescue|where|with|to)\b)[A-Za-z_])/i;

function readInCode(text: string, before: string, at: number, opensLine: boolean): Span | undefined {
  const value = readInline(text, before, at);
  if (!value) return undefined;
  const word = text.slice(value.start, value.end);
  if (isTight(text, at) && before.length < 160 && openQuote(before)) return value;
  // The rest of a long connection string or query, whose opening quote may be out of sight.
  const isChosen = /[\d!@#%]/.test(word);
  if (isTight(text, at) && isChosen && /[^\s)];$|[?&]$/.test(before.slice(-2)) && /^[\w!@#%^*-]+$/.test(word))
    return value;
  if (!isChosen || /[()[\]{}?]|=[^=]|\w\.[A-Za-z_]{2}|^0x|^[\d.]+$|^[@#%!&*-]/.test(word)) return undefined;
  if (before.length < 160 && (openQuote(before) || isInComment(text, at))) return looksChosen(word) ? value : undefined;
  if (/^\s*export $/.test(before) && isTight(text, at)) return value;
  // A line of a here-document or of a string over several lines.
  const rest = lineAfter(text, value.end);
  const standsAlone = rest.trim() === '' || (opensLine && isTight(text, at) && isCommand(rest));
  if (!standsAlone && !NEXT_WORD.test(rest)) return undefined;
  if (!opensLine || !(standsAlone || isTight(text, at)))
    return /^[A-Za-z\d]{16,}$/.test(word) && looksRandom(word) ? value : undefined;
  return looksRandom(word) || /\w[!@#]/.test(word) ? value : undefined;
}

/** A value in the middle of a line: in a command, a query, a connection string or a sentence. */
function readInline(text: string, before: string, at: number): Span | undefined {
  const isQuery = /(?:[?&]|&amp;)$/.test(before.slice(-5));
  // The token of a status badge or a hosted image gives nothing but the picture.
  if (isQuery && /badge|\.(?:svg|png|jpe?g|webp)\?/.test(before.slice(before.lastIndexOf(' ') + 1))) return undefined;
  const whole = matchAt(isQuery ? IN_QUERY : IN_LINE, text, at)?.[0];
  if (!whole || whole.length >= 1000 || whole.startsWith(',')) return undefined;
  const run = withoutOptions(text, before, at, whole);
  const next = run.search(/[&,][\w.-]{1,40}[=:]|&&/);
  if (next < 0 && /=[^=].*=./.test(run)) return undefined;
  const word = (next < 0 ? run : run.slice(0, next)).replace(/\*\*$|[,.)\]}]{1,5}$/, '');
  return word ? { start: at, end: at + word.length } : undefined;
}

function withoutOptions(text: string, before: string, at: number, word: string): string {
  const next = isTight(text, at) ? nextOption(before, word, /[A-Z]/.test(text.charAt(at - 2))) : -1;
  return next < 0 ? word : word.slice(0, next);
}

function readRestOfLine(source: Source, before: string, at: number): Span | undefined {
  const { text, place } = source;
  const word = matchAt(WORD, text, at)?.[0];
  if (!word || word.length === 1000) return undefined;
  const option = withoutOptions(text, before, at, word);
  if (option !== word) return { start: at, end: at + option.length };
  const rest = lineAfter(text, at + word.length, 200).replace(/\s[#;].*|\s\/\/.*/, '');
  const isSettings =
    place.format === 'settings' && !(rest.trim() !== '' && isTight(text, at) && isShellAssignment(source, at, rest));
  if (isSettings && !/^\s*(?:\\|[\w.]+=.*)?$/.test(rest))
    return { start: at, end: at + word.length + rest.trimEnd().length };
  // A sentence that merely starts with "Password:".
  if (place.format === 'prose' && rest.trim() !== '' && !/\d|\w[!@#$%^&*]/.test(word)) return undefined;
  const isIdentifier = /^[A-Za-z_.]+[,;]$/.test(word);
  if (isIdentifier && place.format !== 'shell') return undefined;
  // An entry of a map in braces, written over several lines.
  if (
    isSettings &&
    word.endsWith(',') &&
    /\.ya?ml$/.test(source.path) &&
    /[{,]\s*\n[ \t]*[\w.-]+: $/.test(text.slice(Math.max(0, at - 160), at))
  )
    return { start: at, end: at + word.length - 1 };
  const value = word.replace(
    isSettings ? /;[A-Za-z][a-z]{2}[A-Za-z ]*=.*|(?<=^[^;]*);$/ : /;.*|[,.]$|<\/?\w+>.*|`$/,
    '',
  );
  return { start: at, end: at + value.length };
}
