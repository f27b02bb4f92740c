import { ANSWERS, BLOCK } from '../layout.js';
import { bitsOf, byteAt, lowestBit, setWord } from '../primitives.js';
import type { i32 } from '../types.js';

const BACKSLASH = 0x5c;

/**
 * Answers with the offsets at which two literals may be joined by `operator` or by space, or a backslash may continue
 * a line, and gives their number. What the block's end cuts short counts.
 */
export function listJoints(length: i32, operator: i32): i32 {
  const end = BLOCK + length;
  let count = 0;
  for (let from = BLOCK; from < end; from += 16) {
    for (let bits = quoteBits(from) | bitsOf(from, BACKSLASH); bits !== 0; bits &= bits - 1) {
      const at = from + lowestBit(bits);
      if (at < end && mayJoin(at, end, operator)) setWord(ANSWERS + 4 * count++, at - BLOCK);
    }
  }
  return count;
}

function mayJoin(start: i32, end: i32, operator: i32): boolean {
  let at = start + 1;
  if (byteAt(start) === BACKSLASH) return at === end || byteAt(at) === 10 || byteAt(at) === 13;
  while (at < end && isGlue(byteAt(at), operator)) at++;
  // A comment may stand between the two.
  if (
    at > start + 1 &&
    (byteAt(at) === 0x23 || (byteAt(at) === 0x2f && (byteAt(at + 1) === 0x2f || byteAt(at + 1) === 0x2a)))
  )
    return true;
  // A literal's prefix, as in `b"`, is one letter.
  return at + 1 >= end || (at > start + 1 && (quoteBits(at) & 3) !== 0);
}

function quoteBits(at: i32): i32 {
  return bitsOf(at, 0x22) | bitsOf(at, 0x27) | bitsOf(at, 0x60);
}

/** Any character past ASCII may be a space. */
function isGlue(byte: i32, operator: i32): boolean {
  return byte <= 0x20 || byte === operator || byte === BACKSLASH || byte >= 0x80;
}
