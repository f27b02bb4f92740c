import type { Span } from '../../text/spans.js';
import { escapePattern } from './unescape.js';

const STRICT = new RegExp(escapePattern(false).source, 'y');
const LOOSE = new RegExp(escapePattern(true).source, 'y');
/** Each escape opens with one of these, and `indexOf` finds a character many times quicker than a pattern does. */
const OPENERS = ['\\', '%', '&'];
const LOOSE_OPENERS = [...OPENERS, '\x1b'];

export function searchEscapes(text: string, loose = false): EscapeSearch {
  return loose ? new EscapeSearch(text, LOOSE_OPENERS, LOOSE) : new EscapeSearch(text, OPENERS, STRICT);
}

/** Moves from each match of `escapePattern` to the next. */
class EscapeSearch implements Span {
  start = 0;
  end = 0;
  /** Where each opener is next, if that is not before `end`. */
  private readonly places = [-1, -1, -1, -1];

  constructor(
    private readonly text: string,
    private readonly openers: readonly string[],
    private readonly pattern: RegExp,
  ) {}

  next(): boolean {
    const { text, pattern } = this;
    for (let at = this.openerFrom(this.end); at < text.length; at = this.openerFrom(at + 1)) {
      pattern.lastIndex = at;
      if (!pattern.test(text)) continue;
      this.start = at;
      this.end = pattern.lastIndex;
      return true;
    }
    return false;
  }

  private openerFrom(from: number): number {
    const { text, openers, places } = this;
    // In a table of data, one escape follows another.
    if (from < text.length && text.charCodeAt(from) === 92) return from;
    let first = text.length;
    for (let index = 0; index < openers.length; index++) {
      if ((places[index] as number) < from) {
        const found = text.indexOf(openers[index] as string, from);
        places[index] = found < 0 ? text.length : found;
      }
      first = Math.min(first, places[index] as number);
    }
    return first;
  }
}
