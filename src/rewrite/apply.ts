import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../errors.js';
import { PackWriter } from '../git/objects/writer.js';
import { readRefs } from '../git/refs.js';
import { writeAtomic } from '../text/write.js';
import { unwritableParts } from './access.js';
import { type Bundled, contentsOf, createBundle } from './backup/bundle.js';
import { listBackups, nextBackup, type Records, recordsOf, savedEditsFolderOf, workFolderOf } from './backup/folder.js';
import { type Journal, readJournal, writeJournal } from './backup/journal.js';
import { saveLogs } from './backup/logs.js';
import { finishRewrite } from './finish.js';
import type { Sink } from './objects/sink.js';
import { type Plan, planRewrite } from './plan.js';
import { refuseIfAny, workInProgress } from './preconditions.js';
import { present, presentPushes } from './present.js';
import { chainMoves, type Pushes, pushCommands } from './push-commands.js';
import type { Selected, Workspace } from './select/index.js';
import { saveStashedEdits } from './stashed/save.js';
import { moveCheckout, statOf } from './swap/checkout.js';
import type { RewriteResult } from './types.js';
import { verifyRewrite } from './verify.js';

/** Prepares and checks everything in the work folder; the repository changes only once the journal is written. */
export async function applyRewrite(workspace: Workspace, selection: Selected, key: string): Promise<RewriteResult> {
  const { repository, store, state, options } = workspace;
  const progress = options.onProgress ?? (() => {});
  const folder = workFolderOf(repository);
  const objects = join(folder, 'objects');
  const writer = new PackWriter(objects, store.hash);
  let bundling: Promise<Bundled> | undefined;
  // git makes and tries the backup while the new history is written, from the moment that there is a change.
  const startBundle = (): Promise<Bundled> => {
    if (!bundling) {
      bundling = createBundle(repository, store, state, folder);
      bundling.catch(() => {});
    }
    return bundling;
  };
  const sink: Sink = {
    add: (...args) => {
      void startBundle();
      return writer.add(...args);
    },
    addSpool: (spool) => writer.addSpool(spool),
  };
  try {
    const plan = await planRewrite(workspace, selection, sink);
    const kept = keptOnDisk(workspace, plan);
    plan.result.keptOnDisk = kept;
    const preview = await present(workspace, selection, plan);
    const unchanged: RewriteResult = { ...preview, action: 'apply', changed: false };
    if (!preview.complete || (!preview.changed && preview.warnings.length === 0)) return unchanged;
    if (((await options.confirm?.(preview)) ?? true) === false || !preview.changed) return unchanged;

    refuseIfAny(unwritableParts(repository, { moves: plan.moves, head: state.head, kept }));
    await writer.finish(repository.root);
    // The check opens the objects anew, and need not share the memory with these.
    store.close();
    await verifyRewrite(workspace, selection, plan, objects);
    progress('Checking the backup');
    const bundle = await startBundle();
    const newHead = state.head && plan.ids.get(state.head);
    const checkout = !repository.bare && state.head && newHead ? { from: state.head, to: newHead } : undefined;
    const pushes = await pushesOf(workspace, plan);
    const shownPushes = await presentPushes(workspace, pushes);
    await Promise.all([
      refuseIfChanged(workspace, bundle),
      checkout && moveCheckout(repository, checkout, kept, { trial: true }),
    ]);

    await saveStashedEdits(repository, plan.stashed);
    const backup = nextBackup(repository);
    await saveLogs(repository, state.stashes, backup);
    renameSync(bundle.path, backup.bundle);
    movePacks(objects, store.folders[0] as string);
    const records = await writeRecords(workspace, plan, pushes);
    const result: RewriteResult = { ...unchanged, ...shownPushes, ...records, changed: true, backup: backup.bundle };
    if (plan.stashed.length > 0) result.savedEdits = savedEditsFolderOf(repository);
    const { moves, stashes } = plan;
    const journal: Journal = {
      version: 1,
      stage: 'refs',
      selection: key,
      moves,
      stashes,
      checkout,
      kept,
      result: summaryOf(result),
    };
    await finishRewrite(repository, backup, await writeJournal(backup, journal), progress);
    return result;
  } finally {
    writer.discard();
    // git must be done with the work folder before that is removed.
    await bundling?.catch(() => {});
  }
}

/** The removed files that are on disk, less those of which HEAD keeps a harmless version. */
function keptOnDisk({ repository, state }: Workspace, { files, staying }: Plan): string[] {
  if (repository.bare || !state.head) return [];
  const removed = files.changed.flatMap(({ path, change }) => (change === 'removed' && !staying.has(path) ? path : []));
  return removed.filter((path) => statOf(repository.root, path));
}

/** The user may have gone on working while this ran, or while it waited for an answer. */
async function refuseIfChanged({ repository, store, state }: Workspace, bundle: Bundled): Promise<void> {
  refuseIfAny(await workInProgress(repository, state));
  if (JSON.stringify(readRefs(repository)) !== JSON.stringify(state) || contentsOf(store) !== bundle.contents) {
    throw new UserError('The repository changed while the rewrite was prepared, so nothing was changed. Run it again.');
  }
}

async function pushesOf({ repository, state }: Workspace, { moves }: Plan): Promise<Pushes> {
  const earlier = listBackups(repository).map((backup) => readJournal(backup).moves);
  const push = await pushCommands(repository, state.refs, moves);
  if (earlier.length === 0) return { push };
  return { push, pushAll: await pushCommands(repository, state.refs, [...earlier, moves].reduce(chainMoves)) };
}

/** git takes a pack to be there once its index is, so that goes last. */
function movePacks(from: string, to: string): void {
  mkdirSync(join(to, 'pack'), { recursive: true });
  const names = readdirSync(join(from, 'pack'));
  for (const name of names.sort((a, b) => Number(a.endsWith('.idx')) - Number(b.endsWith('.idx')))) {
    if (!existsSync(join(to, 'pack', name))) renameSync(join(from, 'pack', name), join(to, 'pack', name));
  }
}

async function writeRecords(
  { repository }: Workspace,
  { commits, ids }: Plan,
  { push, pushAll }: Pushes,
): Promise<Records> {
  const records = recordsOf(repository);
  // Whoever cloned before an earlier rewrite has the ids from then.
  const earlier = existsSync(records.commitMap) ? readFileSync(records.commitMap, 'latin1') : '';
  const latest = new Map([...earlier.matchAll(/^([\da-f]+) ([\da-f]+)$/gm)].map(([, old, id = '']) => [old, id]));
  for (const id of commits) latest.set(id, id);
  const lines = [...latest].map(([old, id]) => `${old} ${ids.get(id) ?? id}\n`);
  await writeAtomic(records.commitMap, `old new\n${lines.join('')}`);
  const instead = pushAll ? ['If the earlier rewrite was not pushed either, instead:', ...pushAll] : [];
  await writeAtomic(records.pushFile, ['#!/bin/sh', ...push, ...instead.map((line) => `# ${line}`), ''].join('\n'));
  return records;
}

/** What a run that finishes this one will print. It leaves out whatever --reveal may have unmasked. */
function summaryOf(result: RewriteResult): RewriteResult {
  return { ...result, files: [], replacements: [], warnings: [], skipped: [], keptOnDisk: [] };
}
