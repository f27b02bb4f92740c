import { lineEnd } from '../../text/lines.js';
import type { Span } from '../../text/spans.js';
import { looksLikePassword } from '../judge/chosen.js';
import { looksRandom } from '../judge/index.js';
import type { Source } from './finder.js';
import type { Name, Reading } from './name.js';
import { endOf, isInComment, lineBefore, matchAt } from './surroundings.js';

/**
 * The last resort, for a syntax that no other reader knows: `strcmp(password, "x")`, "when asked for the password,
 * type x". Nothing ties the value to the name but their being close, so the value must speak for itself.
 */
export function readNearby(source: Source, name: Name): Reading | undefined {
  if (name.doubtful || name.kind === 'hint' || source.place.sample) return undefined;
  const value = readLiteral(source.text, name) ?? (name.kind === 'password' ? readWord(source, name) : undefined);
  if (!value) return undefined;
  return { ...value, construct: 'nearby', kind: name.kind === 'token' ? 'password' : undefined };
}

/** A string with a digit in it, later in the same statement. */
const LITERAL = /[^\r\n;]{0,60}?(["'])(?=[^\s"'\d]{0,60}\d)([^\s"'\\]{8,200})\\?\1(?!\w|:| ?[=+])/dy;
/** What comes after one of these belongs to another name, or is a result shown in a comment. */
const OTHER_FIELD =
  /[,&|] ?["']?(?!value|default|with)[\w.-]{1,40}["']? ?[:=]|[})\]],|&&|[,{] ?\w{1,40}\(|\) ?\{|\bid: ?["']$|(?:#|\/\/) ?=>/i;
const COMPARED = /["']([^\s"']{8,64})["'](?: [=!]==? |\.equals\()\$?$/d;

function readLiteral(text: string, name: Name): Span | undefined {
  if (name.kind === 'token' && !/(?:creds|credentials?|passwords|auth)$/i.test(name.text)) return undefined;
  const [start, end] = matchAt(LITERAL, text, name.after)?.indices?.[2] ?? [];
  if (start === undefined || end === undefined) {
    const mayBeCompared = text[name.start - 2] === '=' || text[name.start - 1] === '(';
    return mayBeCompared && name.kind === 'password' ? readBefore(COMPARED, text, name) : undefined;
  }
  if (OTHER_FIELD.test(text.slice(name.after, start))) return undefined;
  const value = text.slice(start, end);
  const isGenerated =
    name.kind !== 'token' &&
    /^[A-Za-z\d+/]{14,200}={0,2}$/.test(value) &&
    looksRandom(value) &&
    !isInComment(text, name.start);
  return isGenerated || looksLikePassword(value) ? { start, end } : undefined;
}

const REACH = 70;
const WORD = /[^\s"'`<>|,()[\]]{8,70}/g;
const NAMES_A_THING = /\b(?:for|on|in|of|by|from|see|user|thanks(?: to)?) ["'`]?$/i;
const ANNOUNCED = /(?<![^\s"'`*])([^\s"'`]{8,64}?)["'`*]{0,2} (?:is|as|was) (?:the|my|our|your) (?:\w{1,20} )?$/d;

function readWord({ text, place }: Source, name: Name): Span | undefined {
  if (!/(?:pass(?:word|wd|phrase)|requirepass|^passe|\bpwd?)\.{0,40}$/i.test(name.text)) return undefined;
  if (place.format === 'code' && (text[name.start - 1] !== ' ' || !isInComment(text, name.start))) return undefined;
  const end = lineEnd(text, name.after, REACH);
  // A heading or a question, and its answer below.
  const below = endOf(/(?:[^\r\n?.]{0,40}\?|[:*]{0,3})(?:[ \t]{0,9}(?:\r\n?|\n)){1,2}/y, text, name.after);
  const [from, to] = below < 0 ? [name.after, end] : [below, lineEnd(text, below, REACH)];
  const part = text.slice(from, to);
  for (const { 0: run, index } of /\d/.test(part) ? part.matchAll(WORD) : []) {
    if (index + run.length === REACH || /[.;] |[,;] ?["']?\w{1,40}["']?[:=]/.test(part.slice(0, index))) break;
    const [, lead = '', word = ''] = /^(\*{1,2}|[\w.-]{1,40}:|)(.*?)(?:\*\*)?[.:?]?$/.exec(run) ?? [];
    const start = from + index + lead.length;
    if (looksLikePassword(word) && !NAMES_A_THING.test(part.slice(0, index)))
      return { start, end: start + word.length };
  }
  return text[name.start - 1] === ' ' ? readBefore(ANNOUNCED, text, name) : undefined;
}

function readBefore(pattern: RegExp, text: string, name: Name): Span | undefined {
  const before = lineBefore(text, name.start, 100);
  const found = /\d/.test(before) ? pattern.exec(before) : undefined;
  const span = found?.indices?.[1];
  const offset = name.start - before.length;
  return span && looksLikePassword(found[1] as string) ? { start: offset + span[0], end: offset + span[1] } : undefined;
}
