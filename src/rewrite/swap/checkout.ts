import { copyFileSync, existsSync, lstatSync, mkdirSync, readFileSync, rmSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../../errors.js';
import type { GitOptions } from '../../git/environment.js';
import { GitError } from '../../git/git-error.js';
import type { Repository } from '../../git/locate.js';
import { LEAN_ARGUMENTS } from '../../git/objects/lean.js';
import { gitText, runGit } from '../../git/run.js';
import { fsPath, pathToBytes, splitNul } from '../../text/paths.js';
import { unwritableFiles } from '../access.js';
import { workFolderOf } from '../backup/folder.js';
import { refuseIfAny } from '../preconditions.js';

export interface Checkout {
  from: string;
  to: string;
}

interface Difference {
  path: string;
  /** In `to`; all zeros where it has no such path. */
  mode: string;
  id: string;
  /** `from` has no such path. */
  added: boolean;
}

/**
 * Brings the index and the working tree from one commit to another. Files under `kept` are never deleted or
 * overwritten, and git refuses to overwrite any other that has changed. It can be run again after a kill.
 * A `trial` only finds out whether the move would work.
 */
export async function moveCheckout(
  repository: Repository,
  { from, to }: Checkout,
  kept: readonly string[],
  { trial = false } = {},
): Promise<void> {
  const cwd = repository.root;
  const folder = workFolderOf(repository);
  const objects = objectEnvironment(repository);
  const withIndex = (name: string): GitOptions => ({ cwd, env: { ...objects, GIT_INDEX_FILE: join(folder, name) } });
  const own = trial ? withIndex('index') : { cwd, env: objects };
  const index = join(repository.gitDir, 'index');
  if (trial && existsSync(index)) copyFileSync(index, join(folder, 'index'));

  const keep = new Set(kept);
  const differences = await differencesOf(own, from, to);
  const onDisk = differences.filter(({ path }) => statOf(cwd, path));
  const arrived = await alreadyWritten(cwd, onDisk);
  const settled = onDisk.filter(({ path }) => keep.has(path) || arrived.has(path));
  if (trial) {
    const toWrite = differences.filter(({ path }) => !keep.has(path) && !arrived.has(path));
    refuseIfAny(unwritableFiles(toWrite.filter((each) => isWritten(cwd, each)).map(({ path }) => join(cwd, path))));
    refuseToOverwriteUntracked(cwd, onDisk, new Set(settled));
  }
  let start = from;
  if (settled.length > 0) {
    // git leaves a file alone if the index and both trees agree on it.
    const input = pathToBytes(settled.map(({ mode, id, path }) => `${mode} ${id}\t${path}\0`).join(''));
    const scratch = withIndex('start-index');
    await runGit(['read-tree', '--no-sparse-checkout', from], scratch);
    for (const options of [scratch, own]) await runGit(['update-index', '-z', '--index-info'], { ...options, input });
    start = await gitText(['write-tree'], scratch);
  }
  await runGit([...LEAN_ARGUMENTS, 'update-index', '-q', '--ignore-submodules', '--refresh'], {
    ...own,
    allowExit: [1],
  });
  const args = ['read-tree', '-m', '-u', '--no-recurse-submodules', ...(trial ? ['-n'] : []), start, to];
  for (let path = await fileInTheWay(args, own); path !== undefined; path = await fileInTheWay(args, own)) {
    if (trial || !(await isHalfWritten(cwd, to, path))) {
      throw inTheWay(path);
    }
    rmSync(join(cwd, path));
  }
}

/** Whether git will touch the disk for it. It does not for a submodule, or where a sparse checkout has no folder. */
function isWritten(cwd: string, { path, mode }: Difference): boolean {
  return mode !== '160000' && statOf(cwd, dirname(path)) !== undefined;
}

function inTheWay(path: string): UserError {
  return new UserError(
    `${path} has edits that would be overwritten, though "git status" may not show them. Move it aside and try again.`,
  );
}

/** git spares an untracked file only if it is not ignored. */
function refuseToOverwriteUntracked(cwd: string, onDisk: readonly Difference[], settled: Set<Difference>): void {
  // Where letter case does not count, a tracked file may answer to the new name.
  const tracked = new Set(onDisk.flatMap(({ path, added }) => (added ? [] : path.toLowerCase())));
  for (const each of onDisk) {
    const { path, added } = each;
    if (added && !settled.has(each) && !tracked.has(path.toLowerCase()) && !statOf(cwd, path)?.isDirectory())
      throw inTheWay(path);
  }
}

/** Runs `git read-tree`, and gives the file for which it refuses, if it does. */
async function fileInTheWay(args: readonly string[], options: GitOptions): Promise<string | undefined> {
  try {
    await runGit([...LEAN_ARGUMENTS, ...args], options);
    return undefined;
  } catch (error) {
    const complaint = /(?:Entry|Untracked working tree file) '(.*)' (?:not uptodate|would be overwritten)/s;
    const path = error instanceof GitError ? complaint.exec(error.stderr)?.[1] : undefined;
    if (path === undefined) throw error;
    return path;
  }
}

/** Whether a file is just the start of what git is to write there, as a kill or a full disk leaves it. */
async function isHalfWritten(cwd: string, commit: string, path: string): Promise<boolean> {
  if (!statOf(cwd, path)?.isFile()) return false;
  const { status, stdout } = await runGit(['cat-file', '--filters', `${commit}:${path}`], { cwd, allowExit: [128] });
  const written = readFileSync(join(cwd, path));
  return status === 0 && written.equals(stdout.subarray(0, written.length));
}

/** Undefined if nothing is at the path. */
export function statOf(root: string, path: string): Stats | undefined {
  try {
    return lstatSync(fsPath(join(root, path)));
  } catch {
    return undefined;
  }
}

/** git reads the repository's objects and the work folder's, and writes only to the latter. */
function objectEnvironment(repository: Repository): Record<string, string> {
  const folder = join(workFolderOf(repository), 'objects');
  mkdirSync(folder, { recursive: true });
  // In quotes, a colon in the path does not split it.
  const own = JSON.stringify(join(repository.commonDir, 'objects'));
  return { GIT_OBJECT_DIRECTORY: folder, GIT_ALTERNATE_OBJECT_DIRECTORIES: own };
}

async function differencesOf(options: GitOptions, from: string, to: string): Promise<Difference[]> {
  const fields = splitNul((await runGit(['diff-tree', '-r', '-z', '--no-renames', from, to], options)).stdout);
  return fields.flatMap((field, index) => {
    const [, mode = '', , id = '', status] = field.split(' ');
    return index % 2 ? [] : [{ path: fields[index + 1] as string, mode, id, added: status === 'A' }];
  });
}

/** The files that an interrupted run has written already. */
async function alreadyWritten(cwd: string, differences: readonly Difference[]): Promise<Set<string>> {
  const files = differences.filter(
    ({ mode, path }) => mode.startsWith('100') && !/^"|[\r\n]/.test(path) && statOf(cwd, path)?.isFile(),
  );
  if (files.length === 0) return new Set();
  const input = pathToBytes(files.map(({ path }) => `${path}\n`).join(''));
  const ids = (await gitText([...LEAN_ARGUMENTS, 'hash-object', '--stdin-paths'], { cwd, input })).split('\n');
  return new Set(files.filter(({ id }, index) => id === ids[index]).map(({ path }) => path));
}
