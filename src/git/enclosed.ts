import { lstatSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../errors.js';
import { isInside } from '../text/paths.js';
import { runGitSync } from './run-light.js';

/** What a bare clone holds. An ordinary folder may have one or two of these names. */
const BARE_PARTS = ['HEAD', 'config', 'description', 'objects', 'packed-refs', 'refs'];

/** git passes over a clone that it cannot open, and answers for the repository around it, whose top is `root`. */
export function refuseDamagedClone(start: string, root: string): void {
  const top = realpathSync(root);
  for (let folder = realpathSync(start); folder !== top && isInside(top, folder); folder = dirname(folder)) {
    const has = (name: string): boolean => lstatSync(join(folder, name), { throwIfNoEntry: false }) !== undefined;
    if (has('.git') || (BARE_PARTS.filter(has).length > 2 && !holdsTrackedFiles(folder))) {
      throw new UserError(
        `${folder} is a damaged clone: git cannot open it, and takes it for a folder of ${root}. Repair it, or clone it again.`,
      );
    }
  }
}

export function holdsTrackedFiles(folder: string): boolean {
  const [first] = runGitSync(['ls-files', '-z'], { cwd: folder, cutAt: 4096 }).stdout.toString().split('\0');
  // The folder of a submodule that is not checked out lists itself.
  return first !== '' && first !== './';
}
