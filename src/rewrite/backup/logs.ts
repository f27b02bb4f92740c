import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { reasonOf, UserError } from '../../errors.js';
import type { Repository } from '../../git/locate.js';
import { STASH, type StashEntry } from '../../git/refs.js';
import { writeAtomic } from '../../text/write.js';
import { type Backup, recordsOf } from './folder.js';

/** What git leaves lying about that names old commits or repeats their messages. */
export const LEFTOVERS = [
  'ORIG_HEAD',
  'FETCH_HEAD',
  'AUTO_MERGE',
  'REBASE_HEAD',
  'COMMIT_EDITMSG',
  'TAG_EDITMSG',
  'NOTES_EDITMSG',
  'SQUASH_MSG',
  'gitk.cache',
];

/** What a bundle cannot hold. */
interface SavedLogs {
  stashes: StashEntry[];
  /** As Latin-1, by their path from the git directory. */
  files: Record<string, string>;
}

export async function saveLogs(repository: Repository, stashes: StashEntry[], backup: Backup): Promise<void> {
  const { commonDir, gitDir } = repository;
  const reflogs = [...new Set([commonDir, gitDir])].flatMap((folder) => filesUnder(join(folder, 'logs')));
  const paths = [
    ...reflogs.filter((path) => path !== join(commonDir, 'logs', STASH)),
    ...leftovers(repository),
    ...Object.values(recordsOf(repository)).filter((path) => existsSync(path)),
  ];
  const files = Object.fromEntries(paths.map((path) => [relative(commonDir, path), readFileSync(path, 'latin1')]));
  await writeAtomic(backup.logs, gzipSync(JSON.stringify({ stashes, files } satisfies SavedLogs)), 0o600);
}

export function readLogs(backup: Backup): SavedLogs {
  try {
    return JSON.parse(gunzipSync(readFileSync(backup.logs)).toString());
  } catch (error) {
    throw new UserError(
      `Cannot read ${backup.logs}, because ${reasonOf(error)}. "git clone --mirror ${backup.bundle}" gives the old history.`,
    );
  }
}

/** Puts each old reflog before the entries made since, so that neither is lost. */
export async function restoreLogs({ commonDir }: Repository, { files }: SavedLogs): Promise<void> {
  for (const [name, saved] of Object.entries(files)) {
    const path = join(commonDir, name);
    const current = existsSync(path) ? readFileSync(path, 'latin1') : '';
    if (current.startsWith(saved) || (current && !/(^|[\\/])logs[\\/]/.test(name))) continue;
    mkdirSync(dirname(path), { recursive: true });
    await writeAtomic(path, Buffer.from(saved + current, 'latin1'));
  }
}

export function removeLeftovers(repository: Repository): void {
  for (const path of leftovers(repository)) rmSync(path);
}

function leftovers({ gitDir }: Repository): string[] {
  return LEFTOVERS.map((name) => join(gitDir, name)).filter((path) => existsSync(path));
}

export function filesUnder(folder: string): string[] {
  if (!existsSync(folder)) return [];
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
  return paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}
