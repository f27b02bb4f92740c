import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { messageOf, UserError } from '../../errors.js';
import type { RawResult } from '../../findings/collector.js';
import { createMasker } from '../../report/mask.js';
import { conclude } from '../../scan/conclude.js';
import { prepareScan } from '../../scan/context.js';
import type { ScanOptions } from '../../scan/options.js';
import { splitLines } from '../../text/lines.js';
import { readUserText } from '../../text/read.js';
import { requireRepository } from '../repository.js';
import { scanRepository } from '../scan-repository.js';
import { filtersOf } from './filters.js';
import { isInShard, type ManyResult, parseShard } from './shard.js';
import { unite } from './unite.js';

type Named = [name: string, folder: string];

const ADDRESS = /^[a-z][\w+.-]+:\/\/|^[\w.-]+@[\w.-]+:/i;

/** Scans repositories one by one, each with its own config. One that fails is named, and the rest go on. */
export async function scanMany(paths: readonly string[], options: ScanOptions): Promise<ManyResult> {
  const cwd = resolve(options.cwd ?? '.');
  const named = [
    ...paths.map((name): Named => [name, resolve(cwd, name)]),
    ...(options.repos === undefined ? [] : readList(resolve(cwd, options.repos), cwd)),
  ];
  // "a", "a/" and "./a" are one repository, under the name that comes first.
  const firstNames = new Map(named.toReversed().map(([name, folder]) => [folder, name]));
  const folders = new Map(
    named.flatMap(([name, folder]): Named[] => (firstNames.get(folder) === name ? [[withoutLogin(name), folder]] : [])),
  );
  if (folders.size === 0) throw new UserError('There are no repositories to share out. List them with --repos FILE.');
  const shard = options.shard === undefined ? undefined : parseShard(options.shard, [...folders.keys()]);
  const mine = [...folders].filter(([name]) => !shard || isInShard(name, shard));
  // Bad options would fail every repository alike, so they are checked once, first.
  const context = await prepareScan(options, cwd);

  const parts: RawResult[] = [];
  for (const [index, [name, folder]] of mine.entries()) {
    const onProgress: ScanOptions['onProgress'] = (stage, detail) =>
      options.onProgress?.(`Repository ${index + 1} of ${mine.length}`, [stage, detail].filter(Boolean).join(' '));
    parts.push(await scanNamed(name, folder, { ...options, onProgress }));
  }
  const secrets = parts.flatMap((part) => part.secrets);
  const raw = { ...unite(parts), secrets, baselined: parts.flatMap((part) => part.baselined) };
  const result = await conclude(context, raw, !shard);
  const filters = filtersOf(options).map(createMasker([], context.detector));
  return { ...result, repositories: mine.map(([name]) => name), ...(shard && { shard: { ...shard, filters } }) };
}

/** A relative path starts from the current folder or, if nothing is there, from the list's own. */
function readList(file: string, cwd: string): Named[] {
  const names = splitLines(readUserText(file, 'the list of repositories').text)
    .map((line) => line.trim().replace(/^"(.*)"$/, '$1'))
    .filter((line) => line !== '' && !line.startsWith('#'));
  if (names.length === 0) throw new UserError(`${file} names no repository. Put the folder of one clone on each line.`);
  return names.map((name) => {
    const path = name.replace(/^~(?=[\\/])/, homedir);
    return [name, [resolve(dirname(file), path), resolve(cwd, path)].findLast(existsSync) ?? resolve(cwd, path)];
  });
}

/** A list of addresses, given by mistake, may have tokens in it. */
function withoutLogin(name: string): string {
  return name.replace(/(?<=:\/\/).*@/, '');
}

async function scanNamed(name: string, folder: string, options: ScanOptions): Promise<RawResult> {
  try {
    if (ADDRESS.test(name) && !existsSync(folder)) {
      throw new UserError(
        'It is an address, and cleanfork does not clone. Run "git clone --mirror" and name that folder.',
      );
    }
    const repository = requireRepository(folder);
    // A clone that failed can leave an empty folder, which git takes for a part of the repository around it.
    if (![repository.root, repository.gitDir].includes(realpathSync(folder))) {
      throw new UserError(`It is only a folder inside the repository ${repository.root}. Name the top of a clone.`);
    }
    const { raw } = await scanRepository(repository, options);
    for (const { locations } of raw.findings) for (const location of locations) location.repository = name;
    return {
      ...raw,
      skipped: raw.skipped.map((skipped) => ({ ...skipped, path: `${name}/${skipped.path}` })),
      warnings: raw.warnings?.map((warning) => `${name}: ${warning}`),
    };
  } catch (error) {
    const skipped = [{ path: name, reason: messageOf(error), failed: true }];
    const stats = { files: 0, bytes: 0, suppressed: 0 };
    return { version: 1, complete: false, findings: [], skipped, stats, secrets: [], baselined: [] };
  }
}
