import type { Span } from '../../text/spans.js';
import { noteExtent } from './far-context.js';
import type { Source } from './finder.js';
import { readFilledHole } from './holes.js';
import { readElementText } from './markup.js';
import type { Name, Reading } from './name.js';
import { readQuoted } from './quoted.js';
import { endOf, lineAfter, lineBefore, matchAt } from './surroundings.js';

const NAMES_IT =
  /(?:(?:name|key|variable|id)\\?["']?\s{0,9}(?:=>?|:)\s{0,9}\\?["']?(?:\/?[\w-]{1,30}\/[\w/-]{0,40}\/|\/[\w-]{1,30}\/)?|question[:=] ?["']?[\w./-]{1,50}\/|<(?:name|key|param-name|env-entry-name)>)$/i;
/** From the end of the name to its value, past at most two other short fields. */
const VALUE_FIELD =
  /(?: #[^\r\n]{0,80})?(?:,?\s{0,80}["']?(?:type|description|enabled|scope|slotSetting|secure|sensitive|vtype|overwrite)["']? {0,20}[:=] ?(?:"[^"\r\n]{0,100}"|\w{1,20})){0,2},?\s{0,80}\\?["']?(?:parameter|android:|plaintext_)?value\\?["']?[ \t]{0,20}(?:=>?|:)[ \t]{0,20}/iy;
const VALUE_ELEMENT =
  /(?:<\/[\w-]{3,20}>|[^<>]{0,60}>)\s{0,80}(?:<env-entry-type>[\w.]{1,40}<\/env-entry-type>\s{0,80})?<(?:string|(?:param-|env-entry-)?value)>/iy;

/** A name and a value that are separate fields, as in Kubernetes, .NET, property lists and Terraform variables. */
export function readPair(source: Source, name: Name): Reading | undefined {
  const { text } = source;
  const value =
    readValueField(source, name) ??
    readValueElement(text, name) ??
    readValueBefore(text, name) ??
    readDefault(text, name);
  return value && { start: value.start, end: value.end, construct: 'name-value-pair' };
}

function readValueField(source: Source, name: Name): Span | undefined {
  const { text, place } = source;
  const at = endOf(VALUE_FIELD, text, name.after);
  if (at < 0 || !isNamed(text, name)) return undefined;
  noteExtent(source, name.after, at);
  return readFilledHole(source, at) ?? readQuoted(text, at) ?? (place.quotesStrings ? undefined : readScalar(text, at));
}

function readValueElement(text: string, name: Name): Span | undefined {
  if (!(name.quoted || text[name.after] === '<') || !isNamed(text, name)) return undefined;
  const at = endOf(VALUE_ELEMENT, text, name.after);
  if (at >= 0) return readElementText(text, at);
  const holdsValue =
    /<(?:property|prop|stringProp|entry|string|param|parameter|setting|item|variable|Set)\s[^<>]*$/.test(
      lineBefore(text, name.start, 60),
    );
  const inside = holdsValue ? endOf(/[^<>]{0,60}>/y, text, name.after) : -1;
  return inside < 0 ? undefined : readElementText(text, inside);
}

/** `<add value="x" key="Password"/>`, and the same order in YAML. */
function readValueBefore(text: string, name: Name): Span | undefined {
  if (text[name.start - 1] !== '"' && text[name.start - 2] !== ':') return undefined;
  if (!/(?:key|name)(?:="|": ?"|: )$/i.test(text.slice(Math.max(0, name.start - 8), name.start))) return undefined;
  const before = text.slice(Math.max(0, name.start - 300), name.start);
  const found =
    / value="([^"]+)" (?:key|name)="$/di.exec(before) ??
    /\{\s{0,40}"value": ?"([^"]{1,250})",\s{0,40}"(?:key|name)": ?"$/di.exec(before) ??
    /- value: ["']?([^\s"']+)["']?\s+name: $/d.exec(before);
  const span = found?.indices?.[1];
  const offset = name.start - before.length;
  return span && { start: offset + span[0], end: offset + span[1] };
}

/** The default of a Terraform variable, or the default or value under a parameter in YAML or JSON. */
function readDefault(text: string, name: Name): Span | undefined {
  if (name.quoted && text.startsWith('variable "', name.start - 10)) {
    const at = endOf(/ ?\{[^{}]{0,400}?\bdefault[ \t]{0,20}= ?/y, text, name.after);
    return at < 0 ? undefined : readQuoted(text, at);
  }
  if (text[name.after] !== ':' && text[name.after + 1] !== ':') return undefined;
  const nested = endOf(
    / ?: ?\{\s{0,80}(?:"type": ?"\w{1,20}",\s{0,80})?"(?:value|defaultValue|default)": ?/iy,
    text,
    name.after,
  );
  if (nested >= 0) return readQuoted(text, nested);
  const block = matchAt(
    /:\r?\n( {1,40})(?:(?:type|description|noecho|required): [^\r\n]{0,200}\r?\n\1){0,4}(?:default|value): /iy,
    text,
    name.after,
  );
  const at = name.after + (block?.[0].length ?? 0);
  return block ? (readQuoted(text, at) ?? readScalar(text, at)) : undefined;
}

function isNamed(text: string, name: Name): boolean {
  return NAMES_IT.test(text.slice(Math.max(0, name.start - 80), name.start));
}

/** A plain YAML value, up to its comment. */
export function readScalar(text: string, at: number): Span | undefined {
  const line = lineAfter(text, at, 1000);
  if (line.length === 1000) return undefined;
  const value = line.replace(/\s#.*| ?\},?$/, '').trimEnd();
  return /^[^|>*&[{!]/.test(value) ? { start: at, end: at + value.length } : undefined;
}
