import type { RawResult } from '../findings/collector.js';
import type { Repository } from '../git/locate.js';
import { type ObjectStore, openObjects } from '../git/objects/store.js';
import { type RefState, readRefs } from '../git/refs.js';
import { remembered } from '../remembered.js';
import { prepareScan, type ScanContext } from '../scan/context.js';
import type { ScanOptions } from '../scan/options.js';
import { blobScanOf } from './blob-scan.js';
import { scanVersion, scanVersions } from './blobs/index.js';
import { Versions } from './blobs/versions.js';
import { openCache } from './cache.js';
import { HeadVersions } from './head-versions.js';
import { scanBlobsAhead } from './look-ahead/index.js';
import { readHistory } from './read-history.js';
import { type HistoryLocation, reportSightings } from './report-sightings.js';
import { Sightings } from './sightings.js';
import { createWritingsScan } from './writings.js';

export interface RepositoryScan {
  context: ScanContext;
  raw: RawResult;
}

/** Reads each object once: commits and tags, then the trees' changes, then the blobs. */
export async function scanRepository(repository: Repository, options: ScanOptions): Promise<RepositoryScan> {
  options.onProgress?.('Reading refs');
  const context = await prepareScan(options, repository.root);
  const state = readRefs(repository);
  const store = openObjects(repository);
  try {
    const raw = await collect(repository, store, state, context);
    for (const finding of raw.findings) {
      const locations = finding.locations as HistoryLocation[];
      finding.atHead = locations.some(({ atHead }) => atHead);
      finding.pushed = locations.some(({ pushed }) => pushed);
    }
    return { context, raw };
  } finally {
    store.close();
  }
}

async function collect(
  repository: Repository,
  store: ObjectStore,
  state: RefState,
  context: ScanContext,
): Promise<RawResult> {
  const { options, collector, excludes } = context;
  const { unreachable, onProgress } = options;
  const scan = blobScanOf(repository, context);
  const cache = await openCache(repository, store, context);
  const writings = createWritingsScan(context, scan.wanted);
  const history = await readHistory(repository, store, state, {
    unreachable,
    onProgress,
    known: cache.known,
    isSettled: cache.isClean,
    onCommit: writings.addCommit,
  });

  const isExcluded = remembered(excludes);
  const sightings = new Sightings();
  const versions = new Versions();
  const read = history.changes.filter((change) => {
    const { path, kind, earlier } = change;
    const excluded = kind !== 'note' && isExcluded(path);
    if (excluded && earlier === undefined) sightings.skip(change, { path, reason: 'excluded' });
    if (!excluded && kind === 'submodule') sightings.skipSubmodule(change);
    if (!excluded && kind !== 'submodule' && cache.mustRead(change)) cache.outlines.recall(versions.add(change));
    return !excluded;
  });
  await scanVersions(store, versions, scan, (families) => scanBlobsAhead(repository, context, versions, families));
  sightings.addFiles(read, versions);
  writings.finish(history, read, sightings);

  const head = new HeadVersions(store, versions, scan, cache.outlines);
  await reportSightings({ repository, store, state, history, scan, head }, sightings.all(), collector);
  for (const each of [...history.failures, ...sightings.skipped.values()]) collector.skip(each);
  const { total, save } = cache.tally(history, versions);
  collector.count(total.bytes, total.files);
  const raw = await collector.finish(onProgress);
  if (raw.complete && save) {
    // The next scan reads these again, and is spared their search.
    const again = [...new Set([...sightings.blobs].flatMap((id) => versions.of(id)).concat(head.asked))];
    for (const version of again) if (version.inherited) await scanVersion(store, version, scan);
    save(sightings, cache.outlines.store(again, collector));
  }
  return raw;
}
