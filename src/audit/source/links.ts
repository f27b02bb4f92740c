import { realpathSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { codeOf, reasonOf } from '../../errors.js';
import type { Skipped } from '../../findings/types.js';
import { fsPath } from '../../text/paths.js';
import { walk } from '../disk/walk.js';
import { isEnvName, judgeFile } from '../files/dangerous.js';
import { isInstalledFolder } from '../files/folders.js';

const NO_BYTES = Buffer.alloc(0);
const SETTINGS_FOLDER = /secret|credential|config|settings/i;
const DEEPEST = 3;

export function holdsCredentials(path: string): boolean {
  return (
    judgeFile(path, NO_BYTES)?.blocks === true || /(?:^|\/)(?:\.?secrets[/.]|\.(?:npmrc|pypirc|envrc)$)/.test(path)
  );
}

/** The credential files that the source reaches through these links, by the paths that lead through them. */
export function behindLinks(
  source: string,
  links: readonly string[],
  project: ReadonlySet<string> | undefined,
): { paths: string[]; unread: Skipped[] } {
  const paths: string[] = [];
  const unread: Skipped[] = [];
  const real = (path: string): string => realpathSync.native(fsPath(join(source, path)));
  const isProjectFile = (path: string): boolean =>
    project?.has(relative(real('.'), real(path)).replaceAll(sep, '/')) === true;
  const visit = (path: string, mayEnter: boolean): void => {
    try {
      const stats = statSync(fsPath(join(source, path)));
      if (stats.isDirectory()) for (const inner of mayEnter ? namesBelow(source, path) : []) visit(inner, false);
      else if (!stats.isFile()) throw new Error('it is a pipe or a device');
      else if (isEnvName(path) || (holdsCredentials(path) && !isProjectFile(path))) paths.push(path);
    } catch (error) {
      // A committed link leads nowhere in every fresh clone. An ignored one was made to lead somewhere on this machine.
      const isAbsent = codeOf(error) === 'ENOENT' && project?.has(path) === true;
      const reason = `what this link leads to cannot be read, because ${reasonOf(error)}`;
      if (holdsCredentials(path)) unread.push({ path, reason, ...(isEnvName(path) && !isAbsent && { failed: true }) });
    }
  };
  for (const link of links) if (holdsCredentials(link) || SETTINGS_FOLDER.test(link)) visit(link, true);
  return { paths, unread };
}

function namesBelow(source: string, folder: string): string[] {
  const passOver = (path: string, name: string): boolean =>
    name === '.git' || isInstalledFolder(name) || path.split('/').length > DEEPEST;
  return walk(join(source, folder), passOver).entries.map(({ path }) => `${folder}/${path}`);
}
