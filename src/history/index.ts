import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ScanResult } from '../findings/types.js';
import { holdsTrackedFiles } from '../git/enclosed.js';
import { conclude } from '../scan/conclude.js';
import type { ScanOptions } from '../scan/options.js';
import { requireRepository } from './repository.js';
import { scanRepository } from './scan-repository.js';

/** Scans all that any ref, stash or note reaches, in one repository or in many. */
export async function scanHistory(paths: readonly string[], options: ScanOptions): Promise<ScanResult> {
  if (paths.length > 1 || options.repos !== undefined || options.shard !== undefined) {
    return (await import('./many/scan-many.js')).scanMany(paths, options);
  }
  const folder = resolve(options.cwd ?? '.', paths[0] ?? '.');
  const repository = requireRepository(folder);
  const { context, raw } = await scanRepository(repository, options);
  // A clone that failed, or a submodule that is not checked out, leaves a folder with no sign of git.
  if (!repository.bare && realpathSync(folder) !== repository.root && !holdsTrackedFiles(folder))
    raw.warnings?.push(`${folder} is no clone. What was scanned is the repository around it, ${repository.root}.`);
  return conclude(context, raw, true);
}
