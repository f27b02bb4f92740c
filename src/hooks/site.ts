import { constants, existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { UserError } from '../errors.js';
import { denials, refuseUnreadable } from '../git/denials.js';
import { findRepository, type Repository } from '../git/locate.js';
import { gitPath, gitTextSync } from '../git/run-light.js';
import { isInside } from '../text/paths.js';

/** Where git looks for a repository's hooks, and who else has a say there. */
export interface HookSite {
  repository: Repository;
  /** The folder that git runs hooks from. */
  folder: string;
  /** The `.husky` folder, where git runs husky. */
  husky?: string;
  /** Whether other repositories may run the same folder. */
  shared: boolean;
}

export async function findHookSite(cwd: string): Promise<HookSite> {
  const repository = findRepository(cwd);
  if (!repository) throw new UserError(`${cwd} is not in a git repository. Run "git init" first.`);
  const named = gitPath('hooks', { cwd: repository.root });
  const folder = existsSync(named) ? realpathSync(named) : resolve(named);
  // In a closed folder every hook would seem to be absent. /dev/null, which switches hooks off, is no folder.
  const isFile = existsSync(folder) && !statSync(folder).isDirectory();
  refuseUnreadable(denials(isFile ? [] : [folder], constants.X_OK));
  const shared =
    isSetForAll(repository) || ![repository.root, repository.commonDir].some((own) => isInside(own, folder));
  return { repository, folder, shared, husky: huskyOf(folder) };
}

/** A home folder may be a repository itself, and hold the hooks of all the others. */
function isSetForAll({ root }: Repository): boolean {
  const setting = gitTextSync(['config', '--show-scope', '--path', 'core.hooksPath'], { cwd: root, allowExit: [1] });
  return isAbsolute(/^(?:global|system)\t(.*)/.exec(setting)?.[1] ?? '');
}

/** husky 9 points git at `.husky/_`; earlier versions point it at `.husky` itself. */
function huskyOf(folder: string): string | undefined {
  if (basename(folder) === '.husky') return folder;
  const isHusky = basename(folder) === '_' && (basename(dirname(folder)) === '.husky' || existsSync(join(folder, 'h')));
  return isHusky ? dirname(folder) : undefined;
}

/** The `.husky` folder of a project that uses husky, though git does not run it yet, as before `npm install`. */
export function dormantHusky(cwd: string, root: string): string | undefined {
  const project = [realpathSync(cwd), root].find(
    (folder) => existsSync(join(folder, '.husky')) && existsSync(join(folder, 'package.json')),
  );
  return project && /"husky"\s*:/.test(readFileSync(join(project, 'package.json'), 'utf8'))
    ? join(project, '.husky')
    : undefined;
}
