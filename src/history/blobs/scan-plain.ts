import { isArchive, isPdf, lfsPointerId } from '../../content/content.js';
import { toHits } from '../../content/hits.js';
import { judgeFile } from '../../detect/files/index.js';
import type { Match, OnFarSign } from '../../detect/types.js';
import { type DecodedText, decodeText } from '../../text/encoding.js';
import { mergeSpans, type Span } from '../../text/spans.js';
import { filledIn, outlinesOf } from './outlines.js';
import type { Place } from './places.js';
import type { BlobScan, Found, Version } from './types.js';

/** What is known of one version, for the versions that are stored as deltas on it. */
export interface Known {
  path: string;
  found: Found | undefined;
  /** Where its hits and long constructs are. Undefined if a change anywhere may change what is found. */
  places: Place[] | undefined;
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
  const hits = matches.some(scan.wanted) ? toHits(text, matches).filter(scan.wanted) : [];
  // How a value that is not written in ASCII reads depends on the bytes of the whole file.
  const local = !far && hits.every(({ start, end }) => !/[^\0-\x7f]/.test(text.slice(start, end)));
  return {
    path,
    found: hits.length > 0 ? { hits, unread: [] } : undefined,
    places: local ? placesOf(hits, extents, decoded) : undefined,
  };
}

export function settle(version: Version, bytes: Buffer, { found }: Known, judgeName: boolean): void {
  version.size = bytes.length;
  version.found = found;
  version.inherited = false;
  if (judgeName) version.verdict = judgeFile(version.path, bytes);
}

export function search(text: string, path: string, { detector }: BlobScan): Searched {
  const searched: Searched = { matches: [], limited: false, far: false, extents: [] };
  const onLimit = (): void => {
    searched.limited = true;
  };
  const onFarSign: OnFarSign = (extent) => {
    if (extent) searched.extents.push(extent);
    else searched.far = true;
  };
  searched.matches = detector.scanText(text, path, undefined, onLimit, onFarSign);
  return searched;
}

function placesOf(hits: readonly Match[], extents: readonly Span[], decoded: DecodedText): Place[] {
  return [
    ...inBytes(hits, decoded).map((span, index) => ({ ...span, hit: hits[index] })),
    ...inBytes(mergeSpans(extents), decoded).map((span) => ({ ...span, hit: undefined })),
  ];
}

/** `spans` are sorted by their start. */
function inBytes(spans: readonly Span[], { text, charset, bom }: DecodedText): Span[] {
  const lengthOf = (start: number, end: number): number =>
    charset === 'utf8' ? Buffer.byteLength(text.slice(start, end)) : end - start;
  let offset = 0;
  let start = bom ? 3 : 0;
  return spans.map((span) => {
    start += lengthOf(offset, span.start);
    offset = span.start;
    return { start, end: start + lengthOf(span.start, span.end) };
  });
}
