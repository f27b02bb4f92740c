import { meaningOf } from '../judge/names.js';
import type { Source } from './finder.js';
import type { Name, Reading } from './name.js';
import { readQuoted } from './quoted.js';
import { endOf, lineBefore } from './surroundings.js';

/** `setPassword("x")`, `.password("x")`, `password.equals("x")`. */
export function readSetter({ text }: Source, name: Name): Reading | undefined {
  if (text[name.after] !== '(' && text[name.after] !== '{') return undefined;
  const at = endOf(/[({]\s{0,40}(?:Some\()?/y, text, name.after);
  const string = at < 0 ? undefined : readQuoted(text, at);
  if (!string || endOf(/(?:\.\w{1,20}\(\))?\s{0,40}[)}]/y, text, string.after) < 0) return undefined;
  const method = name.text.slice(name.text.lastIndexOf('.') + 1);
  const setsIt =
    /^(?:set|with|equals)/i.test(method) ||
    (meaningOf(method) !== undefined && (method !== name.text || text[name.start - 1] === '.'));
  const isLookup = /^(?:get|from|generate|read|fetch|find|load|ask|prompt|has|is|parse|delete|remove|pass$)/i.test(
    method,
  );
  return isLookup || !(setsIt || meaningOf(method))
    ? undefined
    : { start: string.start, end: string.end, construct: 'argument', doubtful: !setsIt };
}

/** Typing into a form's field, by its selector, or answering a prompt in an Expect script. */
export function readTyped({ text }: Source, name: Name): Reading | undefined {
  if (name.kind !== 'password') return undefined;
  const isSelector = text[name.start - 1] === '#' && /(?:fill|type)\(["']#$/.test(lineBefore(text, name.start, 8));
  const at = endOf(isSelector ? /["'], ?/y : TYPING, text, name.end);
  const string = at < 0 ? undefined : readQuoted(text, at);
  if (!string) return undefined;
  const end = /\\[rn]$/.test(text.slice(string.start, string.end)) ? string.end - 2 : string.end;
  return { start: string.start, end, construct: 'argument' };
}

const TYPING =
  /[\]"']{1,4}\){1,2}\.(?:type|fill|send_keys|[sS]endKeys)\(|:? ?["']\s{1,40}(?:\{\s{0,40})?send (?:-- )?/y;
const TAKES_NAME_AND_VALUE =
  /(?:define|put|set|add|env|environ\.get|fetch|config|propert|default|header|param(?!eters)|option|setting|getString|getOrElse|(?<!get)value)\w{0,20} ?\(\s*\\?["']$/i;
const OTHERWISE =
  /[\])]{0,2}\s{0,40}(?:(?:\|\||\?\?|\?:|or )\s{0,40}|\.(?:orElse|unwrap_or|getOrElse|unwrap_or_else)\((?:\|_?\| (?:\{\s{1,40})?)?|\| default\(|(?<=" )(?:envDefault|env-default|default):(?=")|(?<=\) )(?:\{|do)\s{1,40})/y;

/** `define("NAME", "x")`, `getenv("NAME", "x")` and `env.NAME || "x"`. */
export function readArgument({ text, place }: Source, name: Name): Reading | undefined {
  const isEnglish = (place.format !== 'code' || name.quoted) && text.startsWith(' or ', name.after);
  const fallback = isEnglish ? -1 : endOf(OTHERWISE, text, name.after);
  const isTuple =
    text[name.start - 1] === '{' ||
    text.startsWith('set :', name.start - 5) ||
    text.startsWith('{env:', name.start - 5);
  const next = name.quoted || isTuple ? endOf(/ ?,\s{0,60}(?:default(?:Value)? ?[=:] ?)?/y, text, name.after) : -1;
  if (fallback < 0 && next < 0) return undefined;
  const string = readQuoted(text, Math.max(fallback, next));
  if (!string) return undefined;
  const { after } = string;
  // Gradle's `buildConfigField` takes Java source: a string inside the string.
  const inner = readQuoted(text, string.start);
  const { start, end } = inner?.after === string.end ? inner : string;
  if (fallback >= 0)
    return endOf(/ ?[=!]=| in /y, text, after) < 0 ? { start, end, construct: 'default-value' } : undefined;
  const isLast = endOf(/(?:\.\w{1,20}\(\))?\s{0,40}(?:[)}]|$|(?<=\n)|, ?(?:true|false|1|cast))/y, text, after) >= 0;
  const before = lineBefore(text, name.start, 50);
  // Go's flags take a description after the default.
  if (!isLast && !/flag\.String\w{0,4} ?\((?:&[\w.]+, )?"$/.test(before)) return undefined;
  return { start, end, construct: 'argument', doubtful: isLast && !isTuple && !TAKES_NAME_AND_VALUE.test(before) };
}
