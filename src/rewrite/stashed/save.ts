import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { GitError } from '../../git/git-error.js';
import type { Repository } from '../../git/locate.js';
import { runGit } from '../../git/run.js';
import { fsPath, pathToBytes } from '../../text/paths.js';
import { savedEditsFolderOf, workFolderOf } from '../backup/folder.js';
import { statOf } from '../swap/checkout.js';
import type { StashedEdit } from './find.js';

/** From the folder of saved edits. */
export function savedNameOf({ commit, path }: StashedEdit): string {
  return join(commit.slice(0, 10), path);
}

/**
 * Saves each version as a plain file, which outlives the backup. One that an earlier run saved stays as it is, since
 * the user may have worked on it. They are kept out of the working tree, from where a build could publish them.
 */
export async function saveStashedEdits(repository: Repository, edits: readonly StashedEdit[]): Promise<void> {
  const folder = savedEditsFolderOf(repository);
  const unsaved = edits.filter((edit) => !statOf(folder, savedNameOf(edit)));
  for (const commit of new Set(unsaved.map((edit) => edit.commit))) {
    const own = unsaved.filter((edit) => edit.commit === commit);
    const drafts = await checkOut(repository, commit, own);
    for (const edit of own) {
      const path = join(folder, savedNameOf(edit));
      mkdirSync(fsPath(dirname(path)), { recursive: true, mode: 0o700 });
      renameSync(fsPath(join(drafts, edit.path)), fsPath(path));
    }
  }
}

/** Writes the files as applying the stash would, with their modes and through their filters, and gives their folder. */
async function checkOut(repository: Repository, commit: string, edits: readonly StashedEdit[]): Promise<string> {
  const { root: cwd, gitDir, bare } = repository;
  const work = workFolderOf(repository);
  const drafts = join(work, commit);
  const env = { GIT_INDEX_FILE: join(work, 'stash-index'), ...(bare && { GIT_DIR: gitDir, GIT_WORK_TREE: work }) };
  await runGit(['-c', 'core.splitIndex=false', 'read-tree', '--no-sparse-checkout', commit], { cwd, env });
  try {
    const input = pathToBytes(edits.map(({ path }) => `${path}\0`).join(''));
    await runGit(['checkout-index', '-z', '--stdin', `--prefix=${drafts}/`], { cwd, env, input });
    return drafts;
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    // A filter has failed, so they are saved as they are stored.
    const stored = `${drafts}-stored`;
    for (const { path, id } of edits) {
      mkdirSync(fsPath(dirname(join(stored, path))), { recursive: true });
      writeFileSync(fsPath(join(stored, path)), (await runGit(['cat-file', 'blob', id], { cwd })).stdout);
    }
    return stored;
  }
}
