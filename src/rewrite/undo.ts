import { existsSync, rmSync } from 'node:fs';
import { UserError } from '../errors.js';
import type { Repository } from '../git/locate.js';
import { type RefState, readRefs } from '../git/refs.js';
import { gitText } from '../git/run.js';
import type { Progress } from '../progress.js';
import { unwritableForUndo } from './access.js';
import { unbundle } from './backup/bundle.js';
import { type Backup, backupFiles, listBackups, recordsOf, removeBackup, workFolderOf } from './backup/folder.js';
import { type Journal, readJournal, writeJournal } from './backup/journal.js';
import { readLogs, restoreLogs } from './backup/logs.js';
import { halfDone } from './failure.js';
import { refuseIfAny, workInProgress } from './preconditions.js';
import { reminders } from './stashed/wording.js';
import { type Checkout, moveCheckout } from './swap/checkout.js';
import { unignoreKept } from './swap/ignore.js';
import { checkStashes, clearStaleLocks, moveRefs, pendingMoves, replaceStashes } from './swap/refs.js';
import { emptyResult, type RefMove, type RewriteOptions, type RewriteResult } from './types.js';

/** Takes back the latest rewrite, finished or not. It can be run again after a kill. */
export async function undoRewrite(repository: Repository, options: RewriteOptions): Promise<RewriteResult> {
  const backup = listBackups(repository).at(-1);
  if (!backup) throw new UserError('There is no backup here, so there is no rewrite to undo.');
  if (!existsSync(backup.bundle))
    throw new UserError(`The backup ${backup.bundle} is gone. Put it back and try again.`);
  const journal = readJournal(backup);
  const state = readRefs(repository);
  const moves = journal.moves.map(({ name, old, new: target }): RefMove => ({ name, old: target, new: old }));
  const finished = journal.stage === 'done' || journal.stage === 'purge';
  if (finished) refuseIfAny(await workInProgress(repository, state));
  checkStashes(state, [...readLogs(backup).stashes, ...journal.stashes]);
  const pending = pendingMoves(state, moves);
  refuseIfAny(unwritableForUndo(repository, { moves: pending, head: state.head, kept: journal.kept }));
  const result = { ...emptyResult('undo'), changed: true, refs: moves, warnings: await newerRefs(repository, journal) };
  if (options.confirm && !(await options.confirm(result))) return emptyResult('undo');

  const progress = options.onProgress ?? (() => {});
  if (journal.stage !== 'done') await clearStaleLocks(repository, !finished);
  progress('Restoring the old objects');
  await unbundle(backup.bundle, repository.root);
  // A half-written working tree is at neither commit, so it is brought to one first.
  if (journal.stage === 'checkout' && journal.checkout) await moveCheckout(repository, journal.checkout, journal.kept);
  const checkout = finished ? await checkoutFor(repository, state, pending) : turnedBack(journal);
  if (checkout && finished) await moveCheckout(repository, checkout, journal.kept, { trial: true });
  const started = await writeJournal(backup, { ...journal, stage: 'undo', checkout });
  await restore(repository, backup, started, pending, progress).catch((error: unknown) => {
    throw halfDone(error, 'Then run "cleanfork rewrite --undo" again.');
  });
  return result;
}

export async function dropBackups(repository: Repository, options: RewriteOptions): Promise<RewriteResult> {
  const latest = listBackups(repository).at(-1);
  if (latest) refuseIfUnfinished(readJournal(latest));
  const files = backupFiles(repository).filter((path) => path !== workFolderOf(repository));
  const warnings = reminders(repository, listBackups(repository).map(readJournal));
  const result = { ...emptyResult('drop-backup'), changed: files.length > 0, backup: latest?.bundle, warnings };
  if (result.changed && options.confirm && !(await options.confirm(result))) return emptyResult('drop-backup');
  for (const backup of listBackups(repository)) removeBackup(backup);
  for (const path of files) rmSync(path, { recursive: true, force: true });
  return result;
}

export function refuseIfUnfinished({ stage }: Journal): void {
  if (stage === 'done') return;
  throw new UserError(
    stage === 'undo'
      ? 'An undo was interrupted here. Finish it with "cleanfork rewrite --undo".'
      : 'A rewrite was interrupted here. Finish it with "cleanfork rewrite --apply", or take it back with --undo.',
  );
}

async function restore(
  repository: Repository,
  backup: Backup,
  journal: Journal,
  moves: readonly RefMove[],
  progress: Progress,
): Promise<void> {
  const logs = readLogs(backup);
  progress('Moving the refs back');
  await moveRefs(repository, moves);
  await replaceStashes(repository, logs.stashes);
  // Those of the rewrite before come back with the logs.
  for (const path of Object.values(recordsOf(repository))) rmSync(path, { force: true });
  await restoreLogs(repository, logs);
  progress('Updating the working tree');
  if (journal.checkout) await moveCheckout(repository, journal.checkout, journal.kept);
  await unignoreKept(repository, journal.kept);
  removeBackup(backup);
}

/** The user may have switched branches since the rewrite. */
async function checkoutFor(
  { root, bare }: Repository,
  state: RefState,
  moves: readonly RefMove[],
): Promise<Checkout | undefined> {
  if (bare) return undefined;
  const name = state.detached ? 'HEAD' : await gitText(['symbolic-ref', 'HEAD'], { cwd: root });
  const move = moves.find((candidate) => candidate.name === name);
  return move?.old && move.new ? { from: move.old, to: move.new } : undefined;
}

function turnedBack({ stage, checkout }: Journal): Checkout | undefined {
  return stage === 'undo' || !checkout ? checkout : { from: checkout.to, to: checkout.from };
}

async function newerRefs({ root }: Repository, { moves, result }: Journal): Promise<string[]> {
  const first = result.commits.first && moves.find(({ name, new: id }) => id && name.startsWith('refs/heads/'))?.new;
  if (!first) return [];
  const args = ['for-each-ref', '--format=%(refname) %(symref)', '--contains', first];
  const rows = (await gitText(args, { cwd: root, allowExit: [129] })).split('\n').map((row) => row.split(' '));
  const moved = new Set(moves.map(({ name }) => name));
  return rows
    .filter(([name, target]) => name && !target && !moved.has(name))
    .map(([name]) => `${name} was made since the rewrite. It is left as it is, on the rewritten history.`);
}
