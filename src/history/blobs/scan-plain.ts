import { isArchive, isPdf, lfsPointerId } from '../../content/content.js';
import { toHits } from '../../content/hits.js';
import { judgeFile } from '../../detect/files/index.js';
import type { Hit, Match, OnFarSign } from '../../detect/types.js';
import { type DecodedText, decodeText } from '../../text/encoding.js';
import { mergeSpans, type Span } from '../../text/spans.js';
import { inBytes } from './offsets.js';
import { filledIn, outlinesOf } from './outlines.js';
import type { Place } from './places.js';
import type { BlobScan, Found, Version } from './types.js';

/** What is known of one version, for the versions that are stored as deltas on it. */
export interface Known {
  path: string;
  found: Found | undefined;
  /** Where its hits and long constructs are. Undefined if a change anywhere may change what is found. */
  places: Place[] | undefined;
  /** As in `Version`. */
  inherited: boolean;
}

interface Searched {
  matches: Match[];
  /** Something could not be decoded. */
  limited: boolean;
  /** The text holds the opening of something that may be of any length. */
  far: boolean;
  /** Of the constructs that are longer than the lines around a change. */
  extents: Span[];
}

export function isPlainText(bytes: Buffer, { maxSize = bytes.length }: BlobScan): boolean {
  if (bytes.length > maxSize || (bytes.length > 0 && (bytes[0] as number) >= 0xfe)) return false;
  return !bytes.includes(0) && !isArchive(bytes) && !isPdf(bytes) && !lfsPointerId(bytes);
}

/** Searches all of a version that is plain text. Undefined if that leaves something undecoded. */
export function scanPlain(bytes: Buffer, version: Version, scan: BlobScan): Known | undefined {
  const { path, outlines } = version;
  const decoded = decodeText(bytes);
  const { text } = decoded;
  // Outlines do not say whether the text holds a far sign, so it may.
  const { matches, limited, far, extents } = outlines
    ? { matches: filledIn(text, outlines), limited: false, far: true, extents: [] }
    : search(text, path, scan);
  if (limited) return undefined;
  version.outlines ??= outlinesOf(text, matches);
  const hits = wantedHits(text, matches, scan);
  return {
    path,
    found: hits.length > 0 ? { hits, unread: [] } : undefined,
    places: far ? undefined : placesOf(hits, extents, decoded),
    inherited: false,
  };
}

export function wantedHits(text: string, matches: readonly Match[], { wanted }: BlobScan): Hit[] {
  return matches.some(wanted) ? toHits(text, matches).filter(wanted) : [];
}

export function settle(version: Version, bytes: Buffer, { found, inherited }: Known, judgeName: boolean): void {
  version.size = bytes.length;
  version.found = found;
  version.inherited = inherited;
  if (judgeName) version.verdict = judgeFile(version.path, bytes);
}

export function search(text: string, path: string, { detector }: BlobScan, ranges?: readonly Span[]): Searched {
  const searched: Searched = { matches: [], limited: false, far: false, extents: [] };
  const onLimit = (): void => {
    searched.limited = true;
  };
  const onFarSign: OnFarSign = (extent) => {
    if (extent) searched.extents.push(extent);
    else searched.far = true;
  };
  searched.matches = detector.scanText(text, path, ranges, onLimit, onFarSign);
  return searched;
}

/** Undefined if a hit is not written in ASCII: how that reads depends on the bytes of the whole file. */
export function placesOf(hits: readonly Hit[], extents: readonly Span[], decoded: DecodedText): Place[] | undefined {
  if (hits.length + extents.length === 0) return [];
  if (hits.some(({ start, end }) => /[^\0-\x7f]/.test(decoded.text.slice(start, end)))) return undefined;
  return [
    ...inBytes(hits, decoded).map((span, index) => ({ ...span, hit: hits[index] })),
    ...inBytes(mergeSpans(extents), decoded).map((span) => ({ ...span, hit: undefined })),
  ];
}
