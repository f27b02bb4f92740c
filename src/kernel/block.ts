import type { Span } from '../text/spans.js';
import { kernel } from './index.js';
import { ANSWERS, BLOCK_SIZE, WIDE_BLOCK } from './layout.js';

/** A little more is copied than was asked for, so that the searches of one range can share a copy. */
const EXTRA = 32;

let heldText = '';
let heldStart = 0;
let heldEnd = 0;

/** Puts the text from `start` to `end` into the kernel's block, or as much as fits, and gives that length. */
export function copyBlock(text: string, start: number, end: number): number {
  const limit = Math.min(text.length, start + BLOCK_SIZE);
  const wanted = Math.min(end, limit);
  if (start !== heldStart || wanted > heldEnd || text !== heldText) {
    const { bytes, loops } = kernel();
    heldText = text;
    heldStart = start;
    heldEnd = Math.min(end + EXTRA, limit);
    bytes.write(text.slice(start, heldEnd), WIDE_BLOCK, 'utf16le');
    loops.narrowBlock(heldEnd - start);
  }
  return wanted - start;
}

/** One of the words with which the last loop answered. */
export function answerAt(index: number): number {
  return kernel().view.getInt32(ANSWERS + 4 * index, true);
}

/** Pairs of words, as offsets from `origin`. */
export function spansAt(at: number, count: number, origin: number): Span[] {
  const { view } = kernel();
  const offset = (index: number): number => view.getInt32(at + 4 * index, true) - origin;
  return Array.from({ length: count }, (_, index) => ({ start: offset(2 * index), end: offset(2 * index + 1) }));
}
