import type { Pack, PackEntry } from '../git/objects/pack.js';
import { kernel } from '../kernel/index.js';
import { DELTA, DELTA_SIZE } from '../kernel/layout.js';

/**
 * Writes a packed object into the kernel's memory at `at`, from its base there if it has one, and gives its size; -1 if
 * it needs more `room` or is damaged. A few hundred bytes after it may be spoilt.
 */
export function buildObject(
  pack: Pack,
  entry: PackEntry,
  base: number,
  baseSize: number,
  at: number,
  room: number,
): number {
  const { bytes, loops } = kernel();
  const { type, size } = entry;
  if (type) return size <= room && pack.inflateInto(entry, bytes, at) ? size : -1;
  if (size > DELTA_SIZE || !pack.inflateInto(entry, bytes, DELTA)) return -1;
  return loops.applyDelta(DELTA, DELTA + size, base, baseSize, at, room);
}
