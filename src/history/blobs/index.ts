import type { ObjectStore } from '../../git/objects/store.js';
import { createPacer } from '../pacer.js';
import { deltaForest, type Family, loneBlob, walkFamily } from './delta-forest.js';
import { isPlainText, scanPlain, settle } from './scan-plain.js';
import { createTextScan } from './scan-text.js';
import { scanWhole, smallBlob } from './scan-whole.js';
import type { BlobScan, Version } from './types.js';
import type { Versions } from './versions.js';

/** What others have read of the families. */
export interface Ahead {
  /** Ask in their order. Gives each version of one, with its size if it holds nothing; undefined if none was read. */
  quietIn: (index: number) => Map<Version, number | undefined> | undefined;
  stop: () => void;
}

/**
 * Scans every version, and notes on it what was found. Packed text is read along its deltas, so that what a version
 * shares with its base is matched once. All else, and all that this way cannot settle, is scanned whole.
 */
export async function scanVersions(
  store: ObjectStore,
  versions: Versions,
  scan: BlobScan,
  startAhead?: (families: readonly Family[]) => Promise<Ahead | undefined>,
): Promise<void> {
  const unsettled = new Set(versions.ids());
  const total = unsettled.size;
  const pace = createPacer(scan.onProgress, 'Scanning files', total);
  const scanText = createTextScan(versions, scan);
  const families = deltaForest(store, unsettled);
  const ahead = await startAhead?.(families);
  const visit: typeof scanText = (blob, base) => (unsettled.has(blob.id) ? scanText(blob, base) : undefined);
  const onSettled = (id: string): void => void unsettled.delete(id);
  try {
    for (const [index, family] of families.entries()) {
      const quiet = ahead?.quietIn(index);
      if (!quiet || !settleQuiet(quiet, versions, onSettled)) walkFamily(family, quiet ? visit : scanText, onSettled);
      if (pace.due()) await pace.report(total - unsettled.size);
    }
  } finally {
    ahead?.stop();
  }
  let done = total - unsettled.size;
  for (const id of unsettled) {
    const bytes = store.packed(id) ? undefined : smallBlob(store, id);
    const isText = bytes && scanText(loneBlob(id, bytes), undefined);
    if (!isText) await scanWhole(store, versions.of(id), scan);
    if (pace.due()) await pace.report(done);
    done++;
  }
}

/** Settles each blob that holds nothing under any of its names, and says whether that is all of them. */
function settleQuiet(
  sizes: ReadonlyMap<Version, number | undefined>,
  versions: Versions,
  onSettled: (id: string) => void,
): boolean {
  let isAll = true;
  for (const [version, size] of sizes) {
    if (size === undefined || versions.of(version.id).some((other) => sizes.get(other) === undefined)) isAll = false;
    else {
      version.size = size;
      version.inherited = true;
      onSettled(version.id);
    }
  }
  return isAll;
}

/** Scans one version by itself, so that what is found is its own, on its own lines. */
export async function scanVersion(store: ObjectStore, version: Version, scan: BlobScan): Promise<void> {
  const bytes = smallBlob(store, version.id);
  const known = bytes && isPlainText(bytes, scan) ? scanPlain(bytes, version, scan) : undefined;
  if (!bytes || !known) return scanWhole(store, [version], scan);
  settle(version, bytes, known, scan.judgeFiles);
}
