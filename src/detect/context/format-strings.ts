import type { Span } from '../../text/spans.js';
import { noteExtent } from './far-context.js';
import type { Source } from './finder.js';
import { endOfGap } from './gaps.js';
import { type ListItem, readList } from './lists.js';
import { type Quoted, readQuoted } from './quoted.js';
import { endOf, lineBefore, matchAt, openQuoteAt } from './surroundings.js';

/** A hole that takes a string. Its groups are a position from 1, a position from 0, and a name. */
const HOLE = /%(?:\[?(\d{1,2})[$\]])?[svq@]|\{(\d{0,2})\}|(?:%\(|%?\{)([A-Za-z_]\w{0,30})(?:\)s|\})/y;
const PERCENT_HOLES = /%%|%[-+#\d.]{0,6}l{0,2}[A-Za-z@]/g;
const BRACE_HOLES = /\{\{|\{(?::[^{}]{0,9})?\}/g;
const FORMATTER =
  /(?:printf|format|\bfmt)\w{0,12}(?:!? ?\((?:[^"';]{1,100},)?|:)(?: {0,9}(?:#|\/\/)[^\r\n]{0,80}\r?\n)?\s{0,40}[@$LrR]?$/i;

/** Where the hole of a format string that starts at `at` ends; -1 if there is none. */
export function endOfFormatHole(text: string, at: number): number {
  return text[at] === '%' || text[at] === '{' ? endOf(HOLE, text, at) : -1;
}

/** The literal that is passed for a hole: `format("https://%s:%s@%s", "user", "x", host)`. */
export function readFormatArgument(source: Source, hole: Span): Span | undefined {
  const { text } = source;
  if (endOfFormatHole(text, hole.start) !== hole.end) return undefined;
  const before = lineBefore(text, hole.start, 300);
  const quote = openQuoteAt(before);
  const opening = hole.start - before.length + quote;
  const format = quote < 0 ? undefined : readQuoted(text, opening);
  if (!format) return undefined;
  const [, fromOne, fromZero, name] = matchAt(HOLE, text, hole.start) ?? [];
  const earlier = text.slice(format.start, hole.start).match(text[hole.start] === '%' ? PERCENT_HOLES : BRACE_HOLES);
  const counted = earlier?.filter((other) => other !== '%%' && other !== '{{').length ?? 0;
  const position = fromOne ? Number(fromOne) - 1 : fromZero ? Number(fromZero) : counted;
  const lead = text.slice(Math.max(0, opening - 160), opening);
  if (name) return readNamed(source, format, lead, name);
  if (/\bprintf (?:-v \w+ |-- )?$/.test(lead)) return readWord(source, format.after, position);
  return readArguments(source, format, lead, position + 1)?.items[position]?.string;
}

/** The first `limit` arguments, from the bracket, comma or space that they follow. None if it is not formatted here. */
function readArguments(
  source: Source,
  { start, after }: Quoted,
  lead: string,
  limit: number,
): (Span & { items: ListItem[] }) | undefined {
  const { text } = source;
  const own = endOf(/\s{0,40}(?:\.format(?:ted)? ?\(|% ?[([{]|%(?= ?["'])|-f )/y, text, after);
  const formatter = own < 0 && text[after] === ',' ? FORMATTER.exec(lead) : undefined;
  if (own < 0 && !formatter) return undefined;
  const open = formatter ? after : own - 1;
  const list = readList(text, open, limit);
  noteExtent(source, start - (formatter?.[0].length ?? 0), list.end);
  return { ...list, start: open };
}

/** In a shell or a Go template, spaces part the arguments. */
function readWord(source: Source, from: number, position: number): Span | undefined {
  const { text } = source;
  let at = from;
  for (let index = 0; ; index++) {
    const start = endOf(/ {1,9}(?:\\\r?\n[ \t]{0,40})?/y, text, at);
    if (start < 0) return undefined;
    noteExtent(source, from, start);
    const string = readQuoted(text, start);
    at = string?.after ?? endOf(/\$?\([^()\r\n]{1,100}\)|[^\s"'`|;&<>()]{1,200}/y, text, start);
    if (at < 0) return undefined;
    if (index === position) return string ?? (/\w/.test(text.charAt(start)) ? { start, end: at } : undefined);
  }
}

function readNamed(source: Source, format: Quoted, lead: string, name: string): Span | undefined {
  const { start = 0, end = 0 } = readArguments(source, format, lead, 12) ?? {};
  const { text } = source;
  for (const { index } of text.slice(start, end).matchAll(/[(,{]/g)) {
    const at = endOfGap(text, start + index + 1);
    const found = matchAt(/["':]?(\w{1,31})["']? ?(?:=>?|:) ?/y, text, at);
    if (found?.[1] === name) return readQuoted(text, at + found[0].length);
  }
  return undefined;
}
