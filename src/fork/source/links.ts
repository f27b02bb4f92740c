import { realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isEnvFile } from '../../detect/files/env-names.js';
import { judgeFile } from '../../detect/files/index.js';
import { reasonOf } from '../../errors.js';
import { fsPath } from '../../text/paths.js';
import type { Warning } from '../types.js';
import { filesOnDisk, type ProjectFile } from './files.js';
import { mayHoldSettings, settingsIn } from './ignored.js';
import type { Project } from './project.js';
import { unreadWarning } from './unread.js';

/**
 * A .env is often a link to a file that is kept elsewhere. This adds what such links lead to, under the links' names,
 * to the files that stay behind. None of it is ever copied.
 */
export function followLinks(project: Project): Project {
  const { root, files, local, outer } = project;
  const published = files.filter((file) => isLink(file) && mayHoldSettings(file.path));
  if (![...published, ...local, ...outer].some(isLink)) return project;

  const behindLink = filesOnDisk(root, statSync);
  const realPath = (path: string): string => realpathSync.native(fsPath(join(root, path)));
  const top = realPath('.');
  const surveyed = new Set(files.map(({ path }) => join(top, path)));
  const warnings: Warning[] = [];
  const fileAt = (path: string): ProjectFile[] => {
    try {
      // The name of a .env tells more than the name under which the project has that file.
      if (surveyed.has(realPath(path)) && !isEnvFile(path)) return [];
      const file = behindLink(path);
      if (!file && !statSync(fsPath(join(root, path))).isDirectory()) throw new Error('it is a pipe or a device');
      return file ? [file] : [];
    } catch (error) {
      if (isEnvFile(path) || judgeFile(path))
        warnings.push(unreadWarning(path, reasonOf(error), 'What this link leads to'));
      return [];
    }
  };
  const follow = (file: ProjectFile): ProjectFile[] => {
    if (!isLink(file)) return [file];
    const within = mayHoldSettings(file.path) ? settingsIn(root, `${file.path}/`) : [];
    return [file.path, ...within].flatMap(fileAt);
  };
  const followed = { local: [...local, ...published].flatMap(follow), outer: outer.flatMap(follow) };
  return { ...project, ...followed, warnings: [...project.warnings, ...warnings] };
}

function isLink({ kind }: ProjectFile): boolean {
  return kind === 'link';
}
