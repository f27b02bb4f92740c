// Follows the hits of a version into a version that is stored as a delta on it.
import type { Match } from '../../detect/types.js';
import { spansAt } from '../../kernel/block.js';
import { kernel } from '../../kernel/index.js';
import { MARKS, PIECES } from '../../kernel/layout.js';
import type { Span } from '../../text/spans.js';
import type { Blob } from './delta-forest.js';
import type { Found } from './types.js';

/** The bytes on which a hit may rest, or those of a long construct, in which a change may make a hit out of sight. */
export interface Place extends Span {
  hit: Match | undefined;
}

export interface Followed {
  places: Place[];
  /** The hits that are near a change. They count only if they are found again. */
  touched: Match[];
  /** The hits whose value is written nowhere any more. */
  gone: Match[];
}

/** A value that is written more often is a word, and most changes will touch it. */
const MOST_OCCURRENCES = 16;

/** Comes right after the windows are marked. Undefined if what became of a place takes the whole blob to tell. */
export function followPlaces(before: readonly Place[], blob: Blob, windowCount: number): Followed | undefined {
  const { bytes, pieces } = blob;
  if (before.length * (2 * pieces + windowCount + before.length) > 1e6) return undefined;
  const windows = spansAt(MARKS, windowCount, bytes.byteOffset);
  const places: Place[] = [];
  const near: Match[] = [];
  for (const place of before) {
    const moved = movedPlace(place, pieces);
    if (moved && !windows.some(({ start, end }) => start <= moved.end && moved.start <= end)) places.push(moved);
    else if (!place.hit) return undefined;
    else if (!isAmong(near, place.hit)) near.push(place.hit);
  }
  const followed: Followed = { places: places.filter(({ hit }) => !isAmong(near, hit)), touched: [], gone: [] };
  for (const hit of near) {
    if (hit.encoding || hit.value.length !== hit.end - hit.start) return undefined;
    const occurrences = occurrencesOf(hit, bytes);
    // A value of several lines may have hidden a lesser match that lies outside the windows.
    if (occurrences.length > MOST_OCCURRENCES || (occurrences.length === 0 && hit.value.includes('\n')))
      return undefined;
    (occurrences.length > 0 ? followed.touched : followed.gone).push(hit);
    followed.places.push(...occurrences);
  }
  return followed;
}

/** Whether the matches in the changed lines are all of known hits, and hold each hit that was touched. */
export function bringsNoNews(matches: readonly Match[], { places, touched }: Followed): boolean {
  return (
    matches.every((match) => places.some(({ hit }) => hit && isSameFind(hit, match))) &&
    touched.every((hit) => isAmong(matches, hit))
  );
}

/** What is left of a base's hits. */
export function stillFound(found: Found | undefined, { gone }: Followed): Found | undefined {
  if (!found || gone.length === 0) return found;
  const hits = found.hits.filter((hit) => !isAmong(gone, hit));
  return hits.length > 0 ? { ...found, hits } : undefined;
}

function isAmong(matches: readonly Match[], hit: Match | undefined): boolean {
  return hit !== undefined && matches.some((match) => isSameFind(match, hit));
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

/** It stops at one too many. */
function occurrencesOf(hit: Match, bytes: Buffer): Place[] {
  const { value } = hit;
  const found: Place[] = [];
  for (let at = bytes.indexOf(value); at >= 0 && found.length <= MOST_OCCURRENCES; at = bytes.indexOf(value, at + 1))
    found.push({ start: at, end: at + value.length, hit });
  return found;
}
