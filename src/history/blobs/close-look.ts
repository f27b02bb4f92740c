import { type DecodedText, decodeText } from '../../text/encoding.js';
import { contains, mergeSpans, type Span, touches } from '../../text/spans.js';
import { inCharacters, linesAround } from './offsets.js';
import type { Place } from './places.js';
import { placesOf, search, wantedHits } from './scan-plain.js';
import type { BlobScan } from './types.js';

export interface Look {
  bytes: Buffer;
  path: string;
  reach: number;
}

/** Each may show that a construct goes on past the parts. After that many, one search of the whole blob is cheaper. */
const MOST_SEARCHES = 3;
/** Each is compared with every match. */
const MOST_PARTS = 100;

/**
 * Searches some parts of a blob with all its text in sight, and with them each long construct that they touch. Gives
 * the places in those parts, and the `intact` ones elsewhere; undefined if the blob is better searched whole.
 */
export function lookClosely(
  { bytes, path, reach }: Look,
  parts: readonly Span[],
  intact: readonly Place[],
  scan: BlobScan,
): Place[] | undefined {
  let decoded: DecodedText | undefined;
  const constructsOf = (places: readonly Place[]): Span[] =>
    linesAround(
      bytes,
      places.filter(({ hit }) => !hit),
      reach,
    );
  // A hit may be a wrapped block, which is found again only if all of it is searched.
  const known = [...constructsOf(intact), ...linesAround(bytes, intact, 0)];
  let covered = linesAround(bytes, parts, reach);
  for (let searches = 0; searches < MOST_SEARCHES && covered.length <= MOST_PARTS; searches++) {
    covered = withTouched(covered, known);
    if (2 * covered.reduce((sum, { start, end }) => sum + end - start, 0) > bytes.length) return undefined;
    decoded ??= decodeText(bytes);
    const ranges = inCharacters(covered, bytes, decoded);
    const isInRanges = (span: Span): boolean => ranges.some((range) => touches(range, span));
    const { matches, limited, far, extents } = search(decoded.text, path, scan, ranges);
    if (limited || far) return undefined;
    const hits = wantedHits(decoded.text, matches.filter(isInRanges), scan);
    const places = placesOf(hits, extents.filter(isInRanges), decoded);
    if (!places) return undefined;
    const needed = constructsOf(places);
    if (needed.every((span) => covered.some((each) => contains(each, span))))
      return intact.filter((place) => !covered.some((each) => touches(each, place))).concat(places);
    covered = mergeSpans([...covered, ...needed]);
  }
  return undefined;
}

/** The spans, and those of the others that are joined to one, also by way of each other. */
function withTouched(spans: readonly Span[], others: readonly Span[]): Span[] {
  return mergeSpans([...spans, ...others]).filter((merged) => spans.some((span) => contains(merged, span)));
}
