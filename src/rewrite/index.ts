import { resolve } from 'node:path';
import { UserError } from '../errors.js';
import { unreadableParts } from '../git/access.js';
import type { Repository } from '../git/locate.js';
import { openObjects } from '../git/objects/store.js';
import { readRefs } from '../git/refs.js';
import { requireRepository } from '../history/repository.js';
import { prepareScan } from '../scan/context.js';
import { applyRewrite } from './apply.js';
import { listBackups, withLock } from './backup/folder.js';
import { readJournal } from './backup/journal.js';
import { causeOf, isSystemError } from './failure.js';
import { finishRewrite } from './finish.js';
import { lazyHistoryScan } from './history-scan.js';
import { maskedUndo } from './masked-undo.js';
import { hashingSink } from './objects/sink.js';
import { planRewrite } from './plan.js';
import { obstaclesToPurge, refuseIfAny, workInProgress } from './preconditions.js';
import { knownSecrets, nameMasker, present } from './present.js';
import { type Selected, select, selectsAnything } from './select/index.js';
import { reminders } from './stashed/wording.js';
import { clearStaleLocks } from './swap/refs.js';
import { emptyResult, type RewriteOptions, type RewriteResult } from './types.js';
import { dropBackups, refuseIfUnfinished } from './undo.js';

export type * from './types.js';

/** Takes secrets, names and files out of a repository's history. Without `apply` it only says what would change. */
export async function rewrite(folder = '.', options: RewriteOptions = {}): Promise<RewriteResult> {
  checkAction(options);
  const repository = requireRepository(resolve(folder));
  return run(repository, options).catch((error: unknown) => {
    throw isSystemError(error) ? new UserError(causeOf(error)) : error;
  });
}

async function run(repository: Repository, options: RewriteOptions): Promise<RewriteResult> {
  if (options.dropBackup) return withLock(repository, () => dropBackups(repository, options));
  refuseIfAny(unreadableParts(repository));
  if (options.undo) return withLock(repository, () => maskedUndo(repository, options));
  if (!options.apply) return selectAndRun(repository, options);
  return withLock(repository, async () => (await resume(repository, options)) ?? selectAndRun(repository, options));
}

function checkAction(options: RewriteOptions): void {
  const { apply, undo, dropBackup } = options;
  if ([apply, undo, dropBackup].filter(Boolean).length > 1) {
    throw new UserError('--apply, --undo and --drop-backup do different things. Give one of them.');
  }
  if ((undo || dropBackup) && selectsAnything(options)) {
    throw new UserError(`--${undo ? 'undo' : 'drop-backup'} takes no selection. Leave the other flags out.`);
  }
}

/** Finishes an interrupted rewrite. Gives undefined if there is none, or if the options ask for another as well. */
async function resume(repository: Repository, options: RewriteOptions): Promise<RewriteResult | undefined> {
  const backup = listBackups(repository).at(-1);
  const journal = backup && readJournal(backup);
  if (!backup || !journal || journal.stage === 'done' || journal.stage === 'undo') return undefined;
  const warnings = [
    'An earlier rewrite was interrupted, and this run finishes it.',
    ...reminders(repository, [journal]),
  ];
  if (options.confirm && !(await options.confirm({ ...journal.result, action: 'preview', warnings })))
    return emptyResult('apply');
  await clearStaleLocks(repository, journal.stage !== 'refs');
  await finishRewrite(repository, backup, journal, options.onProgress ?? (() => {}));
  return selectsAnything(options) && journal.selection !== keyOf(options) ? undefined : { ...journal.result, warnings };
}

async function selectAndRun(repository: Repository, options: RewriteOptions): Promise<RewriteResult> {
  const latest = listBackups(repository).at(-1);
  if (latest) refuseIfUnfinished(readJournal(latest));
  const context = await prepareScan({ history: true, config: options.config }, repository.root);
  const state = readRefs(repository);
  const store = openObjects(repository);
  const workspace = { repository, store, state, context, options, scanHistory: lazyHistoryScan(repository, options) };
  let selection: Selected | undefined;
  let problems: string[] = [];
  try {
    const checks = [workInProgress(repository, state), obstaclesToPurge(repository, store.folders.length)];
    problems = (await Promise.all(checks)).flat();
    if (options.apply) refuseIfAny(problems);
    selection = await select(workspace);
    if (options.apply) return await applyRewrite(workspace, selection, keyOf(options));
    const plan = await planRewrite(workspace, selection, hashingSink(store.hash));
    if (plan.result.changed)
      plan.result.warnings.push(...problems.map((problem) => `--apply would refuse: ${problem}`));
    return await present(workspace, selection, plan);
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    // A path or a ref in the message may hold a secret. A fault in the selection names neither, and need not wait.
    const known = selection || problems.length > 0 ? await knownSecrets(workspace).catch(() => []) : [];
    const masked = nameMasker(workspace, selection?.secrets() ?? [], known)(causeOf(error));
    throw masked === error.message ? error : new UserError(masked);
  } finally {
    store.close();
  }
}

function keyOf({ findings, internal, replaceText, removePaths, mailmap }: RewriteOptions): string {
  return JSON.stringify([findings, internal, replaceText, removePaths, mailmap]);
}
