import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { refuseClosedRepository } from './closed.js';
import { GitError } from './git-error.js';
import { gitTextSync } from './run-light.js';

export interface Repository {
  /** The working tree's top folder; in a bare repository, the git directory. */
  root: string;
  gitDir: string;
  /** Where objects and refs are; differs from `gitDir` in a linked worktree. */
  commonDir: string;
  bare: boolean;
}

/** The repository that holds `folder`, or undefined if there is none. One that git refuses to open is an error. */
export function findRepository(folder: string): Repository | undefined {
  if (!mayBeInRepository(folder)) return undefined;
  const repository = askGit(folder);
  if (!repository?.bare) refuseClosedRepository(folder, repository?.root);
  return repository;
}

function askGit(folder: string): Repository | undefined {
  try {
    const questions = [
      '--is-inside-work-tree',
      '--path-format=absolute',
      '--git-dir',
      '--git-common-dir',
      '--show-cdup',
    ];
    const answer = gitTextSync(['rev-parse', ...questions], { cwd: folder });
    const [inside, gitDir = '', commonDir = '', up = ''] = answer.split('\n');
    const bare = inside !== 'true';
    return { root: bare ? gitDir : join(realpathSync(folder), up, '.'), gitDir, commonDir, bare };
  } catch (error) {
    const none = error instanceof GitError && /not a git repository \(or any/.test(error.stderr);
    if (none && !existsSync(join(folder, '.git', 'objects'))) return undefined;
    if (none) refuseClosedRepository(folder);
    throw error;
  }
}

/** A plain folder needs no git, so git is only asked where there is a sign of one. */
function mayBeInRepository(start: string): boolean {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return true;
    if (existsSync(join(folder, 'HEAD')) && existsSync(join(folder, 'objects'))) return true;
    if (dirname(folder) === folder) return false;
  }
}
