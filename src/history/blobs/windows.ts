import { kernel } from '../../kernel/index.js';
import type { Span } from '../../text/spans.js';
import type { Blob } from './delta-forest.js';

const LONGEST_LINE_WALKED = 1 << 14;

/**
 * The parts of a blob in which a match can differ from its base's: each insertion and each join of two copies, with
 * `reach` bytes on both sides, widened to whole lines and whole wrapped blocks. They are in order and do not touch.
 */
export function changedWindows({ bytes, pieces, baseSize }: Blob, reach: number): Span[] {
  const { reachBack, reachOn } = kernel().loops;
  const origin = bytes.byteOffset;
  const windows: Span[] = [];
  // Changes that are near each other are gathered first, so that the lines around them are walked once.
  let from = 0;
  let to = -1;
  const flush = (): void => {
    const last = windows.at(-1);
    // Far inside the last window, as on one long line, there is nothing to add.
    if (to < 0 || (last && (last.end === bytes.length || to + LONGEST_LINE_WALKED < last.end))) return;
    const start = reachBack(origin + from, origin + (last?.end ?? 0), reach) - origin;
    const end = reachOn(origin + to, origin + bytes.length, reach) - origin;
    if (last && start <= last.end + 1) last.end = Math.max(last.end, end);
    else windows.push({ start, end });
  };
  const cover = (start: number, end: number): void => {
    if (to < 0 || start > to + 2 * reach) {
      flush();
      from = start;
    }
    to = end;
  };
  let at = 0;
  let follows = 0;
  for (let index = 0; index < pieces.length; index += 2) {
    const start = pieces[index] as number;
    const length = pieces[index + 1] as number;
    if (start < 0) cover(at, at + length);
    else if (start !== follows) cover(at, at);
    follows = start < 0 ? -1 : start + length;
    at += length;
  }
  if (follows !== baseSize) cover(at, at);
  flush();
  return windows;
}

/** Where these places of the base are in the blob; undefined unless each is copied whole, and outside all windows. */
export function carriedPlaces(places: readonly Span[], { pieces }: Blob, windows: readonly Span[]): Span[] | undefined {
  if (places.length * (pieces.length + windows.length) > 1e6) return undefined;
  const carried: Span[] = [];
  for (const place of places) {
    const moved = movedPlace(place, pieces);
    if (!moved || windows.some(({ start, end }) => start <= moved.end && moved.start <= end)) return undefined;
    carried.push(moved);
  }
  return carried;
}

function movedPlace(place: Span, pieces: readonly number[]): Span | undefined {
  for (let index = 0, at = 0; index < pieces.length; index += 2) {
    const start = pieces[index] as number;
    const length = pieces[index + 1] as number;
    if (start >= 0 && start <= place.start && place.end <= start + length) {
      return { start: at + place.start - start, end: at + place.end - start };
    }
    at += length;
  }
  return undefined;
}
