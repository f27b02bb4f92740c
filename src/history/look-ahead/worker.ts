import { openObjects } from '../../git/objects/store.js';
import type { Reader } from '../../look-ahead/worker.js';
import { prepareScan } from '../../scan/context.js';
import { blobScanOf } from '../blob-scan.js';
import { deltaForest, walkFamily } from '../blobs/delta-forest.js';
import { createTextScan } from '../blobs/scan-text.js';
import { Versions } from '../blobs/versions.js';
import { familyAt } from './family-list.js';
import type { HistoryJob, Sizes } from './index.js';

export async function familyReader({ repository, options, families }: HistoryJob): Promise<Reader<Sizes>> {
  const scan = blobScanOf(repository, await prepareScan(options, repository.root));
  const store = openObjects(repository);
  let versions = new Versions();
  const scanText = createTextScan({ of: (id) => versions.of(id) }, scan);
  return async (index) => {
    versions = new Versions();
    for (const version of familyAt(families, index)) versions.add(version);
    const read = new Set<string>();
    for (const family of deltaForest(store, versions.ids())) walkFamily(family, scanText, (id) => read.add(id));
    return {
      note: versions.all.map(({ id, size, found, verdict }) => (read.has(id) && !found && !verdict ? size : null)),
    };
  };
}
