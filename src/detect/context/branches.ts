import { lineEnd } from '../../text/lines.js';
import { speaksForItself } from '../judge/chosen.js';
import type { Source } from './finder.js';
import type { Name, Reading } from './name.js';
import { readQuoted } from './quoted.js';
import { endOf } from './surroundings.js';

const ASSIGNED = /\]?(?:: \w{1,20})? ?(?::?=>?|:) ?(?=[^\r\n]{0,160}? (?:\?|else) )/y;

/** The strings of `name = test ? "a" : "b"` and `name = "a" if test else "b"`. */
export function readBranches({ text, place }: Source, name: Name): Reading[] {
  const from = place.format === 'code' ? endOf(ASSIGNED, text, name.after) : -1;
  if (from < 0) return [];
  const readings: Reading[] = [];
  for (let at = from, depth = 0, end = lineEnd(text, from, 400); at < end && depth >= 0; at++) {
    const sign = text.charAt(at);
    // What follows belongs to another name.
    if (sign === ';' || (sign === ',' && depth === 0)) break;
    if ('([{'.includes(sign)) depth++;
    else if (')]}'.includes(sign)) depth--;
    const string = `"'\``.includes(sign) ? readQuoted(text, at) : undefined;
    if (!string) continue;
    const isBranch = / (?:[?:]|else) $/.test(text.slice(Math.max(from, at - 6), at));
    if (isBranch && speaksForItself(text.slice(string.start, string.end)))
      readings.push({ start: string.start, end: string.end, construct: 'assignment' });
    at = string.after - 1;
  }
  return readings;
}
