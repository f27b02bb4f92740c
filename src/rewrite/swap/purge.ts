import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../errors.js';
import type { Repository } from '../../git/locate.js';
import { LEAN_ARGUMENTS } from '../../git/objects/lean.js';
import { openObjects } from '../../git/objects/store.js';
import { gitText, runGit } from '../../git/run.js';
import { counted } from '../../text/quote.js';
import { filesUnder, removeLeftovers } from '../backup/logs.js';
import type { RefMove } from '../types.js';

/** Deletes every object that the new refs do not reach, and checks that the old tips went. */
export async function purge(repository: Repository, moves: readonly RefMove[]): Promise<void> {
  const cwd = repository.root;
  removeLeftovers(repository);
  for (const path of commitGraphsOf(repository)) rmSync(path, { recursive: true, force: true });
  // git never deletes from a pack with this mark, which a local clone of a partial clone inherits.
  for (const path of filesUnder(join(repository.commonDir, 'objects', 'pack'))) {
    if (path.endsWith('.promisor')) rmSync(path);
  }
  if (!repository.bare) await purgeIndex(repository);
  await runGit(['pack-refs', '--all'], { cwd });
  // No search for new deltas: the stored ones are kept, and the new objects were written as deltas.
  await runGit([...LEAN_ARGUMENTS, 'repack', '-a', '-d', '-q', '--window=0', '--no-write-bitmap-index'], { cwd });
  await prune(cwd);

  const store = openObjects(repository);
  const targets = new Set(moves.map((move) => move.new));
  const left = moves.find(({ old, new: target }) => old && target && !targets.has(old) && store.has(old));
  store.close();
  if (!left) return;
  throw new UserError(
    `The refs are rewritten, but the old ${left.name} (${left.old}) is still in the repository. Find what holds it ` +
      `with "git for-each-ref --contains ${left.old}", delete that, and run "cleanfork rewrite --apply" again.`,
  );
}

/** Where git may keep a file and a folder that name the old commits. */
export function commitGraphsOf({ commonDir }: Repository): string[] {
  return ['commit-graph', 'commit-graphs'].map((name) => join(commonDir, 'objects', 'info', name));
}

/** git only warns of an object that it may not delete. A loose copy of one that stays does no harm. */
async function prune(cwd: string): Promise<void> {
  const { stderr } = await runGit(['prune', '--expire=now'], { cwd });
  if (stderr === '') return;
  const left = (await gitText(['prune', '--expire=now', '--dry-run'], { cwd })).match(/^[\da-f]{40,64}(?= )/gm);
  if (!left) return;
  const complaint = stderr.split('\n').find((line) => left.some((id) => line.includes(id.slice(2)))) ?? stderr.trim();
  throw new UserError(
    `The refs are rewritten, but git could not delete ${counted(left.length, 'old object')} (${complaint}). ` +
      'Mend the permissions in the folder of objects.',
  );
}

/**
 * The index remembers the sides of the last conflict, which keeps their blobs alive. Its untracked cache and its shared
 * parts remember old names; git makes both again if the config asks for them.
 */
async function purgeIndex({ root, gitDir }: Repository): Promise<void> {
  const settings = ['-c', 'core.splitIndex=false', '-c', 'core.untrackedCache=false'];
  const flags = ['--clear-resolve-undo', '--no-split-index', '--no-untracked-cache'];
  await runGit([...settings, 'update-index', ...flags], { cwd: root });
  for (const name of readdirSync(gitDir)) if (name.startsWith('sharedindex.')) rmSync(join(gitDir, name));
}
