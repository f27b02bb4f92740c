import { ANSWERS, BLOCK, SIGN_PAIRS } from '../layout.js';
import { bitsOf, byteAt, lowestBit, setWord, wordAt } from '../primitives.js';
import type { i32 } from '../types.js';
import { needsAt } from './keywords.js';
import { mayTell } from './telling.js';

/** The signs have the top byte of an answer. Its lowest bit is for no sign, and is always set. */
export const SIGNS_SHIFT = 24;
export const ANY_LINE = 1;
export const ALL_SIGNS = 0xff;
/** The last of the signs. */
const TELLING = 0x80;
/** A longer line counts as having every sign, so that no character is read without end. */
const LONGEST_LINE = 256;

/**
 * Adds to each answer of `listKeywords` the signs that its keywords ask for, from its offset to the end of its line.
 * Keeps those that have one, and gives their number. A line that goes on past `length` has the signs of `beyond`.
 */
export function keepWithSigns(table: i32, count: i32, length: i32, granted: i32, beyond: i32): i32 {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const answer = wordAt(ANSWERS + 4 * index);
    const start = BLOCK + (answer & 0xffff);
    const needs = needsAt(table, answer);
    let signs = granted | ANY_LINE;
    if ((needs & ~signs & ~TELLING) !== 0) signs |= signsOnLine(start, BLOCK + length, needs, beyond) & ~TELLING;
    if ((needs & ~signs & TELLING) !== 0 && mayTell(start, BLOCK + length)) signs |= TELLING;
    if ((needs & signs) !== 0) setWord(ANSWERS + 4 * kept++, answer | (signs << SIGNS_SHIFT));
  }
  return kept;
}

function signsOnLine(start: i32, end: i32, needs: i32, beyond: i32): i32 {
  let signs = 0;
  for (let at = start; at < start + LONGEST_LINE; at += 16) {
    const stops = bitsOf(at, 10) | (end - at < 16 ? 1 << (end - at) : 0);
    const onLine = (stops & -stops) - 1;
    for (let rest = needs & ~TELLING & ~ANY_LINE; rest !== 0; rest &= rest - 1) {
      const pair = SIGN_PAIRS + 2 * lowestBit(rest);
      if (((bitsOf(at, byteAt(pair)) | bitsOf(at, byteAt(pair + 1))) & onLine) !== 0) signs |= rest & -rest;
    }
    if (stops !== 0) return end - at < 16 && onLine === (1 << (end - at)) - 1 ? signs | beyond : signs;
  }
  return ALL_SIGNS;
}
