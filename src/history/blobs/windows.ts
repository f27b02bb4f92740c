import { spansAt } from '../../kernel/block.js';
import { kernel } from '../../kernel/index.js';
import { MARKS, PIECES } from '../../kernel/layout.js';
import type { Span } from '../../text/spans.js';
import type { Blob } from './delta-forest.js';

/** Has the kernel mark the parts of a blob in which a match can differ from its base's, and gives their number. */
export function markWindows({ bytes, pieces, baseSize }: Blob, hasBase: boolean, reach: number): number {
  const { loops } = kernel();
  const start = bytes.byteOffset;
  const end = start + bytes.length;
  return hasBase ? loops.markWindows(pieces, baseSize, start, end, reach) : loops.markWhole(start, end);
}

/** Where these places of the base are in the blob; undefined unless each is copied whole, and outside all windows. */
export function carriedPlaces(places: readonly Span[], { bytes, pieces }: Blob, count: number): Span[] | undefined {
  if (places.length * (2 * pieces + count) > 1e6) return undefined;
  const windows = spansAt(MARKS, count, bytes.byteOffset);
  const carried: Span[] = [];
  for (const place of places) {
    const moved = movedPlace(place, pieces);
    if (!moved || windows.some(({ start, end }) => start <= moved.end && moved.start <= end)) return undefined;
    carried.push(moved);
  }
  return carried;
}

function movedPlace(place: Span, pieces: number): Span | undefined {
  const { view } = kernel();
  for (let piece = PIECES, at = 0; piece < PIECES + 8 * pieces; piece += 8) {
    const start = view.getInt32(piece, true);
    const length = view.getInt32(piece + 4, true);
    if (start >= 0 && start <= place.start && place.end <= start + length) {
      return { start: at + place.start - start, end: at + place.end - start };
    }
    at += length;
  }
  return undefined;
}
