import { existsSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { UserError } from '../errors.js';
import type { ScanResult } from '../findings/types.js';
import { stagedChanges } from '../git/changes.js';
import { refuseDamagedClone } from '../git/enclosed.js';
import type { GitOptions } from '../git/environment.js';
import { gitLinesSync, gitPath, gitTextSync } from '../git/run-light.js';
import { scanAdded } from './added.js';
import { conclude } from './conclude.js';
import { prepareScan, type ScanContext } from './context.js';
import type { ScanOptions } from './options.js';
import { scanCommits } from './scan-commits.js';

/** `scan --staged` and `scan --since`, in the repository that holds `folder`. */
export async function scanChanges(folder: string | undefined, options: ScanOptions): Promise<ScanResult> {
  const cwd = resolve(options.cwd ?? '.', folder ?? '.');
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory())
    throw new UserError(`${cwd} is not a folder. This scan finds the changed files itself, so name none.`);
  // Called from someone's own hook, it must read the index that git is committing.
  const inheritRepository = folder === undefined && cwd === resolve('.');
  const root = resolve(cwd, gitTextSync(['rev-parse', '--show-cdup'], { cwd, inheritRepository }));
  if (!inheritRepository) refuseDamagedClone(cwd, root);
  const git = { cwd: root, inheritRepository };
  const context = await prepareScan(options, root);
  if (options.since === undefined) await scanAdded(context, [{ changes: stagedChanges(git) }], git);
  else await scanCommits(context, commitsSince(options.since, context, git), git);
  return conclude(context, await context.collector.finish(), false);
}

function commitsSince(ref: string, { collector }: ScanContext, git: GitOptions): string[] {
  // CI servers give all zeros as the commit before a new branch.
  const fromStart = /^0{40,64}$/.test(ref);
  const base = fromStart
    ? ''
    : gitTextSync(['rev-parse', '-q', '--verify', '--end-of-options', `${ref}^{commit}`], { ...git, allowExit: [1] });
  if (!base && !fromStart)
    throw new UserError(
      `"${ref}" names no commit here. Check its spelling, or fetch it: a CI checkout is often shallow.`,
    );
  const commits = gitLinesSync(['rev-list', '--topo-order', '--reverse', base ? `${base}..HEAD` : 'HEAD', '--'], git);

  const shallow = gitPath('shallow', git);
  const edges = new Set(existsSync(shallow) ? readFileSync(shallow, 'latin1').split('\n') : []);
  const edge = commits.find((id) => edges.has(id));
  if (edge) {
    const reason = `this clone is shallow, so commits before ${edge.slice(0, 7)} were not scanned; run "git fetch --unshallow"`;
    collector.skip({ path: `${ref}..HEAD`, reason, failed: true });
  }
  return commits;
}
