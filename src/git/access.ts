import { constants, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fsPath, pathFromBytes } from '../text/paths.js';
import { denials, problemWith, refuseUnreadable } from './denials.js';
import type { Repository } from './locate.js';
import { STASH } from './refs.js';

const { R_OK, X_OK } = constants;

/** Git takes a folder of refs, a stash list or a pack index that it may not read for one that is absent. */
export function unreadableParts({ commonDir }: Repository, withPacks = true): string[] {
  const packs = join(commonDir, 'objects', 'pack');
  const folders = [...['refs', 'worktrees'].flatMap((name) => foldersFrom(join(commonDir, name))), packs];
  const packFiles = (withPacks ? namesIn(packs) : []).filter((name) => /\.(?:idx|pack)$/.test(name));
  const files = [join(commonDir, 'logs', STASH), ...packFiles.map((name) => join(packs, name))];
  return problemWith('read', [...denials(folders, R_OK | X_OK), ...denials(files, R_OK)]);
}

/** For those who learn from the commits, and would take the repository for one that has none. */
export function refuseUnreadableBranches({ commonDir }: Repository): void {
  refuseUnreadable(denials(foldersFrom(join(commonDir, 'refs', 'heads')), R_OK | X_OK));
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
