import { bitsOf, byteAt, highestBit, lowestBit } from '../primitives.js';
import type { i32 } from '../types.js';
import { base64Bits } from './runs.js';

/** A line that ends in a run of base64 this long may be the middle of something that is wrapped. */
const WRAPPED_RUN = 40;
/** Room for a line ending, a quote and a comma after the run. */
const WRAPPED_TAIL = 6;

/** Goes back by whole lines, but not past `floor`, until `reach` bytes of weight lie before the line of `at`. */
export function reachBack(at: i32, floor: i32, reach: i32): i32 {
  let start = lineStart(at, floor);
  for (let left = reach; left > 0 && start > floor; ) {
    const end = start - 1;
    start = lineStart(end, floor);
    left -= weightOf(start, end, reach);
  }
  return start;
}

export function reachOn(at: i32, limit: i32, reach: i32): i32 {
  let end = indexOf(10, at, limit);
  for (let left = reach; left > 0 && end < limit; ) {
    const start = end + 1;
    end = indexOf(10, start, limit);
    left -= weightOf(start, end, reach);
  }
  return end;
}

/**
 * A line's bytes, but at most half the reach, so that the bracket after a long value is in sight of its name. None if
 * it looks like a line of a wrapped block, which belongs together however long it is.
 */
export function weightOf(start: i32, end: i32, reach: i32): i32 {
  const last = end - WRAPPED_TAIL;
  const first = last - WRAPPED_RUN;
  const isRun = first >= start && (base64Bits(first) & base64Bits(first + 12) & base64Bits(last - 16)) === 0xffff;
  const isRuled = byteAt(last - 1) === 0x2d && byteAt(last - 2) === 0x2d && byteAt(last - 3) === 0x2d;
  if (isRun && !isRuled) return 0;
  return end - start < reach >> 1 ? end + 1 - start : reach >> 1;
}

/** `limit` if the byte is not before that. */
export function indexOf(byte: i32, from: i32, limit: i32): i32 {
  for (let at = from; at < limit; at += 16) {
    const bits = bitsOf(at, byte);
    if (bits !== 0) return at + lowestBit(bits) < limit ? at + lowestBit(bits) : limit;
  }
  return limit;
}

function lineStart(from: i32, floor: i32): i32 {
  for (let at = from - 16; at + 16 > floor; at -= 16) {
    const feeds = bitsOf(at, 10);
    if (feeds !== 0 && at + highestBit(feeds) >= floor) return at + highestBit(feeds) + 1;
  }
  return from < floor ? from : floor;
}
