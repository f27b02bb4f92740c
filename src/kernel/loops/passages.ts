// Remembers, by 64-bit hashes, the passages in which nothing was found. Forgetting one costs only time.
import {
  ANSWERS,
  CLEARED,
  CLEARED_SIZE,
  GATHERED,
  LINE_SIZE,
  LINES,
  MARKS,
  MOST_LINES,
  PENDING,
  PENDING_SIZE,
} from '../layout.js';
import { copyBytes, setWord, times, wordAt } from '../primitives.js';
import type { i32 } from '../types.js';
import { indexOf, weightOf } from './lines.js';

// There is a record before each line and one after the last. All but the start are running sums, from which the hash
// of any run of lines follows in one step.
const START = 0;
const WEIGHT = 4;
const LOW = 8;
const HIGH = 12;
const POWER = 16;

const FACTOR = 0x01000193;
/** Each place in the table holds the last two passages that fell on it. */
const PLACE_SIZE = 16;
/** An owner keeps to a part that fits in the processor's cache, and shares most of it with the owner before. */
const OWNER_SIZE = 256 << 10;
const OWNER_STEP = 4 << 10;

let seedLow = 0;
let seedHigh = 0;
let owner = 0;
let pendingEnd = PENDING;

export function seedPassages(low: i32, high: i32): void {
  seedLow = low;
  seedHigh = high;
}

/** Nothing was found in the passages that were listed last. */
export function clearPassages(): void {
  for (let at = PENDING; at < pendingEnd; at += 8) {
    const place = placeOf(wordAt(at), wordAt(at + 4));
    setWord(place + 8, wordAt(place));
    setWord(place + 12, wordAt(place + 4));
    setWord(place, wordAt(at));
    setWord(place + 4, wordAt(at + 4));
  }
}

/**
 * Answers with the start and end of each part of the marked windows that holds a passage not yet cleared, and gives
 * their number. What was cleared for one owner says nothing of another's.
 */
export function listUnseen(newOwner: i32, windows: i32, reach: i32, fileEnd: i32): i32 {
  owner = newOwner;
  pendingEnd = PENDING;
  let count = 0;
  for (let window = MARKS; window < MARKS + 8 * windows; window += 8)
    count = addUnseen(count, wordAt(window), wordAt(window + 4), reach, wordAt(window + 4) === fileEnd);
  return count;
}

/** Copies the parts that were listed, with a blank line between them, and gives the end of the copy. */
export function gatherParts(count: i32): i32 {
  let at = GATHERED;
  for (let part = ANSWERS; part < ANSWERS + 8 * count; part += 8) {
    const length = wordAt(part + 4) - wordAt(part);
    copyBytes(wordAt(part), at, length);
    setWord(at + length, 0x0a0a);
    at += length + 2;
  }
  return at - 2;
}

function addUnseen(before: i32, start: i32, end: i32, reach: i32, endsFile: boolean): i32 {
  const last = recordLines(start, end, reach);
  if (wordAt(last + START) <= end) return addPart(before, start, end);
  let count = before;
  for (let first = LINES, next = LINES; next < last; first += LINE_SIZE) {
    const wanted = wordAt(first + LINE_SIZE + WEIGHT) + reach;
    while (next < last && (next <= first || wordAt(next + WEIGHT) < wanted)) next += LINE_SIZE;
    const power = wordAt(LINES + next - first + POWER);
    const low = (wordAt(next + LOW) - times(wordAt(first + LOW), power) + times(owner, 0x2c1b3c6d)) | 0;
    // What ends the file can match differently from the same lines with more after them.
    const high = (wordAt(next + HIGH) - times(wordAt(first + HIGH), power) + (endsFile && next === last ? 1 : 0)) | 0;
    if (!notePassage(low, high)) count = addPart(count, wordAt(first + START), wordAt(next + START) - 1);
  }
  return count;
}

/** Gives the last record. It stops short of `end` if there are too many lines. */
function recordLines(start: i32, end: i32, reach: i32): i32 {
  let line = LINES;
  setWord(line + START, start);
  setWord(line + POWER, 1);
  for (let at = start; at <= end && line < LINES + MOST_LINES * LINE_SIZE; line += LINE_SIZE) {
    const stop = indexOf(10, at, end);
    const next = line + LINE_SIZE;
    setWord(next + WEIGHT, wordAt(line + WEIGHT) + weightOf(at, stop, reach));
    let low = seedLow;
    let high = seedHigh;
    for (; at <= stop; at += 4) {
      // The last word has up to three bytes, and a bit above them for their number.
      const top = 1 << (8 * (stop - at));
      const word = stop - at >= 4 ? wordAt(at) : (wordAt(at) & (top - 1)) | top;
      low = times(low ^ word, 0x2c1b3c6d);
      low ^= low >>> 15;
      high = times((high + word) | 0, 0x297a2d39);
      high ^= high >>> 13;
    }
    at = stop + 1;
    setWord(next + START, at);
    setWord(next + LOW, times(wordAt(line + LOW), FACTOR) + low);
    setWord(next + HIGH, times(wordAt(line + HIGH), FACTOR) + high);
    setWord(next + POWER, times(wordAt(line + POWER), FACTOR));
  }
  return line;
}

/** Whether it was cleared. If not, it waits to be. */
function notePassage(low: i32, high: i32): boolean {
  const place = placeOf(low, high);
  if (wordAt(place) === low && wordAt(place + 4) === high) return true;
  if (wordAt(place + 8) === low && wordAt(place + 12) === high) return true;
  if (pendingEnd < PENDING + PENDING_SIZE) {
    setWord(pendingEnd, low);
    setWord(pendingEnd + 4, high);
    pendingEnd += 8;
  }
  return false;
}

function placeOf(low: i32, high: i32): i32 {
  const place = times(owner, OWNER_STEP) + ((low ^ (high >>> 9)) & (OWNER_SIZE - PLACE_SIZE));
  return CLEARED + (place & (CLEARED_SIZE - 1));
}

function addPart(count: i32, start: i32, end: i32): i32 {
  const part = ANSWERS + 8 * count;
  if (count > 0 && start <= wordAt(part - 4) + 1) {
    setWord(part - 4, end);
    return count;
  }
  setWord(part, start);
  setWord(part + 4, end);
  return count + 1;
}
