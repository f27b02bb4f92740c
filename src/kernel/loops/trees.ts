import { ANSWERS } from '../layout.js';
import { byteAt, setWord, wordAt } from '../primitives.js';
import type { i32 } from '../types.js';
import { indexOf } from './lines.js';

// A cursor on a parent's tree is three words: where its next entry is, where the tree ends, and where its last entry
// under the name in hand ends, or 0.
export const CURSOR_END = 4;
export const CURSOR_NAMESAKE = 8;
export const CURSOR_SIZE = 12;

/**
 * Walks the sorted entries of a tree and of its parents' trees side by side. Gives the start of the next one that no
 * parent has, or that is cut short; `end` if there is none. It answers with that entry's end.
 */
export function nextNewEntry(from: i32, end: i32, cursors: i32, cursorsEnd: i32, idBytes: i32): i32 {
  for (let start = from; start < end; ) {
    const stop = entryEnd(start, end, idBytes);
    let same = false;
    for (let cursor = cursors; cursor < cursorsEnd && stop <= end; cursor += CURSOR_SIZE) {
      if (passEntry(cursor, start, stop, idBytes)) same = true;
    }
    setWord(ANSWERS, stop);
    if (!same) return start;
    start = stop;
  }
  return end;
}

/** Moves a cursor past this entry's name, and says whether the parent has the very same entry. */
function passEntry(cursor: i32, start: i32, stop: i32, idBytes: i32): boolean {
  const end = wordAt(cursor + CURSOR_END);
  let at = wordAt(cursor);
  let order = -1;
  let same = false;
  while (order < 0) {
    same = at + stop - start <= end && isSame(start, stop, at);
    const next = same ? at + stop - start : entryEnd(at, end, idBytes);
    order = same ? 0 : next > end ? 1 : compareNames(at, start);
    if (order <= 0) at = next;
  }
  setWord(cursor, at);
  setWord(cursor + CURSOR_NAMESAKE, order === 0 ? at : 0);
  return same;
}

function entryEnd(start: i32, end: i32, idBytes: i32): i32 {
  return indexOf(0, start, end) + 1 + idBytes;
}

/** Four bytes at a time, from the id backwards. The last four may overlap those before, since an entry is longer. */
function isSame(start: i32, stop: i32, other: i32): boolean {
  for (let at = stop - 4; at > start; at -= 4) if (wordAt(at) !== wordAt(at - start + other)) return false;
  return wordAt(start) === wordAt(other);
}

/** git's order, in which a folder's name ends with a slash. */
function compareNames(first: i32, second: i32): i32 {
  let left = nameOf(first);
  let right = nameOf(second);
  for (; byteAt(left) !== 0 && byteAt(left) === byteAt(right); left++) right++;
  return sortedByte(first, left) - sortedByte(second, right);
}

function nameOf(entry: i32): i32 {
  let at = entry;
  while (byteAt(at) !== 0x20 && byteAt(at) !== 0) at++;
  return byteAt(at) === 0 ? at : at + 1;
}

/** Only a folder's mode starts with 4. */
function sortedByte(entry: i32, at: i32): i32 {
  return byteAt(at) === 0 && byteAt(entry) === 0x34 ? 0x2f : byteAt(at);
}
