import { type LookAhead, type Sharing, startLookAhead } from '../look-ahead/index.js';
import type { TreeFile } from '../sources/tree.js';
import type { ScanContext } from './context.js';
import type { ScanOptions } from './options.js';

export interface ScanJob {
  options: ScanOptions;
  root: string;
  folder: string;
  files: readonly TreeFile[];
}

/** More workers would not keep the scan under its bound on memory. A file with a note costs it nothing. */
const SHARING: Sharing = { mostWorkers: 3, stretches: 1 };

/** A file that holds nothing at all gets a note of its size, and is not read again. */
export function scanAhead({ options, root, folder }: ScanContext, files: readonly TreeFile[]): LookAhead<number> {
  const job: ScanJob = { options: forWorker(options), root, folder, files };
  return startLookAhead('scan', job, files.length, SHARING);
}

/** Those that say what is searched for. */
export function forWorker(options: ScanOptions): ScanOptions {
  const { config, cwd, severity, confidence, categories, maxSize, ignore, entropy, values } = options;
  return { config, cwd, severity, confidence, categories, maxSize, ignore, entropy, values, baseline: false };
}
