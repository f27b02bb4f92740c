import type { Span } from '../../text/spans.js';
import { readQuoted } from './quoted.js';
import { endOf } from './surroundings.js';

export interface ListItem {
  /** Set when the item is one string literal. */
  string?: Span;
}

const LONGEST = 600;

/** The first `limit` items between the bracket at `open` and its partner, and where the reading stopped. */
export function readList(text: string, open: number, limit: number): { items: ListItem[]; end: number } {
  const items: ListItem[] = [];
  const ceiling = Math.min(text.length, open + LONGEST);
  let at = open;
  do {
    const start = endOf(
      /\s{0,80}(?:(?:\[\]byte|Some|crypt|MD5|md5|SHA1|PASSWORD|encodeURIComponent|(?:raw)?urlencode|(?:urllib\.parse\.)?quote(?:_plus)?|url\.QueryEscape|URLEncoder\.encode)\(|Encoding\.\w{4,7}\.GetBytes\()?/y,
      text,
      at + 1,
    );
    const string = readQuoted(text, start);
    const isWhole =
      string &&
      endOf(
        /\s{0,80}(?:[,)\]]|$|(?<=\n)(?![\s+."'])|\.(?:getBytes|toCharArray|encode|as_\w{1,9}|to_\w{1,9})\()/y,
        text,
        string.after,
      ) >= 0;
    items.push(isWhole ? { string } : {});
    const from = string?.after ?? start;
    if (from >= ceiling) return { items, end: from };
    // The bracket of a call around the item does not close the list.
    at = endOfItem(text, from, ceiling, text[start - 1] === '(' && start - 1 > at ? 1 : 0);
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
  }
  return ceiling;
}
