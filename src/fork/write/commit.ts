import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { isolatedGit, porcelain } from '../../git/isolated.js';
import { pathToBytes } from '../../text/paths.js';
import type { ProjectFile } from '../source/files.js';
import { committingAs, type Person } from './identity.js';

const QUICK_PACKING = {
  GIT_CONFIG_COUNT: '2',
  // `git add` then streams each file into one pack: faster than an object for each, and in bounded memory. `git commit`
  // reads no file to count its lines; `--quiet` would do that too, but after a silent command simple-git waits 50 ms.
  GIT_CONFIG_KEY_0: 'core.bigFileThreshold',
  GIT_CONFIG_VALUE_0: '1',
  GIT_CONFIG_KEY_1: 'core.compression',
  GIT_CONFIG_VALUE_1: '1',
  // git sets up zlib anew for each file, and glibc would each time get that memory from the system and give it back.
  MALLOC_TOP_PAD_: String(4 << 20),
};

/** Commits all that lies in a new repository's folder, ignored or not. */
export async function commitAll(
  cwd: string,
  files: readonly ProjectFile[],
  author: Person,
  message: string,
): Promise<void> {
  await isolatedGit(['add', '--all', '--force'], { cwd, env: QUICK_PACKING });
  const submodules = files.filter(isSha1Submodule).map(({ path, bytes }) => `160000 ${bytes()}\t${path}`);
  await updateIndex(cwd, ['--index-info'], submodules);
  // Some disks, as on Windows, cannot mark a file as executable.
  const executables = files.filter(({ kind, permissions }) => kind === 'file' && permissions & 0o100);
  await updateIndex(
    cwd,
    ['--chmod=+x', '--stdin'],
    executables.map(({ path }) => path),
  );
  // git would read once more each file that is no older than the index, lest it changed since. None has.
  const later = new Date(Date.now() + 2000);
  if (files.length > 0) utimesSync(join(cwd, '.git', 'index'), later, later);
  await porcelain('commit', { cwd, env: { ...committingAs(author), ...QUICK_PACKING } }, (git) =>
    git.commit(message, ['--allow-empty']),
  );
}

/** A fork is always SHA-1, as the forges need, so it cannot point to a commit of another kind. */
export function isSha1Submodule({ kind, size }: ProjectFile): boolean {
  return kind === 'submodule' && size === 40;
}

async function updateIndex(cwd: string, flags: string[], records: string[]): Promise<void> {
  if (records.length === 0) return;
  await isolatedGit(['update-index', '-z', ...flags], { cwd, input: pathToBytes(`${records.join('\0')}\0`) });
}
