import { lineEnd } from '../../text/lines.js';
import type { Span } from '../../text/spans.js';
import { readBelow } from './below.js';
import { noteExtent } from './far-context.js';
import type { Source } from './finder.js';
import { endOfGap } from './gaps.js';
import { readFilledHole } from './holes.js';
import { readElementText } from './markup.js';
import type { Name, Reading } from './name.js';
import { readQuoted } from './quoted.js';
import { endOf, lineAfter, lineBefore } from './surroundings.js';

const LONGEST_VARIABLE = 3000;
const CONSTRUCT = 'name-value-pair';
const NAMES_IT =
  /(?:(?:name|key|variable|id)\\?["']?\s{0,9}(?:=>?|:)\s{0,9}\\?["']?(?:\/?[\w-]{1,30}\/[\w/-]{0,40}\/|\/[\w-]{1,30}\/)?|question[:=] ?["']?[\w./-]{1,50}\/|<(?:name|key|param-name|env-entry-name)>)$/i;
/** What may follow the name before the field of its value: at most two other short fields. */
const OTHER_FIELDS =
  /(?: #[^\r\n]{0,80})?(?:,?\s{0,80}["']?(?:type|description|enabled|scope|slotSetting|secure|sensitive|vtype|overwrite)["']? {0,20}[:=] {0,20}(?:"[^"\r\n]{0,100}"|\w{1,20})){0,2},?\s{0,80}/iy;
const VALUE_FIELD = new RegExp(
  String.raw`${OTHER_FIELDS.source}\\?["']?(?:parameter|android:|plaintext_)?value\\?["']?[ \t]{0,20}(?:=>?|:)[ \t]{0,20}`,
  'iy',
);
const REST_OF_TAG =
  /(?:<\/[\w-]{3,20}>|[^<>]{0,60}>)\s{0,80}(?:<env-entry-type>[\w.]{1,40}<\/env-entry-type>\s{0,80})?/iy;

/** A name and a value that are separate fields, as in Kubernetes, .NET and property lists. */
export function readPair(source: Source, name: Name): Reading | undefined {
  const value = readValueAfter(source, name) ?? readValueBefore(source, name);
  return value && { start: value.start, end: value.end, construct: CONSTRUCT };
}

function readValueAfter(source: Source, name: Name): Span | undefined {
  const before = source.text.slice(Math.max(0, name.start - 80), name.start);
  const opening = before.search(NAMES_IT);
  if (opening < 0) return undefined;
  const from = name.start - before.length + opening;
  return readValueField(source, name, from) ?? readValueElement(source, name, from);
}

function readValueField(source: Source, name: Name, from: number): Span | undefined {
  const { text, place } = source;
  noteExtent(source, from, endOf(OTHER_FIELDS, text, name.after));
  const at = endOf(VALUE_FIELD, text, name.after);
  if (at < 0) return undefined;
  noteExtent(source, from, lineEnd(text, at, 160));
  const below = readBelow(source, from, at);
  return (
    below ??
    readFilledHole(source, at) ??
    readQuoted(text, at) ??
    (place.quotesStrings ? undefined : readScalar(text, at))
  );
}

function readValueElement(source: Source, name: Name, from: number): Span | undefined {
  const { text } = source;
  const next = name.quoted || text[name.after] === '<' ? endOf(REST_OF_TAG, text, name.after) : -1;
  if (next < 0) return undefined;
  noteExtent(source, from, next);
  const at = endOf(/<(?:string|(?:param-|env-entry-)?value)>/iy, text, next);
  if (at >= 0) return readElementText(source, from, at);
  const holdsValue =
    /<(?:property|prop|stringProp|entry|string|param|parameter|setting|item|variable|Set)\s[^<>]*$/.test(
      lineBefore(text, name.start, 60),
    );
  const inside = holdsValue ? endOf(/[^<>]{0,60}>/y, text, name.after) : -1;
  return inside < 0 ? undefined : readElementText(source, from, inside);
}

/** `<add value="x" key="Password"/>`, and the same order in YAML. */
function readValueBefore(source: Source, name: Name): Span | undefined {
  const { text } = source;
  if (text[name.start - 1] !== '"' && text[name.start - 2] !== ':') return undefined;
  if (!/(?:key|name)(?:="|" ?: ?"|: )$/i.test(text.slice(Math.max(0, name.start - 9), name.start))) return undefined;
  if (!name.quoted && endOf(/[ \t]{0,40}(?:[\r\n#\\"']|$)/y, text, name.after) < 0) return undefined;
  const before = text.slice(Math.max(0, name.start - 300), name.start);
  const found =
    / value="([^"]+)" (?:key|name)="$/di.exec(before) ??
    /\{\s{0,40}"value" ?: ?"([^"]{1,250})",\s{0,40}"(?:key|name)" ?: ?"$/di.exec(before) ??
    /- value: ["']?([^\s"']+)["']?\s+name: $/d.exec(before);
  // With or without its brace, since that may be what a change adds.
  const field = source.onFarSign ? before.search(/"value" ?: ?"[^"]{1,250}",\s{0,40}"\w{3,4}" ?: ?"$/i) : -1;
  if (field >= 0) noteExtent(source, Math.max(0, name.start - before.length + field - 41), name.start);
  const span = found?.indices?.[1];
  const offset = name.start - before.length;
  return span && { start: offset + span[0], end: offset + span[1] };
}

/** The default of a Terraform variable, or the default or value under a parameter in YAML or JSON. */
export function readParameter(source: Source, name: Name): Reading | undefined {
  const value = readDefault(source, name);
  return value && { start: value.start, end: value.end, construct: CONSTRUCT };
}

function readDefault(source: Source, name: Name): Span | undefined {
  const { text } = source;
  if (name.quoted && text.startsWith('variable "', name.start - 10)) {
    // A here-document may start at the very end of what is read.
    source.onFarSign?.({ start: name.start, end: name.after + 2 * LONGEST_VARIABLE });
    const at = defaultOfVariable(text, name.after);
    return at < 0 ? undefined : readQuoted(text, at);
  }
  if (text[name.after] !== ':' && text[name.after + 1] !== ':') return undefined;
  const nested = endOf(/ ?: ?\{\s{0,80}(?:"type" ?: ?"\w{1,20}",\s{0,80})?/iy, text, name.after);
  const block = endOf(
    /:\r?\n( {1,40})(?:(?:type|description|noecho|required): [^\r\n]{0,200}\r?\n\1){0,4}/iy,
    text,
    name.after,
  );
  if (nested < 0 && block < 0) return undefined;
  noteExtent(source, name.after, Math.max(nested, block));
  const at =
    nested < 0
      ? endOf(/(?:default|value): /iy, text, block)
      : endOf(/"(?:value|defaultValue|default)" ?: ?/iy, text, nested);
  return at < 0 ? undefined : (readQuoted(text, at) ?? (nested < 0 ? readScalar(text, at) : undefined));
}

/** Past the `default =` in the block that follows `from`; -1 if it has none. */
function defaultOfVariable(text: string, from: number): number {
  let depth = 1;
  for (
    let at = endOf(/ {0,9}\{/y, text, from);
    at >= 0 && depth > 0 && at < Math.min(text.length, from + LONGEST_VARIABLE);
  ) {
    const value = depth === 1 ? endOf(/default[ \t]{0,40}= {0,9}/y, text, at) : -1;
    if (value >= 0) return text[value] === '(' ? endOfGap(text, value + 1) : value;
    // A block that is not closed ends at the next.
    if (text.startsWith('variable "', at)) break;
    if (text[at] === '{' || text[at] === '}') depth += text[at] === '{' ? 1 : -1;
    const string = text[at] === '"' ? readQuoted(text, at) : undefined;
    // A here-document is passed over whole.
    at = endOfGap(
      text,
      string?.after ?? endOf(/<<-?(\w{1,20})[\s\S]{0,2000}?\n[ \t]{0,40}\1\b|\w{1,80}|[\s\S]/y, text, at),
    );
  }
  return -1;
}

/** A plain YAML value, up to its comment. */
export function readScalar(text: string, at: number): Span | undefined {
  const line = lineAfter(text, at, 1000);
  if (line.length === 1000) return undefined;
  const value = line.replace(/\s#.*| ?\},?$/, '').trimEnd();
  return /^[^|>*&[{!]/.test(value) ? { start: at, end: at + value.length } : undefined;
}
