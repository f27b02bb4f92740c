import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, UserError } from '../../errors.js';
import type { Repository } from '../../git/locate.js';

/** The files of one rewrite's backup. All start with `backup`, which is what the auditor looks for. */
export interface Backup {
  bundle: string;
  journal: string;
  /** The reflogs and stash list from before. */
  logs: string;
}

function stateFolderOf({ commonDir }: Repository): string {
  return join(commonDir, 'cleanfork');
}

/** What the latest rewrite leaves for the user. These hold no old content, so they outlive the backup. */
export interface Records {
  commitMap: string;
  pushFile: string;
}

export function recordsOf(repository: Repository): Records {
  const folder = stateFolderOf(repository);
  return { commitMap: join(folder, 'commit-map'), pushFile: join(folder, 'push.sh') };
}

/** Stashed versions of removed files. They are the user's work, so no command deletes them. */
export function savedEditsFolderOf(repository: Repository): string {
  return join(stateFolderOf(repository), 'stashed');
}

/** Where a rewrite prepares everything before the repository changes. */
export function workFolderOf(repository: Repository): string {
  return join(stateFolderOf(repository), 'backup-work');
}

/** The oldest first. A backup counts from the moment that its journal exists. */
export function listBackups(repository: Repository): Backup[] {
  return backupNumbers(repository).map((number) => backupNumbered(repository, number));
}

export function nextBackup(repository: Repository): Backup {
  return backupNumbered(repository, (backupNumbers(repository).at(-1) ?? 0) + 1);
}

export function removeBackup({ journal, bundle, logs }: Backup): void {
  for (const path of [journal, bundle, logs]) rmSync(path, { force: true });
}

/** All that holds old history, the remains of a killed run included. */
export function backupFiles(repository: Repository): string[] {
  const folder = stateFolderOf(repository);
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names.filter((name) => name.startsWith('backup')).map((name) => join(folder, name));
}

/** Runs `work` while no other rewrite can, with an empty work folder. */
export async function withLock<Result>(repository: Repository, work: () => Promise<Result>): Promise<Result> {
  const folder = stateFolderOf(repository);
  const lock = join(folder, 'rewrite.lock');
  mkdirSync(folder, { recursive: true });
  const holder = existsSync(lock) ? Number(readFileSync(lock, 'utf8')) : undefined;
  if (holder && isRunning(holder)) {
    throw new UserError(`Another rewrite is running (process ${holder}). Wait for it, or delete ${lock} if it is not.`);
  }
  if (holder !== undefined) rmSync(lock, { force: true });
  writeFileSync(lock, String(process.pid), { flag: 'wx' });
  const clear = (): void => rmSync(workFolderOf(repository), { recursive: true, force: true, maxRetries: 3 });
  const release = (): void => {
    clear();
    rmSync(lock, { force: true });
    if (readdirSync(folder).length === 0) rmdirSync(folder);
  };
  // The work folder holds a copy of the old history, which an exit after Ctrl-C must not leave behind.
  process.once('exit', release);
  try {
    clear();
    mkdirSync(workFolderOf(repository), { mode: 0o700 });
    return await work();
  } finally {
    process.off('exit', release);
    release();
  }
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process that nobody has waited for still answers.
    return !(existsSync(`/proc/${pid}/stat`) && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'latin1')));
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function backupNumbers(repository: Repository): number[] {
  const numbers = backupFiles(repository).flatMap((path) => /backup-(\d+)\.json$/.exec(path)?.[1] ?? []);
  return numbers.map(Number).sort((a, b) => a - b);
}

function backupNumbered(repository: Repository, number: number): Backup {
  const stem = join(stateFolderOf(repository), `backup-${number}`);
  return { bundle: `${stem}.bundle`, journal: `${stem}.json`, logs: `${stem}.logs.gz` };
}
