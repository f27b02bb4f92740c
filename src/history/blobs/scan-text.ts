import { remembered } from '../../remembered.js';
import { lookClosely } from './close-look.js';
import type { Blob, Visitor } from './delta-forest.js';
import { BETWEEN_PARTS, markWindows, Passages } from './passages.js';
import { type Followed, followPlaces, type Place } from './places.js';
import { isPlainText, type Known, scanPlain, search, settle } from './scan-plain.js';
import { traitsOf } from './traits.js';
import type { BlobScan, Version } from './types.js';
import type { Versions } from './versions.js';

const NOTHING: Followed = { intact: [], remains: [] };

/** Scans plain text blobs, and gives undefined for any other. */
export function createTextScan(versions: Pick<Versions, 'of'>, scan: BlobScan): Visitor<Known[]> {
  const traitsFor = remembered(traitsOf);
  const passages = new Passages();

  /** Whether these parts of a file hold nothing, and the start of nothing that goes on outside them. */
  const isQuiet = (text: string, path: string): boolean => {
    const { matches, limited, far, extents } = search(text, path, scan);
    return !limited && !far && extents.length === 0 && !matches.some(scan.wanted);
  };

  /** Takes the cheapest of three ways that settles a version: its new passages alone, a close look, or all its text. */
  const read = (blob: Blob, version: Version, before: Known | undefined): Known | undefined => {
    const { bytes } = blob;
    const { path } = version;
    const traits = traitsFor(path);
    const reach = Math.max(scan.reach, traits.reach);
    if (version.outlines || traits.readWhole || reach >= bytes.length || (before && !before.places))
      return scanPlain(bytes, version, scan);
    const windows = markWindows(blob, before !== undefined, reach);
    const followed = before?.places?.length ? followPlaces(before.places, blob, windows) : NOTHING;
    if (!followed) return scanPlain(bytes, version, scan);
    const { intact, remains } = followed;
    const script = scriptLineOf(bytes);
    const name = script + path;
    const text = passages.unseen(blob, windows, name, reach);
    const quiet = text === undefined || isQuiet(script ? [script, text].join(BETWEEN_PARTS) : text, path);
    if (quiet) passages.clear();
    if (quiet && remains.length === 0) return deduced(path, intact, before);

    // A search has overwritten the kernel's marks.
    const parts = quiet ? [] : passages.unseenSpans(blob, markWindows(blob, before !== undefined, reach), name, reach);
    const places = lookClosely({ bytes, path, reach }, [...parts, ...remains], intact, scan);
    const known =
      places && !bringsNews(places, before) ? deduced(path, places, before) : scanPlain(bytes, version, scan);
    if (known?.places) passages.clearBeside(blob, parts, known.places, name, reach);
    return known;
  };

  return (blob, base) => {
    const { bytes } = blob;
    if (!isPlainText(bytes, scan)) return undefined;
    const known: Known[] = [];
    for (const version of versions.of(blob.id)) {
      const { path } = version;
      const before = base?.find((each) => each.path === path);
      const now = read(blob, version, before);
      if (!now) return undefined;
      settle(version, bytes, now, scan.judgeFiles && traitsFor(path).mayBeDangerous);
      known.push(now);
    }
    return known;
  };
}

/** The first line can say what kind of file it is. */
function scriptLineOf(bytes: Buffer): string {
  return bytes[0] === 0x23 && bytes[1] === 0x21 ? `${bytes.toString('latin1', 0, 64).split('\n')[0]}\n` : '';
}

/** A new value takes a whole search, so that nothing is reported on less. */
function bringsNews(places: readonly Place[], before: Known | undefined): boolean {
  const values = new Set(before?.found?.hits.map(({ value }) => value));
  return places.some(({ hit }) => hit && !values.has(hit.value));
}

/** It shares its base's list of hits where it can, since most versions of a long history do. */
function deduced(path: string, places: Place[], before: Known | undefined): Known {
  if (places.length === 0) return { path, found: undefined, places, inherited: true };
  const hits = places.flatMap(({ hit }) => hit ?? []);
  const earlier = before?.found?.hits ?? [];
  const isSame = hits.length === earlier.length && hits.every((hit, index) => hit === earlier[index]);
  const found = isSame ? before?.found : hits.length > 0 ? { hits, unread: [] } : undefined;
  return { path, found, places, inherited: true };
}
