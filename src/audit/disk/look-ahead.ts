import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { PIECE_BYTES } from '../../content/text-pieces.js';
import { type LookAhead, startLookAhead, WORTH_A_WORKER_BYTES } from '../../look-ahead/index.js';
import { fsPath } from '../../text/paths.js';
import type { Stray } from '../inspector.js';
import type { Run } from '../run.js';
import type { Knowledge } from '../searcher.js';
import type { DiskEntry } from './walk.js';

export interface AuditJob {
  root: string;
  /** One for each entry; undefined for those that a worker leaves alone. */
  paths: (string | undefined)[];
  knowledge: Knowledge;
}

/** Has a worker search the project's own files, if they are enough to pay for it. */
export function auditAhead(
  { root, files, knowledge }: Run,
  entries: readonly DiskEntry[],
): LookAhead<Stray[]> | undefined {
  const paths = entries.map(({ path, type }) =>
    type === 'file' && files.originOf(path) === 'project' ? path : undefined,
  );
  const job: AuditJob = { root, paths, knowledge };
  return isWorthAWorker(job) ? startLookAhead('audit', job, paths.length) : undefined;
}

function isWorthAWorker({ root, paths }: AuditJob): boolean {
  let bytes = 0;
  return paths.some((path) => {
    const size = path === undefined ? 0 : sizeOf(join(root, path));
    if (size <= PIECE_BYTES) bytes += size;
    return bytes >= WORTH_A_WORKER_BYTES;
  });
}

function sizeOf(path: string): number {
  try {
    return lstatSync(fsPath(path)).size;
  } catch {
    // It is reported when it is read.
    return 0;
  }
}
