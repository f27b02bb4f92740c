import { ANSWERS, BLOCK, SIGN_BITS } from '../layout.js';
import { byteAt, setWord, wordAt } from '../primitives.js';
import type { i32 } from '../types.js';

/** The signs have the top byte of an answer. Its lowest bit is for no sign, and is always set. */
export const SIGNS_SHIFT = 24;
export const ANY_LINE = 1;
export const ALL_SIGNS = 0xff;

/**
 * Adds to each answer of `listKeywords` the signs from its offset to the end of its line. A line that goes on past
 * `length` has those of `beyond`.
 */
export function addSigns(count: i32, length: i32, beyond: i32): void {
  let signs = beyond;
  let limit = BLOCK + length;
  // From the last to the first, so that a line with many keywords is read once.
  for (let answer = ANSWERS + 4 * count - 4; answer >= ANSWERS; answer -= 4) {
    const start = BLOCK + (wordAt(answer) & 0xffff);
    let own = ANY_LINE;
    let at = start;
    for (; at < limit && byteAt(at) !== 10; at++) own |= byteAt(SIGN_BITS + byteAt(at));
    signs = at < limit ? own : own | signs;
    setWord(answer, wordAt(answer) | (signs << SIGNS_SHIFT));
    limit = start;
  }
}
