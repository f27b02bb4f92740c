import { dirname, join } from 'node:path';
import { isEnvFile } from '../../detect/files/env-names.js';
import type { Warning } from '../types.js';
import { entriesOf } from './ignored.js';
import type { Project } from './project.js';
import { unreadWarning } from './unread.js';

/** Beside these a program looks for its .env. */
const MARKS_A_PROGRAM =
  /(?:^|\/)(?:\.env[^/]*|\.gitignore|package\.json|pyproject\.toml|requirements\.txt|manage\.py|go\.mod|Cargo\.toml|Gemfile|composer\.json|Dockerfile|(?:docker-)?compose\.ya?ml)$/;

/** A password manager may serve a .env through a named pipe. Git lists none, and reading one could wait for ever. */
export function pipeWarnings({ root, files }: Project, above: readonly string[]): Warning[] {
  const programs = files.filter(({ path }) => MARKS_A_PROGRAM.test(path)).map(({ path }) => `${dirname(path)}/`);
  return [...new Set(['./', ...programs, ...above])].flatMap((folder) =>
    entriesOf(join(root, folder))
      .filter((entry) => !(entry.isFile() || entry.isDirectory() || entry.isSymbolicLink()) && isEnvFile(entry.name))
      .map(({ name }) => unreadWarning(folder === './' ? name : folder + name, 'it is a pipe or a device')),
  );
}
