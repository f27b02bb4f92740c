import { BASE64_DIGITS } from '../layout.js';
import { byteAt, setByte } from '../primitives.js';
import type { i32 } from '../types.js';

/** A run is decoded only if this many bytes in a row, somewhere in it, are text. */
const SAMPLE_BYTES = 12;

/** Notes the value of each character of base64, in both its alphabets. */
export function listDigits(): void {
  for (let index = 0; index < 26; index++) {
    setByte(BASE64_DIGITS + 0x41 + index, index);
    setByte(BASE64_DIGITS + 0x61 + index, 26 + index);
  }
  for (let index = 0; index < 10; index++) setByte(BASE64_DIGITS + 0x30 + index, 52 + index);
  setByte(BASE64_DIGITS + 0x2b, 62);
  setByte(BASE64_DIGITS + 0x2d, 62);
  setByte(BASE64_DIGITS + 0x2f, 63);
  setByte(BASE64_DIGITS + 0x5f, 63);
}

/**
 * A bit for each number of characters that may be dropped from the start of a run, so that the rest decodes to some
 * text. The run may be a part of one that is `whole` characters long. In a long one, the samples do not overlap.
 */
export function textShifts(start: i32, end: i32, whole: i32, isHex: boolean): i32 {
  const group = isHex ? 2 : 4;
  const length = isHex ? 24 : 16;
  let shifts = 0;
  for (let shift = 0; shift < group; shift++) {
    let at = start + shift;
    while (at + length <= end) {
      const fault = lastFault(at, isHex);
      if (fault < 0) break;
      // No sample that holds the faulty byte need be tried.
      at += whole > 4 * length ? length : group * (1 + (isHex ? fault : thirdOf(fault)));
    }
    if (at + length <= end) shifts |= 1 << shift;
  }
  return shifts;
}

/** The last byte of a sample that is no text, or -1. A single NUL between characters is UTF-16. */
function lastFault(sample: i32, isHex: boolean): i32 {
  let next = 1;
  for (let index = SAMPLE_BYTES - 1; index >= 0; index--) {
    const byte = isHex ? hexByte(sample + 2 * index) : base64Byte(sample, index);
    if (byte > 126 || (byte < 32 && byte !== 9 && byte !== 10 && byte !== 13 && (byte !== 0 || next === 0)))
      return index;
    next = byte;
  }
  return -1;
}

function hexByte(at: i32): i32 {
  const high = byteAt(at);
  const low = byteAt(at + 1);
  return (((high & 15) + (high >> 6) * 9) << 4) | ((low & 15) + (low >> 6) * 9);
}

function base64Byte(sample: i32, index: i32): i32 {
  const groups = thirdOf(index);
  const at = sample + index + groups;
  const pair = (byteAt(BASE64_DIGITS + byteAt(at)) << 6) | byteAt(BASE64_DIGITS + byteAt(at + 1));
  return (pair >> (4 - 2 * (index - 3 * groups))) & 0xff;
}

/** For a number below 32. */
function thirdOf(number: i32): i32 {
  return (number * 11) >> 5;
}
