import type { ObjectStore } from '../../git/objects/store.js';
import { createPacer } from '../pacer.js';
import { deltaForest, loneBlob, walkFamily } from './delta-forest.js';
import { isPlainText, scanPlain, settle } from './scan-plain.js';
import { createTextScan } from './scan-text.js';
import { scanWhole, smallBlob } from './scan-whole.js';
import type { BlobScan, Version } from './types.js';
import type { Versions } from './versions.js';

/**
 * Scans every version, and notes on it what was found. Packed text is read along its deltas, so that what a version
 * shares with its base is matched once. All else, and all that this way cannot settle, is scanned whole.
 */
export async function scanVersions(store: ObjectStore, versions: Versions, scan: BlobScan): Promise<void> {
  const unsettled = new Set(versions.ids());
  const total = unsettled.size;
  const pace = createPacer(scan.onProgress, 'Scanning files', total);
  const scanText = createTextScan(versions, scan);
  const visit: typeof scanText = (blob, base) => {
    const state = scanText(blob, base);
    if (state) unsettled.delete(blob.id);
    return state;
  };
  for (const family of deltaForest(store, unsettled)) {
    walkFamily(family, visit);
    if (pace.due()) await pace.report(total - unsettled.size);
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

/** Scans one version by itself, so that what is found is its own, on its own lines. */
export async function scanVersion(store: ObjectStore, version: Version, scan: BlobScan): Promise<void> {
  const bytes = smallBlob(store, version.id);
  const known = bytes && isPlainText(bytes, scan) ? scanPlain(bytes, version, scan) : undefined;
  if (!bytes || !known) return scanWhole(store, [version], scan);
  settle(version, bytes, known, scan.judgeFiles);
}
