import { accessSync, constants, existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { reasonOf } from '../errors.js';
import type { Repository } from '../git/locate.js';
import { STASH } from '../git/refs.js';
import { isDenial } from '../report/system-error.js';
import { fsPath, pathFromBytes } from '../text/paths.js';
import { counted } from '../text/quote.js';
import { filesUnder } from './backup/logs.js';
import type { RefMove } from './types.js';

const { R_OK, W_OK, X_OK } = constants;

/**
 * Git takes a folder of refs, a stash list or a pack index that it may not read for one that is absent. A rewrite
 * would leave what they name as it is, or out of the backup, and then purge it.
 */
export function unreadableParts({ commonDir }: Repository): string[] {
  const packs = join(commonDir, 'objects', 'pack');
  const folders = [...['refs', 'worktrees'].flatMap((name) => foldersFrom(join(commonDir, name))), packs];
  const packFiles = namesIn(packs).filter((name) => /\.(?:idx|pack)$/.test(name));
  const files = [join(commonDir, 'logs', STASH), ...packFiles.map((name) => join(packs, name))];
  return problemWith('read', [...denials(folders, R_OK | X_OK), ...denials(files, R_OK)]);
}

/** What would stop the rewrite half way: the refs that move, and the reflogs, all of which are emptied. */
export function unwritableParts({ commonDir }: Repository, moves: readonly RefMove[]): string[] {
  const logs = filesUnder(join(commonDir, 'logs'));
  const appendedTo = moves.flatMap((move) => (move.new ? join(commonDir, 'logs', move.name) : []));
  const replaced = [...logs, ...moves.map(({ name }) => join(commonDir, name))];
  return problemWith('write to', [...closedFolders(replaced), ...denials(appendedTo, W_OK)]);
}

/** The same for these files of the working tree, which git deletes and writes anew. */
export function unwritableFiles(paths: readonly string[]): string[] {
  return problemWith('write to', closedFolders(paths));
}

interface Denial {
  path: string;
  reason: string;
}

function problemWith(verb: string, [first, ...rest]: readonly Denial[]): string[] {
  if (!first) return [];
  const more = rest.length > 0 ? ` and ${counted(rest.length, 'more place')}` : '';
  return [
    `Cannot ${verb} ${first.path}${more}, because ${first.reason}. Mend the permissions, or run this as the owner.`,
  ];
}

/** For each path, the nearest folder that exists must take a new file. */
function closedFolders(paths: readonly string[]): Denial[] {
  const nearest = (folder: string): string => (existsSync(fsPath(folder)) ? folder : nearest(dirname(folder)));
  return denials([...new Set([...new Set(paths.map(dirname))].map(nearest))], W_OK | X_OK);
}

function denials(paths: readonly string[], mode: number): Denial[] {
  return paths.flatMap((path) => {
    try {
      accessSync(fsPath(path), mode);
      return [];
    } catch (error) {
      return isDenial(error) ? { path, reason: reasonOf(error) } : [];
    }
  });
}

/** A folder and those below it, as far as they can be listed. */
function foldersFrom(folder: string): string[] {
  return [folder, ...namesIn(folder, true).flatMap((name) => foldersFrom(join(folder, name)))];
}

function namesIn(folder: string, onlyFolders = false): string[] {
  try {
    const entries = readdirSync(fsPath(folder), { withFileTypes: true, encoding: 'buffer' });
    return entries.flatMap((entry) => (onlyFolders && !entry.isDirectory() ? [] : pathFromBytes(entry.name)));
  } catch {
    // It is absent, or its own check says why.
    return [];
  }
}
