import { BLOCK } from '../layout.js';
import { bitsOf, bitsWithin, byteAt, highestBit, lowestBit, wordAt } from '../primitives.js';
import type { i32 } from '../types.js';
import { textShifts } from './samples.js';

export const SHORTEST_BASE64 = 20;
export const SHORTEST_HEX = 24;
export const NARROWEST_WRAP = 60;
/** `H4sI` and `UEsD`: a gzip file and a zip file in base64. */
const GZIP = 0x49733448;
const ZIP = 0x44734555;

/** Where the next run of base64 starts in the block, or else the first place where one that runs past its end could. */
export function nextRun(from: i32, length: i32): i32 {
  let start = from;
  for (let at = from; at < length && at - start < SHORTEST_BASE64; at += 16) {
    let others = ~base64Bits(BLOCK + at) & 0xffff;
    if (length - at < 16) others &= (1 << (length - at)) - 1;
    if (others === 0) continue;
    if (at + lowestBit(others) - start >= SHORTEST_BASE64) break;
    start = at + highestBit(others) + 1;
  }
  return start;
}

/** As `nextRun`, but past the runs from which nothing can be decoded. */
export function nextEncodedRun(from: i32, length: i32): i32 {
  let start = nextRun(from, length);
  while (start + SHORTEST_BASE64 <= length) {
    const end = endOfDigits(BLOCK + start, BLOCK + length, false) - BLOCK;
    if (end === length || mayDecode(BLOCK + start, BLOCK + end)) break;
    start = nextRun(end + 1, length);
  }
  return start;
}

function mayDecode(start: i32, end: i32): boolean {
  if (end - start >= NARROWEST_WRAP && (byteAt(end) === 10 || byteAt(end) === 13)) return true;
  if (wordAt(start) === GZIP || wordAt(start) === ZIP || textShifts(start, end, end - start, false) !== 0) return true;
  for (let at = start; at + SHORTEST_HEX <= end; at++) {
    const hexEnd = endOfDigits(at, end, true);
    if (hexEnd - at >= SHORTEST_HEX && textShifts(at, hexEnd, hexEnd - at, true) !== 0) return true;
    at = hexEnd;
  }
  return false;
}

function endOfDigits(from: i32, limit: i32, isHex: boolean): i32 {
  for (let at = from; at < limit; at += 16) {
    const end = at + lowestBit(~(isHex ? hexBits(at) : base64Bits(at)));
    if (end < at + 16) return end < limit ? end : limit;
  }
  return limit;
}

/** A bit for each of 16 bytes, set if it is a letter, a digit or one of `+/-_`. */
export function base64Bits(at: i32): i32 {
  const signs = bitsOf(at, 0x2b) | bitsOf(at, 0x2d) | bitsOf(at, 0x5f);
  return bitsWithin(at, 0x61, 0x7a) | bitsWithin(at, 0x41, 0x5a) | bitsWithin(at, 0x2f, 0x39) | signs;
}

function hexBits(at: i32): i32 {
  return bitsWithin(at, 0x30, 0x39) | bitsWithin(at, 0x61, 0x66) | bitsWithin(at, 0x41, 0x46);
}
