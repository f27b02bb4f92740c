// Follows the hits of a version into a version that is stored as a delta on it.
import type { Match } from '../../detect/types.js';
import { spansAt } from '../../kernel/block.js';
import { kernel } from '../../kernel/index.js';
import { MARKS, PIECES } from '../../kernel/layout.js';
import type { Span } from '../../text/spans.js';
import type { Blob } from './delta-forest.js';

/** The bytes on which a hit may rest. */
export interface Place extends Span {
  hit: Match;
}

export interface Followed {
  places: Place[];
  /** The hits that are near a change. They count only if they are found again. */
  touched: Match[];
}

/** A value that is written more often is a word, and most changes will touch it. */
const MOST_OCCURRENCES = 16;

/** Comes right after the windows are marked. Undefined if a hit may be gone, or if there are too many to follow. */
export function followPlaces(before: readonly Place[], blob: Blob, windowCount: number): Followed | undefined {
  const { bytes, pieces } = blob;
  if (before.length * (2 * pieces + windowCount + before.length) > 1e6) return undefined;
  const windows = spansAt(MARKS, windowCount, bytes.byteOffset);
  const places: Place[] = [];
  const touched: Match[] = [];
  for (const place of before) {
    const moved = movedPlace(place, pieces);
    if (moved && !windows.some(({ start, end }) => start <= moved.end && moved.start <= end)) places.push(moved);
    else if (!touched.some((hit) => isSameFind(hit, place.hit))) touched.push(place.hit);
  }
  const followed = places.filter((place) => !touched.some((hit) => isSameFind(hit, place.hit)));
  for (const hit of touched) {
    const occurrences = occurrencesOf(hit, bytes);
    if (occurrences.length === 0 || occurrences.length > MOST_OCCURRENCES) return undefined;
    followed.push(...occurrences);
  }
  return { places: followed, touched };
}

/** Whether the matches in the changed lines are all of known hits, and hold each hit that was touched. */
export function bringsNoNews(matches: readonly Match[], { places, touched }: Followed): boolean {
  return (
    matches.every((match) => places.some(({ hit }) => isSameFind(hit, match))) &&
    touched.every((hit) => matches.some((match) => isSameFind(hit, match)))
  );
}

function isSameFind(a: Match, b: Match): boolean {
  return (
    a.value === b.value &&
    a.rule.severity === b.rule.severity &&
    a.category === b.category &&
    a.allowed === b.allowed &&
    a.encoding === b.encoding
  );
}

function movedPlace(place: Place, pieces: number): Place | undefined {
  const { view } = kernel();
  for (let piece = PIECES, at = 0; piece < PIECES + 8 * pieces; piece += 8) {
    const start = view.getInt32(piece, true);
    const length = view.getInt32(piece + 4, true);
    if (start >= 0 && start <= place.start && place.end <= start + length) {
      return { start: at + place.start - start, end: at + place.end - start, hit: place.hit };
    }
    at += length;
  }
  return undefined;
}

/** None for a hit that is not written as it reads. It stops at one too many. */
function occurrencesOf(hit: Match, bytes: Buffer): Place[] {
  const { value, encoding, start, end } = hit;
  const found: Place[] = [];
  if (encoding || value.length !== end - start) return found;
  for (let at = bytes.indexOf(value); at >= 0 && found.length <= MOST_OCCURRENCES; at = bytes.indexOf(value, at + 1))
    found.push({ start: at, end: at + value.length, hit });
  return found;
}
