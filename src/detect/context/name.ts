import type { Span } from '../../text/spans.js';
import { ACCESS_WORDS, meaningOf, type NameKind, type NameMeaning } from '../judge/names.js';
import { endOf, lineBefore } from './surroundings.js';

/** A name that speaks of a credential. `after` is past its closing quote, if it has one. */
export interface Name extends Span, NameMeaning {
  text: string;
  after: number;
  quoted: boolean;
}

/** A value that goes with a name. */
export interface Reading extends Span {
  construct: string;
  doubtful?: boolean;
  /** In place of the name's own. */
  kind?: NameKind;
}

const LONGEST_NAME = 80;
/** A plain `key` right under one of these means as much as `jwt_key`. */
const SECTION =
  /(?:jwt|encryption|crypto|signing|api|auth|licen[cs]e)"?: ?\{?\s+"?$|(?:PRAGMA|(?:tacacs|radius)-server) $/i;
const QUALIFIER = /\b(?:api|secret|access|auth|licen[cs]e|master|encryption) $/i;
/** All that makes a `secret` of the `key` or `token` after it: in its name, or as one of those two patterns has it. */
export const STRENGTHENING_WORDS = [...ACCESS_WORDS.split(/\s+/), 'pragma'];

/** The whole name that a keyword is part of, if it is the name of a credential. */
export function nameAround(text: string, hit: number): Name | undefined {
  let end = hit + 1;
  while (end < text.length && isNameCharacter(text.charCodeAt(end)) && !opensDefault(text, end))
    if (++end - hit > LONGEST_NAME / 2) return undefined;
  let start = hit;
  while (start > 0 && isNameCharacter(text.charCodeAt(start - 1))) if (end - --start > LONGEST_NAME) return undefined;
  // The letter of an escaped line break, and the dashes of an option, are not part of the name.
  if (text[start - 1] === '\\' && start < hit && 'nrt'.includes(text.charAt(start))) start++;
  while (text[start] === '-' || text[start] === '.') start++;
  // In prose, a name is two words: "API key".
  if (text[start - 1] === ' ' && end - start <= 5)
    start -= QUALIFIER.exec(text.slice(Math.max(0, start - 12), start))?.[0].length ?? 0;
  const name = text.slice(start, end);
  const meaning = meaningOf(name);
  if (!meaning) return undefined;
  const isUnderSection =
    end - start === 3 &&
    (text[end + (text[end] === '"' ? 1 : 0)] === ':' || text[start - 1] === ' ') &&
    SECTION.test(text.slice(Math.max(0, start - 40), start));
  const quote = text[start - 1];
  const closing = text[end] === '\\' ? end + 1 : end;
  const quoted =
    (text[closing] === '"' || text[closing] === "'" || text[closing] === '`') &&
    (text[closing] === quote ||
      isLastWordOfKey(text, start, closing) ||
      (quote === ':' && text[start - 2] !== ':') ||
      quote === '/');
  const { words, doubtful } = meaning;
  const kind = meaning.kind === 'hint' && isUnderSection ? 'secret' : meaning.kind;
  return { kind, words, doubtful, start, end, text: name, quoted, after: quoted ? closing + 1 : end };
}

/** In Python, `if token:` has a docstring or a statement below it, and no value. */
export function opensBlock(text: string, name: Name): boolean {
  return text[name.after] === ':' && /\w\s$/.test(lineBefore(text, name.start, 2));
}

/** The dash of `${DB_PASSWORD-x}`, unlike that of `${db-password}`. */
function opensDefault(text: string, at: number): boolean {
  return (
    text.charCodeAt(at) === 45 && endOf(/(?<=\$\{(?:[A-Z]{1,40}|\w{0,40}_\w{1,40}))-(?![a-z-]{1,40}:)/y, text, at) >= 0
  );
}

/** `"DB Password": "x"` */
function isLastWordOfKey(text: string, start: number, closing: number): boolean {
  return (
    text[start - 1] === ' ' &&
    text[closing + 1] === ':' &&
    /"(?:db|database|admin|root|smtp|ftp|ssh|server|proxy|client) $/i.test(text.slice(Math.max(0, start - 10), start))
  );
}

function isNameCharacter(code: number): boolean {
  if (code >= 97) return code <= 122 || code === 0xf1;
  return (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95 || code === 45 || code === 46;
}
