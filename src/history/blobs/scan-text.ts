import { isArchive, isPdf, lfsPointerId } from '../../content/content.js';
import { toHits } from '../../content/hits.js';
import { judgeFile } from '../../detect/files/index.js';
import type { Match } from '../../detect/types.js';
import { remembered } from '../../remembered.js';
import { type DecodedText, decodeText } from '../../text/encoding.js';
import type { Span } from '../../text/spans.js';
import type { Blob, Visitor } from './delta-forest.js';
import { holdsFarKeyword, traitsOf } from './far-context.js';
import { Passages } from './passages.js';
import type { BlobScan, Found, Version } from './types.js';
import type { Versions } from './versions.js';
import { carriedPlaces, changedWindows } from './windows.js';

/** What is known of one version, for the versions that are stored as deltas on it. */
interface Known {
  path: string;
  found: Found | undefined;
  /** Where its hits are. Undefined if a change anywhere may change what is found. */
  places: Span[] | undefined;
}

const NOTHING: Span[] = [];
const BETWEEN_WINDOWS = '\n\n';

/** Scans plain text blobs, and gives undefined for any other. */
export function createTextScan(versions: Versions, scan: BlobScan): Visitor<Known[]> {
  const traitsFor = remembered(traitsOf);
  const isQuiet = createQuietTest(scan);

  /** What holds for a version, if that follows from its base and from the passages that were cleared before. */
  const deduce = (blob: Blob, path: string, before: Known | undefined): Known | undefined => {
    const traits = traitsFor(path);
    const reach = Math.max(scan.reach, traits.reach);
    if (traits.readWhole || reach >= blob.bytes.length || (before && !before.places)) return undefined;
    const windows = before ? changedWindows(blob, reach) : [{ start: 0, end: blob.bytes.length }];
    const places = before?.places?.length ? carriedPlaces(before.places, blob, windows) : NOTHING;
    return places && isQuiet(blob, windows, path, reach) ? { path, found: before?.found, places } : undefined;
  };

  return (blob, base) => {
    const { bytes } = blob;
    if (!isPlainText(bytes) || bytes.length > (scan.maxSize ?? bytes.length)) return undefined;
    const known: Known[] = [];
    for (const version of versions.of(blob.id)) {
      const { path } = version;
      const deduced = deduce(
        blob,
        path,
        base?.find((each) => each.path === path),
      );
      const now = deduced ?? scanAll(bytes, version, scan);
      if (!now) return undefined;
      version.size = bytes.length;
      version.found = now.found;
      version.inherited = deduced !== undefined;
      if (scan.judgeFiles && traitsFor(path).mayBeDangerous) version.verdict = judgeFile(path, bytes);
      known.push(now);
    }
    return known;
  };
}

/** Whether the windows hold nothing that looks like a match, or like the opening of something long. */
function createQuietTest(scan: BlobScan): (blob: Blob, windows: Span[], path: string, reach: number) => boolean {
  const passages = new Passages();
  return (blob, windows, path, reach) => {
    const { bytes } = blob;
    // The first line can say what kind of file it is.
    const script = bytes[0] === 0x23 && bytes[1] === 0x21 ? `${bytes.toString('latin1', 0, 64).split('\n')[0]}\n` : '';
    const spans = passages.unseen(blob, windows, script + path, reach);
    if (spans.length === 0) return true;
    const text = [...(script ? [script] : []), ...spans.map((span) => textOf(bytes, span))].join(BETWEEN_WINDOWS);
    let quiet = !holdsFarKeyword(text);
    const onLimit = (): void => {
      quiet = false;
    };
    if (quiet && scan.detector.scanText(text, path, undefined, onLimit).some(scan.wanted)) return false;
    if (quiet) passages.clear();
    return quiet;
  };
}

function textOf(bytes: Buffer, { start, end }: Span): string {
  const text = bytes.toString('utf8', start, end);
  return text.includes('\ufffd') || text.startsWith('\ufeff') ? decodeText(bytes.subarray(start, end)).text : text;
}

function scanAll(bytes: Buffer, { path }: Version, scan: BlobScan): Known | undefined {
  const decoded = decodeText(bytes);
  let limited = false;
  const matches = scan.detector.scanText(decoded.text, path, undefined, () => {
    limited = true;
  });
  if (limited) return undefined;
  const hits = matches.length > 0 ? toHits(decoded.text, matches).filter(scan.wanted) : [];
  // How a value that is not written in ASCII reads depends on the bytes of the whole file.
  const local =
    !holdsFarKeyword(decoded.text) &&
    hits.every(({ start, end }) => !/[^\0-\x7f]/.test(decoded.text.slice(start, end)));
  return {
    path,
    found: hits.length > 0 ? { hits, unread: [] } : undefined,
    places: local ? byteSpans(hits, decoded) : undefined,
  };
}

/** `matches` are sorted by their start. */
function byteSpans(matches: readonly Match[], { text, charset, bom }: DecodedText): Span[] {
  const lengthOf = (start: number, end: number): number =>
    charset === 'utf8' ? Buffer.byteLength(text.slice(start, end)) : end - start;
  let offset = 0;
  let start = bom ? 3 : 0;
  return matches.map((match) => {
    start += lengthOf(offset, match.start);
    offset = match.start;
    return { start, end: start + lengthOf(match.start, match.end) };
  });
}

function isPlainText(bytes: Buffer): boolean {
  return (bytes[0] ?? 0) < 0xfe && !bytes.includes(0) && !isArchive(bytes) && !isPdf(bytes) && !lfsPointerId(bytes);
}
