import { BLOCK, WIDE_BLOCK } from '../layout.js';
import { narrow16 } from '../primitives.js';
import type { i32 } from '../types.js';

/** Gives each character one byte, so that an offset in the block is one in the text. */
export function narrowBlock(length: i32): void {
  for (let at = 0; at < length; at += 16) narrow16(WIDE_BLOCK + 2 * at, BLOCK + at);
}
