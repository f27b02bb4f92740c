import { lineEnd } from '../../text/lines.js';
import type { Span } from '../../text/spans.js';
import { speaksForItself } from '../judge/chosen.js';
import type { Source } from './finder.js';
import type { Name, Reading } from './name.js';
import { type Quoted, readQuoted } from './quoted.js';
import { endOf } from './surroundings.js';

const ASSIGNED = /\]?(?:: \w{1,20})? ?(?::?=>?|:) ?(?=[^\r\n]{0,160}? (?:\?|else) )/y;
const OPENS_BRANCH = /(?: (?:[?:]|else|then)| \{|\)) $/;
/** The ways to write a conditional, with each branch's string as `""`. */
const FORMS = [
  /^(?<test>.+?) \? (?<first>.+?) : (?<second>.+)$/,
  /^if (?<test>.+?) \{ (?<first>.+?) \} else \{ (?<second>.+?) \}$/,
  /^if ?(?<test>\(.+?\)|.+? then) (?<first>.+?) else (?<second>.+?)(?: end)?$/,
  /^(?<first>.+?) if (?<test>.+?) else (?<second>.+)$/,
];
const LITERAL = /^""(?:\.\w+\(\))?$/;
const CREDENTIAL = /pass|pwd|(?:\b|_)pw|secret|key|token/i;
const READS_SETTING = /env(?:iron)?\b|getenv|Environment|getProperty|\b(?:config|settings|secrets|var)[.[(]/i;
const STAGE = /(?:\b|_)(?:prod(?:uction)?|dev(?:elopment)?|local|staging|debug|test(?:ing)?|ci|live|docker)(?:\b|_)/i;

/** The strings of `name = test ? "a" : "b"`, `name = "a" if test else "b"` and `name = if (test) "a" else "b"`. */
export function readBranches({ text, path, place }: Source, name: Name): Reading[] {
  const from =
    place.format === 'code' || (place.quotesStrings && path.endsWith('.tf')) ? endOf(ASSIGNED, text, name.after) : -1;
  if (from < 0) return [];
  const { strings, outline } = readConditional(text, from);
  const mayBeWord = (name.kind === 'password' || name.kind === 'secret') && choosesCredential(outline);
  return strings
    .filter(({ start, end }) => mayBeWord || speaksForItself(text.slice(start, end)))
    .map(({ start, end }) => ({ start, end, construct: 'assignment' }));
}

/** The strings that start a branch, and the expression with those emptied. */
function readConditional(text: string, from: number): { strings: Span[]; outline: string } {
  const strings: Span[] = [];
  let outline = '';
  let done = from;
  let at = from;
  for (let depth = 0, end = lineEnd(text, from, 400); at < end; at++) {
    const sign = text.charAt(at);
    // What follows belongs to another name.
    if (sign === ';' || (sign === ',' && depth === 0) || text.startsWith(' // ', at) || text.startsWith(' # ', at))
      break;
    if ('([{'.includes(sign)) depth++;
    else if (')]}'.includes(sign) && depth-- === 0) break;
    const string = `"'\``.includes(sign) ? readQuoted(text, at) : undefined;
    if (!string) continue;
    if (isBranch(text, from, at, string)) {
      if (at > from) strings.push(string);
      outline += `${text.slice(done, at)}""`;
      done = string.after;
    }
    at = string.after - 1;
  }
  return { strings, outline: (outline + text.slice(done, at)).trim() };
}

function isBranch(text: string, from: number, at: number, string: Quoted): boolean {
  if (at === from) return true;
  const before = text.slice(Math.max(from, at - 6), at);
  // A brace may as well open a map.
  return (
    OPENS_BRANCH.test(before) && (!before.endsWith('{ ') || endOf(/(?:\.\w{1,20}\(\))? \}/y, text, string.after) >= 0)
  );
}

/**
 * Whether plain words are credentials here, unlike those of `password ? "set" : "missing"`: the other branch reads
 * one, or the test asks where the program runs.
 */
function choosesCredential(outline: string): boolean {
  const { test = '', first = '', second = '' } = FORMS.map((form) => form.exec(outline)).find(Boolean)?.groups ?? {};
  const others = [first, second].filter((branch) => !LITERAL.test(branch));
  const [other = ''] = others;
  if (others.length === 2 || other.includes('""')) return false;
  if (!CREDENTIAL.test(test) && STAGE.test(test.replace(/(?<=[a-z])(?=[A-Z])/g, '_'))) return !/\.test\(/.test(test);
  return (
    READS_SETTING.test(other) &&
    (CREDENTIAL.test(other) || /env/i.test(other)) &&
    !/mask|redact|hide|length|slice/i.test(other)
  );
}
