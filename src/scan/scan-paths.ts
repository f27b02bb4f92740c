import { realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { compileCustomRule } from '../detect/custom-finder.js';
import { isEnvFile } from '../detect/files/env-names.js';
import { codeOf, reasonOf, UserError } from '../errors.js';
import type { ScanResult } from '../findings/types.js';
import { filesOf, resolveTargets, type Target } from '../sources/targets.js';
import type { TreeFile } from '../sources/tree.js';
import { counted } from '../text/quote.js';
import { conclude } from './conclude.js';
import { prepareScan, type ScanContext } from './context.js';
import { scanAhead } from './look-ahead.js';
import type { ScanOptions } from './options.js';
import { scanTreeFile } from './scan-file.js';
import { scanStdin } from './scan-stream.js';

const PROGRESS_MS = 100;
/** Workers start once the pace over this long shows that the rest would outlast their start-up. */
const SAMPLE_MS = 50;
const WORTH_WORKERS_MS = 700;
/** With so many files there is no need to wait for that. */
const WORTH_WORKERS_FILES = 3000;

export async function scanPaths(paths: readonly string[], options: ScanOptions): Promise<ScanResult> {
  const { targets, context } = await preparePaths(paths, options);
  if (paths.includes('-')) {
    if (!options.stdin)
      throw new UserError('The path "-" reads the "stdin" option, which was not given. Pass a stream.');
    await scanStdin(context, options.stdin);
  }
  await scanFiles(context, listFiles(context, targets));
  return conclude(
    context,
    await context.collector.finish(options.onProgress),
    targets.some(({ onDisk, root }) => onDisk === root),
  );
}

/** The targets that paths name, with the settings of the project that holds the first. */
export async function preparePaths(
  paths: readonly string[],
  options: ScanOptions,
): Promise<{ targets: Target[]; context: ScanContext }> {
  const cwd = resolve(options.cwd ?? '.');
  const targets = resolveTargets(
    paths.filter((path) => path !== '-'),
    cwd,
  );
  const [first] = targets;
  const only = targets.length === 1 && first?.inRepository ? first : undefined;
  const context = await prepareScan(
    options,
    first?.top ?? cwd,
    only ? (only.kind === 'folder' ? only.onDisk : dirname(only.onDisk)) : first?.root,
  );
  // The hook compiles a pattern only when it needs it; here a faulty one is worth knowing of at once.
  context.config.rules.forEach(compileCustomRule);
  return { targets, context };
}

/**
 * The files of the targets, each once. What is passed over is listed in the result. Git ignores most logs, so a
 * search `forSharing` reads the ignored files of a folder that was named, apart from the .env files.
 */
export function listFiles(
  { collector, excludes, options }: ScanContext,
  targets: readonly Target[],
  forSharing = Boolean(options.values?.length),
): TreeFile[] {
  const walk = { excludes, ignore: options.ignore ?? true, onSkip: collector.skip.bind(collector) };
  const files = new Map<string, TreeFile>();
  const here = forSharing ? realpathSync(options.cwd ?? '.') : undefined;
  for (const target of targets) {
    const isProject = target.onDisk === here || (target.inRepository && target.onDisk === target.root);
    const readsIgnored = (path: string): boolean => forSharing && !isProject && !isEnvFile(path);
    for (const file of filesOf(target, { ...walk, readsIgnored })) files.set(file.onDisk, file);
  }
  return [...files.values()];
}

/** Visits the files in order, showing progress. One that cannot be read makes the result incomplete. */
export async function forEachFile(
  { collector, options }: ScanContext,
  files: readonly TreeFile[],
  visit: (file: TreeFile, index: number) => Promise<void> | void,
): Promise<void> {
  let shown = Date.now();
  for (const [index, file] of files.entries()) {
    try {
      const pending = visit(file, index);
      if (pending) await pending;
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
      collector.skip({ path: file.path, reason: reasonOf(error), failed: true });
    }
    if (Date.now() - shown < PROGRESS_MS) continue;
    options.onProgress?.('Scanning', `${index + 1} of ${counted(files.length, 'file')}`);
    await letOthersRun();
    shown = Date.now();
  }
}

async function scanFiles(context: ScanContext, files: readonly TreeFile[]): Promise<void> {
  const started = Date.now();
  let ahead = files.length >= WORTH_WORKERS_FILES ? scanAhead(context, files) : undefined;
  try {
    await forEachFile(context, files, (file, index) => {
      const elapsed = Date.now() - started;
      const remaining = (elapsed / (index + 1)) * (files.length - index - 1);
      if (elapsed > SAMPLE_MS && remaining > WORTH_WORKERS_MS) ahead ??= scanAhead(context, files);
      const size = ahead?.noteOn(index);
      return size === undefined ? scanTreeFile(context, file) : context.collector.count(size);
    });
  } finally {
    ahead?.stop();
  }
}
