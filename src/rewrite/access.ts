import { constants, existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Denial, denials, problemWith } from '../git/denials.js';
import type { Repository } from '../git/locate.js';
import { fsPath } from '../text/paths.js';
import { filesUnder } from './backup/logs.js';
import { commitGraphsOf } from './swap/purge.js';
import type { RefMove } from './types.js';

const { W_OK, X_OK } = constants;

interface Change {
  moves: readonly RefMove[];
  /** The commit that is checked out. */
  head: string | undefined;
  /** The removed files that stay on disk, and that `info/exclude` lists. */
  kept: readonly string[];
}

/** What would stop an undo half way: the refs that move, the reflogs, all of which are replaced, and the new pack. */
export function unwritableForUndo(repository: Repository, change: Change): string[] {
  return problemWith('write to', closedParts(repository, change));
}

/** The same for a rewrite, which also deletes the commit graph. */
export function unwritableParts(repository: Repository, change: Change): string[] {
  const graphs = commitGraphsOf(repository).flatMap((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? [path, ...(stats.isDirectory() ? filesUnder(path) : [])] : [];
  });
  return problemWith('write to', [...closedParts(repository, change), ...closedFolders(graphs)]);
}

function closedParts({ commonDir, gitDir }: Repository, { moves, head, kept }: Change): Denial[] {
  const logs = filesUnder(join(commonDir, 'logs'));
  const appendedTo = moves.flatMap((move) => (move.new ? join(commonDir, 'logs', move.name) : []));
  // git logs a move of the current branch for HEAD too.
  if (moves.some(({ name, old }) => name.startsWith('refs/heads/') && old === head))
    appendedTo.push(join(gitDir, 'logs', 'HEAD'));
  const names = [...moves.map(({ name }) => name), 'objects/pack/new', ...(kept.length > 0 ? ['info/exclude'] : [])];
  const replaced = [...logs, ...names.map((name) => join(commonDir, name))];
  return [...closedFolders(replaced), ...denials([...new Set(appendedTo)], W_OK)];
}

/** The same for these files of the working tree, which git deletes and writes anew. */
export function unwritableFiles(paths: readonly string[]): string[] {
  return problemWith('write to', closedFolders(paths));
}

/** For each path, the nearest folder that exists must take a new file. */
function closedFolders(paths: readonly string[]): Denial[] {
  const nearest = (folder: string): string => (existsSync(fsPath(folder)) ? folder : nearest(dirname(folder)));
  return denials([...new Set([...new Set(paths.map(dirname))].map(nearest))], W_OK | X_OK);
}
