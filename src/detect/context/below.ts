import type { Span } from '../../text/spans.js';
import { noteExtent } from './far-context.js';
import type { Source } from './finder.js';
import { readQuoted } from './quoted.js';
import { endOf, lineBefore, matchAt } from './surroundings.js';

/** The end of a line that leaves its value to the next. Its groups are the sign of a block, and the break. */
const TO_NEXT_LINE =
  /(?:&[\w-]{1,40} ?)?(?:([|>])[+-]?(?: {1,9}#[^\r\n]{0,200})?|\\|\()?[ \t]{0,9}((?:\r\n?|\n)([ \t]{1,60}))/y;

/** A value on the line after `at`: a string, or in YAML a word or a block of one line. Its key starts at `key`. */
export function readBelow(source: Source, key: number, at: number): Span | undefined {
  const { text, path, place } = source;
  const [whole, block, lineBreak = '', indent = ''] = matchAt(TO_NEXT_LINE, text, at) ?? [];
  if (!whole) return undefined;
  const start = at + whole.length;
  noteExtent(source, key, start);
  if (block) {
    const end = endOf(/\S{1,1000}(?=[ \t]{0,9}(?:[\r\n]|$))/y, text, start);
    noteExtent(source, key, end);
    return end < 0 || text.startsWith(lineBreak, end) || place.quotesStrings ? undefined : { start, end };
  }
  const isUnderKey = /\.ya?ml$/.test(path) && indent.length > lineBefore(text, key).length;
  const end = isUnderKey ? endOf(/\w[^\s:]{0,1000}?(?=,?(?:[ \t]{0,9}(?:[\r\n]|$)| {1,9}#))/y, text, start) : -1;
  if (end >= 0) return { start, end };
  const string = readQuoted(text, start);
  return string && endOf(/[ \t]{0,9}[:=+]/y, text, string.after) < 0
    ? { start: string.start, end: string.end }
    : undefined;
}
