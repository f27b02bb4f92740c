import { type Dirent, existsSync, readdirSync, readlinkSync } from 'node:fs';
import { reasonOf } from '../errors.js';
import type { Skipped } from '../findings/types.js';
import { fsPath, pathFromBytes } from '../text/paths.js';
import { type Tracking, trackingOfRepository } from './ignored.js';

export interface TreeFile {
  /** As findings show it. */
  path: string;
  onDisk: string;
  /** Set for a link, which is never followed. */
  linkTarget?: Buffer;
}

export interface WalkOptions {
  excludes: (path: string) => boolean;
  /** `false` reads ignored files and dependency folders too. */
  ignore: boolean;
  /** The paths that are read though git ignores them. */
  readsIgnored?: (path: string) => boolean;
  onSkip: (skipped: Skipped) => void;
}

const DEPENDENCY_FOLDERS = new Set([
  'node_modules',
  'bower_components',
  'jspm_packages',
  '__pycache__',
  '.venv',
  '.tox',
  'site-packages',
]);

/** The files below a folder, in a stable order. `folder` is its own path with a closing `/`, or empty for the root. */
export function* walkTree(
  folder: string,
  onDisk: string,
  outer: Tracking,
  options: WalkOptions,
  onlyTracked = false,
): Generator<TreeFile> {
  const { excludes, ignore, onSkip } = options;
  let entries: Dirent<Buffer>[];
  let tracking: Tracking;
  try {
    entries = readdirSync(fsPath(onDisk), { withFileTypes: true, encoding: 'buffer' });
    tracking = ignore ? outer.enter(folder, onDisk) : outer;
  } catch (error) {
    onSkip({ path: folder || '.', reason: reasonOf(error), failed: true });
    return;
  }

  for (const entry of entries.sort((a, b) => a.name.compare(b.name))) {
    const name = pathFromBytes(entry.name);
    if (name === '.git') continue;
    const file = { path: folder + name + (entry.isDirectory() ? '/' : ''), onDisk: `${onDisk}/${name}` };
    const { path } = file;
    const skip = (reason: string): void => onSkip({ path: path.replace(/\/$/, ''), reason });
    const dependency = onlyTracked || (ignore && entry.isDirectory() && isDependencyFolder(name, file.onDisk));

    if (excludes(path)) skip('excluded');
    else if (tracking.isSubmodule(path)) skip('submodule');
    else if (dependency && !tracking.isTracked(path)) skip('untracked dependency folder');
    else if (ignore && tracking.isIgnored(path) && !options.readsIgnored?.(path)) skip('ignored by git');
    else if (entry.isFile()) yield file;
    else if (entry.isSymbolicLink()) yield* linkAt(file, options);
    else if (entry.isDirectory()) {
      const inner = trackingInside(file, tracking, options);
      if (inner) yield* walkTree(path, file.onDisk, inner, options, dependency);
    } else skip('a pipe, socket or device');
  }
}

/** A link with its target, unless that cannot be read, as in a folder that may be listed and not entered. */
function linkAt(file: TreeFile, { onSkip }: WalkOptions): TreeFile[] {
  try {
    const linkTarget = readlinkSync(fsPath(file.onDisk), 'buffer');
    onSkip({ path: file.path, reason: 'link, not followed' });
    return [{ ...file, linkTarget }];
  } catch (error) {
    onSkip({ path: file.path, reason: reasonOf(error), failed: true });
    return [];
  }
}

/** A clone inside the folder has its own tracked and ignored files. */
function trackingInside({ path, onDisk }: TreeFile, outer: Tracking, options: WalkOptions): Tracking | undefined {
  if (!existsSync(`${onDisk}/.git/HEAD`) || outer.isTracked(path)) return outer;
  try {
    return trackingOfRepository(onDisk, path, options.ignore);
  } catch (error) {
    options.onSkip({ path, reason: reasonOf(error), failed: true });
    return undefined;
  }
}

function isDependencyFolder(name: string, onDisk: string): boolean {
  return DEPENDENCY_FOLDERS.has(name) || (/env/i.test(name) && existsSync(`${onDisk}/pyvenv.cfg`));
}
