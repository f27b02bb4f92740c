import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { createValueSearch } from '../detect/known-values.js';
import type { Detector } from '../detect/types.js';
import { reasonOf, UserError } from '../errors.js';
import type { RawResult } from '../findings/collector.js';
import type { ScanResult } from '../findings/types.js';
import { createMasker } from '../report/mask.js';
import { publish } from '../report/publish.js';
import type { ScanOptions } from '../scan/options.js';
import { preparePaths } from '../scan/scan-paths.js';
import type { Target } from '../sources/targets.js';
import { isSameFile } from '../text/links.js';
import { isInside } from '../text/paths.js';
import { createCopyNamer } from './copies.js';
import { type Plan, type PlannedFile, planRedaction } from './plan.js';
import { valuesToHunt, withFirstRules } from './repeats.js';
import { writeRedacted } from './write-file.js';

export interface RedactOptions
  extends Pick<
    ScanOptions,
    'cwd' | 'config' | 'values' | 'severity' | 'exclude' | 'ignore' | 'entropy' | 'reveal' | 'onProgress'
  > {
  /** What takes each secret's place; `REDACTED` unless given. */
  with?: string;
  /** Write copies of all files here, and leave the originals. */
  outDir?: string;
  /** The files that `values` came from. They are never changed. */
  valueFiles?: readonly string[];
  /** Shown what would change, masked, before anything does. Without it, the files are changed at once. */
  confirm?: (preview: RedactResult) => boolean | Promise<boolean>;
}

export interface RedactResult extends ScanResult {
  /** Whether the changes were made. */
  applied: boolean;
  /** The files that hold something to replace. */
  files: { path: string; replacements: number }[];
}

interface Reading extends Plan {
  targets: Target[];
  detector: Detector;
}

/** Replaces the secrets that a scan finds, and the known values, in text files. */
export async function redact(
  paths: string | readonly string[] = [],
  options: RedactOptions = {},
): Promise<RedactResult> {
  const list = [paths].flat();
  const replacement = options.with ?? 'REDACTED';
  if (list.includes('-'))
    throw new UserError('redact changes files, not standard input. Save the text to a file first.');
  const outDir = options.outDir === undefined ? undefined : realPathOf(options.outDir, options);
  const { files, raw, targets, detector } = await readAll(list.length > 0 ? list : ['.'], options, replacement, outDir);
  const findValues = createValueSearch(raw.findings.map(({ value }) => value));
  if (findValues(replacement).length > 0)
    throw new UserError('The replacement holds a value that is to be removed. Choose another.');
  const writable = writableFiles(files, raw, outDir !== undefined);
  const changing = new Set(writable.filter(({ cuts }) => cuts.length > 0));
  const mask = createMasker(
    raw.findings.filter(({ locations }) => locations.some(({ where }) => where === 'path')).map(({ value }) => value),
  );
  const resultOf = (applied: boolean, reveal = options.reveal): RedactResult => ({
    ...publish({ ...raw, complete: !raw.skipped.some(({ failed }) => failed) }, { reveal, detector }),
    applied,
    files: [...changing].map(({ path, cuts }) => ({ path: mask(path), replacements: cuts.length })),
  });
  if (changing.size > 0 && options.confirm && !(await options.confirm(resultOf(false, false)))) return resultOf(false);

  const copyOf = outDir === undefined ? undefined : createCopyNamer(outDir, targets, findValues);
  for (const file of copyOf ? writable : [...changing]) {
    try {
      const copy = copyOf?.(file.onDisk);
      if (copy && [file.real, ...valueFilesOf(options)].some((kept) => isSameFile(kept, copy)))
        throw new Error('its copy would replace the file itself or the known values; name another --out-dir');
      await writeRedacted(file, replacement, copy ?? file.real);
      if (!copyOf && file.stats.nlink > 1) raw.warnings?.push(`Other hard links to ${file.path} keep the old text.`);
    } catch (error) {
      changing.delete(file);
      raw.skipped.push({ path: file.path, reason: `it was not written: ${reasonOf(error)}`, failed: true });
    }
  }
  return resultOf(true);
}

/** Reads the files, and once more if they gave away values that may also stand where nothing marks them. */
async function readAll(
  paths: readonly string[],
  options: RedactOptions,
  replacement: string,
  outDir?: string,
): Promise<Reading> {
  const sources = new Set(outDir === undefined ? valueFilesOf(options) : []);
  const read = async (values: readonly string[]): Promise<Reading> => {
    const settings = { ...options, values, categories: ['secret'], baseline: false } as const;
    const { targets, context } = await preparePaths(paths, settings);
    if (outDir !== undefined && targets.some(({ onDisk }) => isInside(outDir, onDisk))) {
      throw new UserError('--out-dir holds the files to read, so the copies would replace them. Name another folder.');
    }
    const plan = await planRedaction(context, targets, replacement, (real, path) => {
      if (sources.has(real)) context.collector.skip({ path, reason: 'the source of the known values' });
      return !sources.has(real) && (outDir === undefined || !isInside(outDir, real));
    });
    return { ...plan, targets, detector: context.detector };
  };
  const known = options.values ?? [];
  const first = await read(known);
  const more = valuesToHunt(first.raw, known);
  if (more.length === 0) return first;
  const second = await read([...known, ...more]);
  return { ...second, raw: withFirstRules(second.raw, first.raw) };
}

/** Records in `raw` why a file will keep a secret. No copy is made of such a file, nor of one that was not read. */
function writableFiles(files: readonly PlannedFile[], raw: RawResult, copying: boolean): PlannedFile[] {
  const unread = new Set(raw.skipped.filter(({ failed }) => failed).map(({ path }) => path));
  const places = raw.findings.flatMap(({ locations }) => locations);
  const badNames = new Set(places.filter(({ where }) => where === 'path').map(({ path }) => path));
  return files.filter(({ path, cuts, editable }) => {
    if (unread.has(path)) return false;
    const fail = (reason: string): void => void raw.skipped.push({ path, reason, failed: true });
    if (cuts.length > 0 && !editable) {
      fail('it holds a secret, but an edit would damage a binary or an archive; leave it out of what you share');
      return false;
    }
    if (!copying && badNames.has(path)) fail('its name holds a secret; rename it');
    return true;
  });
}

function valueFilesOf(options: RedactOptions): string[] {
  return (options.valueFiles ?? []).map((path) => realPathOf(path, options));
}

function realPathOf(given: string, { cwd = '.' }: RedactOptions): string {
  const path = resolve(cwd, given);
  return existsSync(path) ? realpathSync.native(path) : join(realPathOf(dirname(path), {}), basename(path));
}
