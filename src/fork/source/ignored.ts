import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isEnvFile } from '../../detect/files/env-names.js';
import { judgeFile } from '../../detect/files/index.js';
import { INSTALLED_FOLDER } from '../survey/folders.js';
import { filesOnDisk, type ProjectFile } from './files.js';

const DEPTH = 3;
const SETTINGS = /secret|credential|config|settings/i;

/** The files of an ignored folder that may hold credentials. The rest is mostly build output, and may be huge. */
export function settingsIn(root: string, folder: string, depth = DEPTH): string[] {
  if (depth === 0 || INSTALLED_FOLDER.test(folder.split('/').at(-2) ?? '')) return [];
  return entriesOf(join(root, folder)).flatMap((entry) => {
    const path = folder + entry.name;
    if (entry.isDirectory()) return settingsIn(root, `${path}/`, depth - 1);
    return mayHoldSettings(path) ? [path] : [];
  });
}

export function mayHoldSettings(path: string): boolean {
  return SETTINGS.test(path) || isEnvFile(path) || Boolean(judgeFile(path));
}

/** The ways from a folder of a repository to each one above it. `folder` is empty, or ends in `/`. */
export function waysUp(folder: string): string[] {
  return folder
    .split('/')
    .slice(1)
    .map((_name, index) => '../'.repeat(index + 1));
}

export function envFilesIn(root: string, ways: readonly string[]): ProjectFile[] {
  const paths = ways.flatMap((way) => entriesOf(join(root, way)).map(({ name }) => way + name));
  const onDisk = filesOnDisk(root);
  return paths.filter(isEnvFile).flatMap((path) => onDisk(path) ?? []);
}

/** A database's data folder often belongs to another user. Nothing in it is published, so that is no failure. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
