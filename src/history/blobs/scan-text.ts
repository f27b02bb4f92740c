import type { Match } from '../../detect/types.js';
import { remembered } from '../../remembered.js';
import type { Blob, Visitor } from './delta-forest.js';
import { BETWEEN_PARTS, markWindows, Passages } from './passages.js';
import { bringsNoNews, type Followed, followPlaces, stillFound } from './places.js';
import { isPlainText, type Known, scanPlain, search, settle } from './scan-plain.js';
import { traitsOf } from './traits.js';
import type { BlobScan } from './types.js';
import type { Versions } from './versions.js';

const NO_MATCHES: readonly Match[] = [];
const NOTHING: Followed = { places: [], touched: [], gone: [] };

/** Scans plain text blobs, and gives undefined for any other. */
export function createTextScan(versions: Versions, scan: BlobScan): Visitor<Known[]> {
  const traitsFor = remembered(traitsOf);
  const passages = new Passages();

  /** The wanted matches in the windows; undefined if those cannot be judged without the rest of the blob. */
  const matchesIn = (blob: Blob, windows: number, path: string, reach: number): readonly Match[] | undefined => {
    const { bytes } = blob;
    // The first line can say what kind of file it is.
    const script = bytes[0] === 0x23 && bytes[1] === 0x21 ? `${bytes.toString('latin1', 0, 64).split('\n')[0]}\n` : '';
    const text = passages.unseen(blob, windows, script + path, reach);
    if (text === undefined) return NO_MATCHES;
    const { matches, limited, far, extents } = search(script ? [script, text].join(BETWEEN_PARTS) : text, path, scan);
    if (limited || far || extents.length > 0) return undefined;
    if (matches.some(scan.wanted)) return matches.filter(scan.wanted);
    passages.clear();
    return NO_MATCHES;
  };

  /** What holds for a version, if that follows from its base and from the passages that were cleared before. */
  const deduce = (blob: Blob, path: string, before: Known | undefined): Known | undefined => {
    const traits = traitsFor(path);
    const reach = Math.max(scan.reach, traits.reach);
    if (traits.readWhole || reach >= blob.bytes.length || (before && !before.places)) return undefined;
    const windows = markWindows(blob, before !== undefined, reach);
    const followed = before?.places?.length ? followPlaces(before.places, blob, windows) : NOTHING;
    const matches = followed && matchesIn(blob, windows, path, reach);
    if (!matches || !bringsNoNews(matches, followed)) return undefined;
    return { path, found: stillFound(before?.found, followed), places: followed.places };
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
