// A table has four parts, each of a size that does not depend on the number of keywords.
import { ANSWERS, BLOCK, KEYWORD_START, MARKS } from '../layout.js';
import { byteAt, lowestBit, setByte, setWord, times, wordAt } from '../primitives.js';
import type { i32 } from '../types.js';

/** A bit for four characters, of five bits each. A keyword has one for an even start and one for an odd. */
const QUADS = 0;
/** For three characters, a bit for each length of keyword that starts with them. */
const LENGTHS = 128 << 10;
/** A bit for the hash of each keyword's start. */
const STARTS = 160 << 10;
/** For a shorter form of that hash, the signs that its keywords ask for. */
const NEEDS = 192 << 10;
const LOWER_CASE = 0x20202020;
/** Above its offset, an answer has a bit for each length that may match there, from `KEYWORD_START` down. */
export const LENGTHS_SHIFT = 16;

/** The block holds the keywords' starts, each after a byte for the signs that it asks for, and one for its length. */
export function addKeywords(table: i32, blockLength: i32): void {
  for (let at = BLOCK + 2; at <= BLOCK + blockLength; at += byteAt(at - 1) + 2) {
    const length = byteAt(at - 1);
    const triple = quadAt(at) & 0x7fff;
    if (length > 3) setBit(table + QUADS, quadAt(at));
    else for (let last = 0; last < 32; last++) setBit(table + QUADS, triple | (last << 15));
    if (length > 4) setBit(table + QUADS, quadAt(at + 1));
    else setWord(table + QUADS + 4 * triple, -1);
    setBit(table + LENGTHS, triple * 8 + KEYWORD_START - length);
    setBit(table + STARTS, hashAt(at, length));
    const needs = table + NEEDS + (hashAt(at, length) >> 3);
    setByte(needs, byteAt(needs) | byteAt(at - 2));
  }
}

/** Answers with the offsets below `length` at which a keyword very likely starts, and gives their number. */
export function listKeywords(table: i32, length: i32): i32 {
  const marksEnd = markEvenOffsets(table, length);
  let count = 0;
  let at = 0;
  for (let mark = MARKS; mark < marksEnd; mark += 4) {
    const marked = wordAt(mark);
    if (at < marked - 1) at = marked - 1;
    for (; at <= marked + 1 && at < length; at++) {
      const lengths = lengthsAt(table, BLOCK + at);
      if (lengths !== 0) setWord(ANSWERS + 4 * count++, at | (lengths << LENGTHS_SHIFT));
    }
  }
  return count;
}

/** The signs that the keywords which may start at an answer's offset ask for. */
export function needsAt(table: i32, answer: i32): i32 {
  let needs = 0;
  for (let lengths = answer >> LENGTHS_SHIFT; lengths !== 0; lengths &= lengths - 1)
    needs |= byteAt(table + NEEDS + (hashAt(BLOCK + (answer & 0xffff), KEYWORD_START - lowestBit(lengths)) >> 3));
  return needs;
}

/** It has no branch that depends on the text, since a wrong guess costs more than several characters do. */
function markEvenOffsets(table: i32, length: i32): i32 {
  let mark = MARKS;
  let before = 0;
  for (let at = 0; at <= length + 2; at += 4) {
    const word = wordAt(BLOCK + at);
    // Each half holds two characters in its low ten bits.
    const pairs = (word & 0x1f001f) | ((word >> 3) & 0x3e003e0);
    setWord(mark, at - 2);
    mark += bitAt(table + QUADS, before | ((pairs & 0x3ff) << 10)) << 2;
    before = pairs >> 16;
    setWord(mark, at);
    mark += bitAt(table + QUADS, (pairs & 0x3ff) | (before << 10)) << 2;
  }
  return mark;
}

function lengthsAt(table: i32, at: i32): i32 {
  let found = 0;
  for (let lengths = byteAt(table + LENGTHS + (quadAt(at) & 0x7fff)); lengths !== 0; lengths &= lengths - 1)
    found |= bitAt(table + STARTS, hashAt(at, KEYWORD_START - lowestBit(lengths))) << lowestBit(lengths);
  return found;
}

function quadAt(at: i32): i32 {
  const word = wordAt(at);
  return (word & 31) | ((word >> 3) & 0x3e0) | ((word >> 6) & 0x7c00) | ((word >> 9) & 0xf8000);
}

/** Of 3 to 8 characters, in 18 bits. Its two words may overlap. */
function hashAt(at: i32, length: i32): i32 {
  const first = (wordAt(at) | LOWER_CASE) << (length === 3 ? 8 : 0);
  const last = length > 4 ? wordAt(at + length - 4) | LOWER_CASE : length;
  return times(times(first, 0x2c1b3c6d) ^ last, 0x297a2d39) >>> 14;
}

function bitAt(bits: i32, index: i32): i32 {
  return (wordAt(bits + ((index >> 5) << 2)) >> (index & 31)) & 1;
}

function setBit(bits: i32, index: i32): void {
  setByte(bits + (index >> 3), byteAt(bits + (index >> 3)) | (1 << (index & 7)));
}
