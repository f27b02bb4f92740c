// All that the loops may do beside arithmetic, for when they run as JavaScript. primitives.wasm.ts is the compiled form.
import type { i32 } from './types.js';

let bytes: Uint8Array = new Uint8Array(0);
let view: DataView = new DataView(bytes.buffer);

export function attach(memory: ArrayBuffer): void {
  bytes = new Uint8Array(memory);
  view = new DataView(memory);
}

export function byteAt(at: i32): i32 {
  return bytes[at] as number;
}

export function setByte(at: i32, value: i32): void {
  bytes[at] = value;
}

/** Four bytes, the lowest first. */
export function wordAt(at: i32): i32 {
  return view.getInt32(at, true);
}

export function setWord(at: i32, value: i32): void {
  view.setInt32(at, value, true);
}

export function copyBytes(from: i32, to: i32, length: i32): void {
  bytes.copyWithin(to, from, from + length);
}

export function times(a: i32, b: i32): i32 {
  return Math.imul(a, b);
}

/** The place of the lowest bit that is set. There must be one. */
export function lowestBit(bits: i32): i32 {
  return 31 - Math.clz32(bits & -bits);
}

/** The place of the highest bit that is set, or -1. */
export function highestBit(bits: i32): i32 {
  return 31 - Math.clz32(bits);
}

/** A bit for each of 16 bytes, set if it lies from `low` to `high`. */
export function bitsWithin(at: i32, low: i32, high: i32): i32 {
  let bits = 0;
  for (let index = 0; index < 16; index++) {
    const byte = bytes[at + index] as number;
    if (byte >= low && byte <= high) bits |= 1 << index;
  }
  return bits;
}

export function bitsOf(at: i32, byte: i32): i32 {
  return bitsWithin(at, byte, byte);
}

/** Makes 16 bytes of as many UTF-16 units. A unit past 255 keeps its low byte, with the top bit set. */
export function narrow16(from: i32, to: i32): void {
  for (let index = 0; index < 16; index++) {
    const unit = view.getUint16(from + 2 * index, true);
    bytes[to + index] = unit > 255 ? unit | 0x80 : unit;
  }
}
