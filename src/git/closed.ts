import { constants, existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { denials, refuseUnreadable } from './denials.js';

const { R_OK, X_OK } = constants;

/**
 * Git passes over a repository that it may not open, and answers as for a plain folder, or for the repository around
 * it, whose top is `root`. One above `start` that has another owner is not taken for the project's.
 */
export function refuseClosedRepository(start: string, root?: string): void {
  const real = realpathSync(start);
  for (let folder = real; folder !== root; folder = dirname(folder)) {
    const gitDir = gitDirIn(folder);
    if (gitDir && (folder === real || statSync(folder).uid === statSync(real).uid)) refuseIfClosed(gitDir);
    if (dirname(folder) === folder) return;
  }
}

function gitDirIn(folder: string): string | undefined {
  if (lstatSync(join(folder, '.git'), { throwIfNoEntry: false })) return join(folder, '.git');
  return ['HEAD', 'objects', 'refs'].every((name) => existsSync(join(folder, name))) ? folder : undefined;
}

function refuseIfClosed(gitDir: string): void {
  if (existsSync(gitDir) && !statSync(gitDir).isDirectory()) return;
  const folders = [gitDir, join(gitDir, 'objects'), join(gitDir, 'refs')];
  const closed = [...denials(folders, X_OK), ...denials([join(gitDir, 'HEAD')], R_OK)];
  refuseUnreadable(closed.slice(0, 1));
}
