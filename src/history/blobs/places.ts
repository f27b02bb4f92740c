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
    const { hit } = place;
    const copies = copiesOf(place, pieces);
    const isIntact = (copy: Span): boolean =>
      copy.end - copy.start === place.end - place.start &&
      !windows.some(({ start, end }) => start <= copy.end && copy.start <= end);
    if (hit) {
      const moved = copies.find(isIntact);
      if (moved) places.push(moved);
      else if (!isAmong(near, hit)) near.push(hit);
      continue;
    }
    // What lies within a window is searched anyway. Any other part of a construct may now belong to another.
    for (const copy of copies) {
      if (isIntact(copy)) places.push(copy);
      else if (!windows.some(({ start, end }) => start <= copy.start && copy.end <= end)) return undefined;
    }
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

/** It stops at one too many. */
function occurrencesOf(hit: Match, bytes: Buffer): Place[] {
  const { value } = hit;
  const found: Place[] = [];
  for (let at = bytes.indexOf(value); at >= 0 && found.length <= MOST_OCCURRENCES; at = bytes.indexOf(value, at + 1))
    found.push({ start: at, end: at + value.length, hit });
  return found;
}
