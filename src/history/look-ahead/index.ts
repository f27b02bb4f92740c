import type { Repository } from '../../git/locate.js';
import type { ScanContext } from '../../scan/context.js';
import type { ScanOptions } from '../../scan/options.js';
import { type Family, idsIn } from '../blobs/delta-forest.js';
import type { Ahead } from '../blobs/index.js';
import type { Version } from '../blobs/types.js';
import type { Versions } from '../blobs/versions.js';
import { type FamilyList, listFamilies } from './family-list.js';

export interface HistoryJob {
  repository: Repository;
  options: ScanOptions;
  families: FamilyList;
}

/** For each version in the job's order, its size if it holds nothing at all. */
export type Sizes = (number | null)[];

/** In versions. On a shorter history, the optimizer's work in a second thread eats up the gain. */
const WORTH_A_WORKER = 20_000;
/** A worker takes up to 100 MB, which must fit under the scan's bound on memory. */
const MOST_RESIDENT_BYTES = 290 << 20;
const SHARING = { mostWorkers: 1, stretches: 1 };

/** Has another core search the families from the last one on. Undefined where that would not pay. */
export async function scanBlobsAhead(
  repository: Repository,
  { options }: ScanContext,
  versions: Versions,
  families: readonly Family[],
): Promise<Ahead | undefined> {
  if (versions.all.length < WORTH_A_WORKER || process.memoryUsage.rss() > MOST_RESIDENT_BYTES) return undefined;
  const { startLookAhead } = await import('../../look-ahead/index.js');
  const { forWorker } = await import('../../scan/look-ahead.js');
  const listed: Version[] = [];
  const ends = families.map((family) => {
    for (const id of idsIn(family)) for (const version of versions.of(id)) listed.push(version);
    return listed.length;
  });
  const job: HistoryJob = { repository, options: forWorker(options), families: listFamilies(listed, ends) };
  const { noteOn, stop } = startLookAhead<Sizes>('history', job, families.length, SHARING);
  return {
    stop,
    quietIn: (index) => {
      const first = ends[index - 1] ?? 0;
      const sizes = noteOn(index)?.map((size, at) => [listed[first + at] as Version, size ?? undefined] as const);
      return sizes && new Map(sizes);
    },
  };
}
