import type { Span } from '../../text/spans.js';
import { endOfGap } from './gaps.js';
import { readQuoted } from './quoted.js';
import { endOf } from './surroundings.js';

export interface ListItem {
  /** Set when the item is one string literal. */
  string?: Span;
}

const LONGEST = 1000;
const WRAPPER =
  /(?:\[\]byte|Some|crypt|MD5|md5|SHA1|PASSWORD|encodeURIComponent|(?:raw)?urlencode|(?:urllib\.parse\.)?quote(?:_plus)?|url\.QueryEscape|URLEncoder\.encode|Encoding\.\w{4,7}\.GetBytes) ?\(/y;
const AFTER_WHOLE_STRING = /[,)\]]|$|(?<=\n)(?![\s+."'])|\.(?:getBytes|toCharArray|encode|as_\w{1,9}|to_\w{1,9}) ?\(/y;

/** The first `limit` items between the bracket at `open` and its partner, and where the reading stopped. */
export function readList(text: string, open: number, limit: number): { items: ListItem[]; end: number } {
  const items: ListItem[] = [];
  const ceiling = Math.min(text.length, open + LONGEST);
  let at = open;
  do {
    const first = endOfGap(text, at + 1);
    // A comma may follow the last item.
    if (items.length > 0 && (text[first] === ')' || text[first] === ']')) return { items, end: first };
    const wrapped = endOf(WRAPPER, text, first);
    const start = wrapped < 0 ? first : endOfGap(text, wrapped);
    const string = readQuoted(text, start);
    const from = string ? endOfGap(text, string.after) : start;
    const isWhole = string && endOf(AFTER_WHOLE_STRING, text, from) >= 0;
    items.push(isWhole ? { string } : {});
    if (from >= ceiling) return { items, end: from };
    // The bracket of a call around the item does not close the list.
    at = endOfItem(text, from, ceiling, wrapped < 0 ? 0 : 1);
  } while (at < ceiling && text[at] === ',' && items.length < limit);
  return { items, end: at };
}

function endOfItem(text: string, from: number, ceiling: number, opened: number): number {
  let depth = opened;
  for (let at = from; at < ceiling; at++) {
    const sign = text.charAt(at);
    if (sign === '"' || sign === "'") at = (readQuoted(text, at)?.after ?? ceiling) - 1;
    else if (sign === '(' || sign === '[' || sign === '{') depth++;
    else if (sign === ')' || sign === ']' || sign === '}' ? depth-- === 0 : sign === ',' && depth === 0) return at;
    if (depth > 6) break;
    if ('([{,:'.includes(sign) && /\s/.test(text.charAt(at + 1))) at = endOfGap(text, at + 1) - 1;
  }
  return ceiling;
}
