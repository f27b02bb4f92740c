// The pieces are those of the last delta that was applied. A window is a start and an end, among the loop's marks.
import { MARKS, PIECES } from '../layout.js';
import { setWord, wordAt } from '../primitives.js';
import type { i32 } from '../types.js';
import { reachBack, reachOn } from './lines.js';

const LONGEST_LINE_WALKED = 1 << 14;

/**
 * Marks the parts of a blob in which a match can differ from its base's: each insertion and each join of two copies,
 * with `reach` bytes on both sides, widened to whole lines and whole wrapped blocks. They are in order and do not touch.
 */
export function markWindows(count: i32, baseSize: i32, start: i32, end: i32, reach: i32): i32 {
  const last = PIECES + 8 * count;
  let windows = 0;
  // Changes that are near each other are gathered first, so that the lines around them are walked once.
  let from = 0;
  let to = -1;
  let follows = 0;
  // The end of the base counts as one more copy, of no length.
  for (let piece = PIECES, at = start; piece <= last; piece += 8) {
    const source = piece < last ? wordAt(piece) : baseSize;
    const length = piece < last ? wordAt(piece + 4) : 0;
    if (source < 0 || source !== follows) {
      const isFar = to >= 0 && at > to + 2 * reach;
      if (isFar) windows = addWindow(windows, from, to, start, end, reach);
      if (isFar || to < 0) from = at;
      to = source < 0 ? at + length : at;
    }
    follows = source < 0 ? -1 : source + length;
    at += length;
  }
  return to < 0 ? windows : addWindow(windows, from, to, start, end, reach);
}

/** For a blob that has no base. */
export function markWhole(start: i32, end: i32): i32 {
  setWord(MARKS, start);
  setWord(MARKS + 4, end);
  return 1;
}

function addWindow(windows: i32, from: i32, to: i32, start: i32, end: i32, reach: i32): i32 {
  const window = MARKS + 8 * windows;
  const floor = windows > 0 ? wordAt(window - 4) : start;
  // Far inside the last window, as on one long line, there is nothing to add.
  if (windows > 0 && (floor === end || to + LONGEST_LINE_WALKED < floor)) return windows;
  const first = reachBack(from, floor, reach);
  const stop = reachOn(to, end, reach);
  if (windows > 0 && first <= floor + 1) {
    if (stop > floor) setWord(window - 4, stop);
    return windows;
  }
  setWord(window, first);
  setWord(window + 4, stop);
  return windows + 1;
}
