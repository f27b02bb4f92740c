import { accessSync, constants, existsSync } from 'node:fs';
import { join } from 'node:path';
import { reasonOf } from '../../errors.js';
import { withFile } from '../disk/open.js';
import { linkTarget } from '../disk/read.js';
import { walk } from '../disk/walk.js';
import { excused } from '../kind.js';
import type { Run } from '../run.js';
import { type AuditLocation, REPORT_NAME } from '../types.js';
import { BACKUP, BORROWED, LEFTOVER, OTHER_HISTORY, SAVED_EDITS } from './kinds.js';

/** Read through git, or made of ids alone. */
const OBJECT_STORE =
  /^objects\/(?:[\da-f]{2}\/[\da-f]{38,62}|pack\/(?:[^/]+\.(?:idx|rev|bitmap|mtimes)|multi-pack-index)|info\/commit-graphs?)$/;
const HOLDS_OBJECTS = /(?:\/[\da-f]+|\.idx|\.pack)$/;
const BACKUPS = /^cleanfork\/backup[^/]*$/;

/** Reads all else that the git directory holds: config, reflogs, hooks, the index, LFS content and whatever was left. */
export async function checkGitFolder(run: Run, commonDir: string): Promise<void> {
  const { inspector, ledger, options } = run;
  const shown = (path: string): string => (commonDir === run.root ? path : `.git/${path}`);
  const { entries, skipped } = walk(commonDir, (path) => {
    if (BACKUPS.test(path)) ledger.flag(BACKUP, shown(path));
    else if (path === 'cleanfork/stashed') ledger.flag(SAVED_EDITS, shown(path));
    else if (path === 'modules') passOverModules(run, shown(path));
    else if (OBJECT_STORE.test(path) || isIndexedPack(commonDir, path)) checkAccess(run, commonDir, path, shown(path));
    else return false;
    return true;
  });
  for (const unread of skipped) ledger.skip({ ...unread, path: shown(unread.path) });

  for (const { path, type } of entries) {
    const at: AuditLocation = { path: shown(path), where: 'file' };
    if (path !== REPORT_NAME) inspector.name(path, { ...at, where: 'path' });
    if (/^hooks\/(?!.*\.sample$)/.test(path)) ledger.flag(LEFTOVER, at.path);
    if (/^(?:objects\/info\/(?:http-)?alternates|info\/grafts)$/.test(path)) {
      ledger.flag(excused(BORROWED, options.keepHistory ? 'what it borrows or hides was read' : undefined), at.path);
    }
    try {
      if (type === 'link') inspector.name(linkTarget(join(commonDir, path)), at);
      if (type !== 'file') continue;
      await withFile(join(commonDir, path), async (content) => {
        if (isCompressedHistory(path, content.read(0, 16))) {
          const reason = 'it holds git objects that git does not list. Run "git gc --prune=now", or delete it';
          ledger.skip({ path: at.path, reason, failed: true });
        } else await inspector.content(content, at, 'tooling');
      });
    } catch (error) {
      ledger.skip({ path: at.path, reason: reasonOf(error), failed: true });
    }
  }
}

/** Git passes over a pack whose index it may not read, and calls any other such object damaged or missing. */
function checkAccess({ ledger }: Run, commonDir: string, path: string, shown: string): void {
  if (!HOLDS_OBJECTS.test(path)) return;
  try {
    accessSync(join(commonDir, path), constants.R_OK);
  } catch (error) {
    ledger.skip({ path: shown, reason: reasonOf(error), failed: true });
  }
}

/** Git keeps a submodule's history here, and leaves it when the submodule is removed. */
function passOverModules({ ledger, survey }: Run, path: string): void {
  const inUse = survey?.files.some(({ type }) => type === 'submodule');
  ledger.flag(excused(OTHER_HISTORY, inUse ? 'the project has submodules' : undefined), path);
  ledger.skip({ path, reason: 'it holds the history of submodules; audit their own repositories' });
}

function isIndexedPack(commonDir: string, path: string): boolean {
  return /^objects\/pack\/[^/]+\.pack$/.test(path) && existsSync(join(commonDir, path.replace(/pack$/, 'idx')));
}

/** A pack without its index, a bundle, or an object that was never finished. */
function isCompressedHistory(path: string, head: Buffer): boolean {
  const start = head.toString('latin1');
  return (
    /^(?:PACK\0|# v[23] git bundle)/.test(start) || (path.startsWith('objects/') && /^x[\x01\x5e\x9c\xda]/.test(start))
  );
}
