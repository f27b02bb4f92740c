// The quick way for the deltas of small objects. What it refuses is left to git/objects/delta.ts, which names the fault.
import { ANSWERS, MOST_PIECES, PIECES } from '../layout.js';
import { byteAt, copyBytes, setWord, wordAt } from '../primitives.js';
import type { i32 } from '../types.js';

/** In the delta that is being read. */
let at = 0;

/**
 * Writes what a delta makes of its base, and gives the size; -1 if the delta is damaged or the result needs more
 * `room`. It lists the pieces, each a start and a length with a start of -1 for an insertion, and answers with their number.
 */
export function applyDelta(delta: i32, deltaEnd: i32, base: i32, baseSize: i32, result: i32, room: i32): i32 {
  at = delta;
  const size = nextSize() === baseSize ? nextSize() : -1;
  if (size < 0 || size > room) return -1;
  let done = 0;
  let count = 0;
  for (; at < deltaEnd && count < MOST_PIECES; count++) {
    const code = byteAt(at++);
    const isCopy = code >= 0x80;
    const start = isCopy ? nextNumber(code & 15) : -1;
    const stated = isCopy ? nextNumber((code >> 4) & 7) : code;
    const length = isCopy && stated === 0 ? 0x10000 : stated;
    if (length === 0 || length > size - done || (isCopy && (start < 0 || start > baseSize - length))) return -1;
    copyBytes(isCopy ? base + start : at, result + done, length);
    if (!isCopy) at += length;
    done += length;
    setWord(PIECES + 8 * count, start);
    setWord(PIECES + 8 * count + 4, length);
  }
  setWord(ANSWERS, count);
  return at === deltaEnd && done === size ? size : -1;
}

/** Seven bits to a byte, the lowest first; -1 past four bytes. */
function nextSize(): i32 {
  let size = 0;
  for (let shift = 0; shift < 28; shift += 7) {
    size |= (byteAt(at) & 0x7f) << shift;
    if (byteAt(at++) < 0x80) return size;
  }
  return -1;
}

/** Of four bytes, only those are stored that have a bit in `present`. Which they are cannot be foreseen, so no branch asks. */
function nextNumber(present: i32): i32 {
  let stored = wordAt(at);
  let number = 0;
  for (let index = 0; index < 4; index++) {
    const bit = (present >> index) & 1;
    number |= (stored & 0xff & -bit) << (8 * index);
    stored >>= 8 * bit;
    at += bit;
  }
  return number;
}
