// Most keywords that a scan meets are `key`, `token` and their like. Beside such a weak name in code, only a telling value is
// reported: one of 16 characters or more, or of 8 with a digit or a sign. One look along the line mostly shows none.
import { BLOCK, CHARACTER_KINDS, STRONG_ENDINGS } from '../layout.js';
import { byteAt, setByte, times, wordAt } from '../primitives.js';
import type { i32 } from '../types.js';

/** The kinds of character. Any that is not listed is a `MARK`. */
export const MARK = 0;
export const LETTER = 1;
export const BLANK = 2;
export const BREAK = 3;
export const QUOTE = 4;
export const CLOSING = 5;
/** A mark only in the midst of a word. */
export const PAUSE = 6;
/** It may open a comment, which hides how the line ends. */
export const REMARK = 7;
/** No mark, and no part of a function's name. */
export const PLAIN_SIGN = 8;

const SHORTEST_PLAIN = 16;
const SHORTEST_MARKED = 8;
const LONGEST_LINE = 160;
const LONGEST_GAP = 80;

/** The block holds words after which a weak keyword makes a strong name, as in `api_key`. Each ends in a blank. */
export function addStrongWords(length: i32): void {
  for (let start = BLOCK, end = BLOCK; end < BLOCK + length; end++) {
    if (byteAt(end) > 0x20) continue;
    setByte(endingAt(end, end - start > 3 ? 4 : 3), 1);
    start = end + 1;
  }
}

/** False only if the keyword at `start` is in a weak name, which no telling value can follow. `end` is the block's. */
export function mayTell(start: i32, end: i32): boolean {
  const first = byteAt(start) | 32;
  // Only `key` and `token` take on the strength of the word before them.
  if ((first === 0x6b || first === 0x74) && followsStrongWord(start)) return true;
  const limit = end - start > LONGEST_LINE ? start + LONGEST_LINE : end;
  let at = start;
  // `keyPw` is a password, and has no other keyword.
  for (; at < limit && (kindAt(at) === LETTER || byteAt(at) === 0x2e); at++)
    if ((byteAt(at) | 32) === 0x77 && (byteAt(at - 1) | 32) === 0x70) return true;
  // Where the name is a field's value, its own may stand on any side.
  if (kindAt(at) === QUOTE) return true;
  return mayHoldValue(at, limit, end);
}

function followsStrongWord(start: i32): boolean {
  let end = start;
  for (; end > BLOCK && start - end < LONGEST_GAP && (kindAt(end - 1) !== LETTER || byteAt(end - 1) === 0x5f); end--)
    if (byteAt(end - 1) === 0x28 || byteAt(end - 1) === 0x2c) return false;
  return end < BLOCK + 4 || byteAt(endingAt(end, 3)) !== 0 || byteAt(endingAt(end, 4)) !== 0;
}

/** The place in the table for the three or four letters before `end`, in any case. */
function endingAt(end: i32, length: i32): i32 {
  return STRONG_ENDINGS + (times((wordAt(end - 4) | 0x20202020) >>> (32 - 8 * length), 0x2c1b3c6d) >>> 17);
}

function mayHoldValue(from: i32, limit: i32, end: i32): boolean {
  // A word runs from blank to blank. What may be a value in it starts at `value`, which is negative within a call;
  // only right after the name, as in `set token x(y`, is a call read as a value.
  let word = from;
  let value = from;
  let isMarked = false;
  let isName = true;
  for (let at = from; at < limit; at++) {
    const kind = kindAt(at);
    if (kind === LETTER) continue;
    if (kind === REMARK) return true;
    const isValue = value >= 0 && at - value >= SHORTEST_PLAIN;
    if (kind === BLANK || kind === BREAK) {
      if (isValue || (isMarked && at - word >= SHORTEST_MARKED) || partsGroups(at)) return true;
      if (kind === BREAK) return goesOn(from, at, end);
      word = at + 1;
      value = isPlaceholder(word) ? -1 : word;
      isMarked = false;
      isName = true;
      continue;
    }
    if (kind === QUOTE) {
      if (isValue) return true;
      value = at + 1;
    } else if (isName && byteAt(at) === 0x28 && word !== from + 1) value = -1;
    isMarked = isMarked || kind === MARK || (kind === PAUSE && byteAt(at + 1) > 0x20);
    isName = false;
  }
  return true;
}

/** An application password is four groups of four letters. */
function partsGroups(blank: i32): boolean {
  return byteAt(blank + 5) === 0x20 && byteAt(blank + 10) === 0x20;
}

/** No value has three dots in it. */
function isPlaceholder(word: i32): boolean {
  return (wordAt(word) | 0xff) === 0x2e2e2eff;
}

/** Whether a value may stand on a later line. A semicolon or a full stop ends all, and so may a word or a call. */
function goesOn(from: i32, lineEnd: i32, end: i32): boolean {
  const last = byteAt(lineEnd - 1);
  // A name may end the last line of a string.
  if (lineEnd === from) return kindAt(lineEnd + 1) !== QUOTE || kindAt(lineEnd + 2) !== CLOSING;
  if (last === 0x3b || last === 0x2e) return false;
  // A word may be the `or` of an assignment, or end a field that the value's follows.
  const first = kindAt(kindAt(from) === BLANK ? from + 1 : from);
  if (last !== 0x29 && (kindAt(lineEnd - 1) !== LETTER || (first !== LETTER && first !== CLOSING))) return true;
  let at = lineEnd;
  while (at < end && at - lineEnd < LONGEST_GAP && (kindAt(at) === BLANK || kindAt(at) === BREAK)) at++;
  const next = kindAt(at);
  return at >= end || (next !== LETTER && next !== CLOSING && next !== QUOTE);
}

function kindAt(at: i32): i32 {
  return byteAt(CHARACTER_KINDS + byteAt(at));
}
