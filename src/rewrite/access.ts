import { constants, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Denial, denials, problemWith } from '../git/access.js';
import type { Repository } from '../git/locate.js';
import { fsPath } from '../text/paths.js';
import { filesUnder } from './backup/logs.js';
import type { RefMove } from './types.js';

const { W_OK, X_OK } = constants;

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

/** For each path, the nearest folder that exists must take a new file. */
function closedFolders(paths: readonly string[]): Denial[] {
  const nearest = (folder: string): string => (existsSync(fsPath(folder)) ? folder : nearest(dirname(folder)));
  return denials([...new Set([...new Set(paths.map(dirname))].map(nearest))], W_OK | X_OK);
}
