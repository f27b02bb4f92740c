import { remembered } from '../../remembered.js';
import type { Span } from '../../text/spans.js';
import type { Blob, Visitor } from './delta-forest.js';
import { BETWEEN_PARTS, Passages } from './passages.js';
import { isPlainText, type Known, scanPlain, search, settle } from './scan-plain.js';
import { traitsOf } from './traits.js';
import type { BlobScan } from './types.js';
import type { Versions } from './versions.js';
import { carriedPlaces, markWindows } from './windows.js';

const NOTHING: Span[] = [];

/** Scans plain text blobs, and gives undefined for any other. */
export function createTextScan(versions: Versions, scan: BlobScan): Visitor<Known[]> {
  const traitsFor = remembered(traitsOf);
  const passages = new Passages();

  /** Whether the windows hold nothing that looks like a match, or like the opening of something long. */
  const isQuiet = (blob: Blob, windows: number, path: string, reach: number): boolean => {
    const { bytes } = blob;
    // The first line can say what kind of file it is.
    const script = bytes[0] === 0x23 && bytes[1] === 0x21 ? `${bytes.toString('latin1', 0, 64).split('\n')[0]}\n` : '';
    const text = passages.unseen(blob, windows, script + path, reach);
    if (text === undefined) return true;
    const { matches, limited, far } = search(script ? [script, text].join(BETWEEN_PARTS) : text, path, scan);
    if (limited || far || matches.some(scan.wanted)) return false;
    passages.clear();
    return true;
  };

  /** What holds for a version, if that follows from its base and from the passages that were cleared before. */
  const deduce = (blob: Blob, path: string, before: Known | undefined): Known | undefined => {
    const traits = traitsFor(path);
    const reach = Math.max(scan.reach, traits.reach);
    if (traits.readWhole || reach >= blob.bytes.length || (before && !before.places)) return undefined;
    const windows = markWindows(blob, before !== undefined, reach);
    const places = before?.places?.length ? carriedPlaces(before.places, blob, windows) : NOTHING;
    return places && isQuiet(blob, windows, path, reach) ? { path, found: before?.found, places } : undefined;
  };

  return (blob, base) => {
    const { bytes } = blob;
    if (!isPlainText(bytes, scan)) return undefined;
    const known: Known[] = [];
    for (const version of versions.of(blob.id)) {
      const { path } = version;
      const before = base?.find((each) => each.path === path);
      const deduced = version.outlines ? undefined : deduce(blob, path, before);
      const now = deduced ?? scanPlain(bytes, version, scan);
      if (!now) return undefined;
      settle(version, bytes, now, scan.judgeFiles && traitsFor(path).mayBeDangerous);
      version.inherited = deduced !== undefined;
      known.push(now);
    }
    return known;
  };
}
