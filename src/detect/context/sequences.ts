import { speaksForItself } from '../judge/chosen.js';
import { noteExtent } from './far-context.js';
import type { Source } from './finder.js';
import { readList } from './lists.js';
import type { Name, Reading } from './name.js';
import { readScalar } from './pairs.js';
import { readQuoted } from './quoted.js';
import { endOf, lineBefore, matchAt } from './surroundings.js';

const MOST_ITEMS = 20;

/** `user, password = "a", "x"`: the name's value is the second. */
export function readTupleAssignment({ text, place }: Source, name: Name): Reading[] | undefined {
  if (place.format !== 'code' || text[name.start - 2] !== ',') return undefined;
  const at = endOf(/ :?= \(?(?=["'])/y, text, name.end);
  if (at < 0 || !/^\s*[\w.]+, $/.test(lineBefore(text, name.start, 80))) return undefined;
  const first = readQuoted(text, at);
  const second = first && text.startsWith(', ', first.after) ? readQuoted(text, first.after + 2) : undefined;
  return second && [{ start: second.start, end: second.end, construct: 'assignment' }];
}

/** A list under a name such as `api_keys`, in brackets or as YAML items. Lists of field names are common too. */
export function readItems(source: Source, name: Name): Reading[] | undefined {
  const { text, place } = source;
  if (!' :='.includes(text.charAt(name.after))) return undefined;
  const open = endOf(/ ?[:=] ?\[/y, text, name.after);
  const list = open < 0 ? undefined : readList(text, open - 1, MOST_ITEMS);
  const spans = list?.items.map(({ string }) => string) ?? [];
  let end = list?.end ?? 0;
  let at = place.format === 'settings' && text[name.after] === ':' ? name.after + 1 : -1;
  while (at >= 0) {
    const start = endOf(/\r?\n {0,40}- (?![^\r\n]{0,1000}:(?:\s|$))/y, text, at);
    if (start < 0) break;
    spans.push(readQuoted(text, start) ?? readScalar(text, start));
    at = endOf(/[^\r\n]{0,1000}/y, text, start);
    end = at;
  }
  // `passwords:` or `secrets:`, and a name for each.
  at = place.format === 'settings' && /s$/i.test(name.text) && text[name.after] === ':' ? name.after + 1 : -1;
  const indent = at < 0 ? undefined : matchAt(/\r?\n( {1,40})/y, text, at)?.[1];
  for (let count = 0; indent && count < MOST_ITEMS; count++) {
    const entry = matchAt(/\r?\n( {1,40})([\w.-]{1,60}): /y, text, at);
    if (entry?.[1] !== indent) break;
    const start = at + entry[0].length;
    if (!/(?:id|name|ref|arn|version|hash)$/i.test(entry[2] as string))
      spans.push(readQuoted(text, start) ?? readScalar(text, start));
    at = endOf(/[^\r\n]{0,1000}/y, text, start);
    end = at;
  }
  noteExtent(source, name.after, end);
  if (spans.length === 0) return undefined;
  const readings = spans.flatMap((span) => (span && speaksForItself(text.slice(span.start, span.end)) ? [span] : []));
  return readings.length > 0 ? readings.map(({ start, end }) => ({ start, end, construct: 'list' })) : undefined;
}
