// Follows what is known of a version into a version that is stored as a delta on it. All offsets count bytes.
import type { Hit } from '../../detect/types.js';
import { spansAt } from '../../kernel/block.js';
import { kernel } from '../../kernel/index.js';
import { MARKS, PIECES } from '../../kernel/layout.js';
import { contains, type Span, touches } from '../../text/spans.js';
import type { Blob } from './delta-forest.js';

/** The bytes of a hit, or those of a long construct, in which a change may make a hit out of its sight. */
export interface Place extends Span {
  hit: Hit | undefined;
}

export interface Followed {
  /** The places that no change has come near. */
  intact: Place[];
  /** What is left of the others. */
  remains: Span[];
}

/** Each is compared with every piece and every window, and a delta may copy one any number of times. */
const MOST_PLACES = 1000;
const MOST_COMPARISONS = 1e6;

/** Comes right after the windows are marked. Undefined if there are too many places to follow. */
export function followPlaces(before: readonly Place[], blob: Blob, windowCount: number): Followed | undefined {
  const { bytes, pieces } = blob;
  if (before.length * (pieces + windowCount) > MOST_COMPARISONS) return undefined;
  const windows = spansAt(MARKS, windowCount, bytes.byteOffset);
  const followed: Followed = { intact: [], remains: [] };
  for (const place of before) {
    const copies = copiesOf(place, pieces);
    if (followed.intact.length + followed.remains.length + copies.length > MOST_PLACES) return undefined;
    const intact = copies.filter(
      (copy) => copy.end - copy.start === place.end - place.start && !windows.some((window) => touches(window, copy)),
    );
    for (const copy of copies) {
      if (intact.includes(copy)) followed.intact.push(copy);
      // A delta borrows short stretches from anywhere, and the windows are searched in any case.
      else if (intact.length === 0 || !windows.some((window) => contains(window, copy))) followed.remains.push(copy);
    }
  }
  return followed;
}

/** Where the pieces of a delta put the bytes of a place, or some of them. */
function copiesOf({ start, end, hit }: Place, pieces: number): Place[] {
  const { view } = kernel();
  const copies: Place[] = [];
  for (let piece = PIECES, at = 0; piece < PIECES + 8 * pieces; piece += 8) {
    const source = view.getInt32(piece, true);
    const length = view.getInt32(piece + 4, true);
    if (source >= 0 && source < end && start < source + length) {
      copies.push({ start: at + Math.max(0, start - source), end: at + Math.min(length, end - source), hit });
    }
    at += length;
  }
  return copies;
}
