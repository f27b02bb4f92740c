import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { reasonOf, UserError } from '../errors.js';
import { findRepository } from '../git/locate.js';
import { remembered } from '../remembered.js';
import { adviceOnPath } from '../system-error.js';
import { isInside } from '../text/paths.js';
import { trackingOfPlainFolder, trackingOfRepository } from './ignored.js';
import { type TreeFile, type WalkOptions, walkTree } from './tree.js';

/** A file or folder that the user named. */
export interface Target {
  onDisk: string;
  kind: 'file' | 'folder' | 'pipe';
  /** Its repository's root, or else the folder scanned. */
  root: string;
  inRepository: boolean;
  /** The folder that paths are shown from: `root`, or one that holds all the roots where the targets have several. */
  top: string;
}

export function resolveTargets(paths: readonly string[], cwd: string): Target[] {
  const repositoryOf = remembered(findRepository);
  const targets: Omit<Target, 'top'>[] = [];
  for (const given of paths) {
    const { onDisk, kind } = inspect(resolve(cwd, given), given);
    const folder = kind === 'folder' ? onDisk : dirname(onDisk);
    const repository = repositoryOf(folder);
    if (repository?.bare && repository.root === onDisk) {
      throw new UserError(
        `${given} is a git directory, whose files say nothing. Run "cleanfork scan --history" on it.`,
      );
    }
    // With several folders, or a file, paths from the current folder tell them apart.
    const here = realpathSync(cwd);
    const plainRoot = (kind !== 'folder' || paths.length > 1) && isInside(here, onDisk) ? here : folder;
    const inRepository = repository !== undefined && !repository.bare;
    targets.push({ onDisk, kind, inRepository, root: inRepository ? repository.root : plainRoot });
  }
  let top = targets[0]?.root ?? cwd;
  while (!targets.every(({ root }) => isInside(top, root)) && dirname(top) !== top) top = dirname(top);
  return targets.map((target) => ({ ...target, top }));
}

/** The files of a target. One that was named itself is read even if git ignores it. */
export function* filesOf({ onDisk, kind, root, inRepository, top }: Target, options: WalkOptions): Generator<TreeFile> {
  const folderOf = (place: string): string => relative(top, place).split(sep).join('/').replace(/.$/s, '$&/');
  const folder = folderOf(onDisk);
  const path = folder.slice(0, -1);
  if (path && options.excludes(kind === 'folder' ? folder : path)) options.onSkip({ path, reason: 'excluded' });
  else if (kind === 'pipe')
    options.onSkip({ path, reason: 'it is a pipe, socket or device; pipe it to "cleanfork scan -"', failed: true });
  else if (kind === 'file') yield { path, onDisk };
  else {
    const tracking = inRepository
      ? trackingOfRepository(root, folderOf(root), options.ignore)
      : trackingOfPlainFolder();
    yield* walkTree(folder, onDisk, tracking, options);
  }
}

function inspect(path: string, given: string): Pick<Target, 'onDisk' | 'kind'> {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return { onDisk: realpathSync(path), kind: 'folder' };
    return { onDisk: join(realpathSync(dirname(path)), basename(path)), kind: stats.isFile() ? 'file' : 'pipe' };
  } catch (error) {
    throw new UserError(`Cannot read ${given}, because ${reasonOf(error)}. ${adviceOnPath(error)}`);
  }
}
