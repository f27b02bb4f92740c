import type { Span } from '../../text/spans.js';
import { noteExtent } from './far-context.js';
import type { Source } from './finder.js';
import { endOfGap } from './gaps.js';
import { readQuoted } from './quoted.js';
import { endOf } from './surroundings.js';

/** A command that is written as a list, put together again as a line. */
export interface ListedCommand {
  line: string;
  /** Where the word that the list was read from starts in the line. */
  at: number;
  /** The rest of the item that holds an offset of the line, as a span of the file's text. */
  locate: (offset: number) => Span | undefined;
}

const MOST_ITEMS = 12;
const FIRST_WORD = /[\w.-]{1,24}(?=["'],|["']? {0,40}(?:(?<= )#|\r?\n))/y;

/** `["redis-cli", "-a", "x"]`, or the same as the items of a YAML list, from the word at `start` on. */
export function readListedCommand(source: Source, start: number): ListedCommand | undefined {
  const { text } = source;
  let at = endOf(FIRST_WORD, text, start);
  if (at < 0) return undefined;
  const program = /(\w{1,20})["'],\s{0,20}["']$/.exec(text.slice(Math.max(0, start - 45), start))?.[1] ?? '';
  let line = `${program} ${text.slice(start, at)}`;
  if (text[at] === '"' || text[at] === "'") at++;
  const items: (Span & { offset: number })[] = [];
  while (items.length < MOST_ITEMS) {
    const from = nextItem(source, start, at);
    if (from < 0) break;
    const string = readQuoted(text, from);
    at = string?.after ?? endOf(/[^\s"']{1,200}(?= {0,40}(?:#|[\r\n]|$))/y, text, from);
    if (at < 0) break;
    const item = { start: string?.start ?? from, end: string?.end ?? at, offset: line.length + 1 };
    items.push(item);
    // What is inside an item parts nothing.
    line += ` ${text.slice(item.start, item.end).replace(/[\s"';|&\\]/g, '_')}`;
  }
  if (items.length === 0) return undefined;
  const locate = (offset: number): Span | undefined => {
    const item = items.findLast((other) => other.offset <= offset);
    const from = item ? item.start + offset - item.offset : -1;
    return item && from < item.end && !text.startsWith('-', from) ? { start: from, end: item.end } : undefined;
  };
  return { line, at: program.length + 1, locate };
}

/** Where the item after the one that ends at `at` starts, in the list that was read from `start`; -1 if there is none. */
function nextItem(source: Source, start: number, at: number): number {
  const { text } = source;
  const isInBrackets = text[at] === ',';
  const gap = endOfGap(text, isInBrackets ? at + 1 : at);
  const next = isInBrackets && text[gap] === '[' ? endOfGap(text, gap + 1) : gap;
  noteExtent(source, start, next);
  return endOf(isInBrackets ? /(?=["'])/y : /(?<=\n {0,40})- {1,4}/y, text, next);
}
