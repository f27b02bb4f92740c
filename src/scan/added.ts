import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Content, lfsPointerId, openContent } from '../content/content.js';
import { scanContent } from '../content/scan-content.js';
import { judgeFile } from '../detect/files/index.js';
import type { FileVerdict, Hit } from '../detect/types.js';
import type { Location } from '../findings/types.js';
import { readObjects } from '../git/cat-file.js';
import type { Change } from '../git/changes.js';
import type { GitOptions } from '../git/environment.js';
import { commonDirOf, gitTextSync } from '../git/run-light.js';
import { isBinary } from '../text/encoding.js';
import type { ScanContext } from './context.js';
import { JUDGED_BYTES, readHits, scanName } from './scan-file.js';

/** The changes of one commit, with what its findings should say of it. */
export interface ChangeSet {
  changes: readonly Change[];
  origin?: Pick<Location, 'commit' | 'author' | 'date'>;
}

interface Reading {
  hits: Hit[];
  verdict?: FileVerdict;
  binary?: boolean;
}

const NOTHING: Reading = { hits: [] };

/**
 * Reports what each set of changes adds: a value counts when the new files hold it more often than the files they
 * replace, so an edit, a rename or a move passes. The old files are read only where the new ones hold something.
 */
export async function scanAdded(context: ScanContext, sets: readonly ChangeSet[], git: GitOptions): Promise<void> {
  const { collector } = context;
  const readings = new Map<string, Reading>();
  const readingOf = (id: string | undefined, path: string): Reading => readings.get(`${id} ${path}`) ?? NOTHING;
  const included = sets.map((set) => ({
    ...set,
    changes: set.changes.filter((change) => isIncluded(change, context)),
  }));

  const lfsFileOf = lfsLocator(git);
  const readQuietly = async (content: Content | undefined, { path }: { path: string }): Promise<Reading> =>
    content ? toReading((await scanContent(context.detector, content, path)).hits, path, content, context) : NOTHING;

  const added = included.flatMap(({ changes, origin }) => {
    const gone = new Set(changes.flatMap(({ id, before }) => (id ? [] : before)));
    return changes.flatMap(({ id, path, before }) =>
      id ? [{ id, path, origin, moved: gone.has(id) || before.includes(id) }] : [],
    );
  });
  await readEach(added, readings, git, lfsFileOf, async (content, { path, origin, moved }) => {
    // What an archive holds, or hides, is no news when it has only moved.
    if (moved) return readQuietly(content, { path });
    if (content) return toReading(await readHits(context, content, { path, ...origin }), path, content, context);
    const reason =
      'git does not have its content, or may not read it; fetch it, or mend the permissions in .git/objects';
    collector.skip({ path, reason, failed: true });
    return NOTHING;
  });

  const suspect = included.filter(({ changes }) => changes.some(({ id, path }) => readingOf(id, path) !== NOTHING));
  const replaced = suspect.flatMap(({ changes }) =>
    changes.flatMap(({ before, path }) => before.map((id) => ({ id, path }))),
  );
  await readEach(replaced, readings, git, lfsFileOf, readQuietly);

  for (const set of suspect) reportNew(context, set, readingOf);
  for (const { changes, origin } of included) {
    for (const { id, path, before } of changes) if (id && before.length === 0) scanName(context, { path, ...origin });
  }
}

function isIncluded({ path, id, kind }: Change, { collector, excludes }: ScanContext): boolean {
  if (kind === 'submodule') collector.skip({ path, reason: 'submodule' });
  else if (kind === 'unmerged')
    collector.skip({ path, reason: 'it has a conflict; resolve it and scan again', failed: true });
  else if (!excludes(path)) return true;
  else if (id) collector.skip({ path, reason: 'excluded' });
  return false;
}

async function readEach<Blob extends { id: string; path: string }>(
  blobs: readonly Blob[],
  readings: Map<string, Reading>,
  git: GitOptions,
  lfsFileOf: (content: Content) => string | undefined,
  read: (content: Content | undefined, blob: Blob) => Promise<Reading>,
): Promise<void> {
  const wanted = new Map<string, Blob>();
  for (const blob of blobs) {
    const key = `${blob.id} ${blob.path}`;
    if (!readings.has(key) && !wanted.has(key)) wanted.set(key, blob);
  }
  const queue = wanted.entries();
  for (const { content } of readObjects(
    [...wanted.values()].map(({ id }) => id),
    git,
  )) {
    const [key, blob] = queue.next().value as [string, Blob];
    const stored = content && lfsFileOf(content);
    const large = stored === undefined ? undefined : openContent(stored);
    const reading = await read(large ?? content, blob).finally(large?.close);
    readings.set(key, reading.hits.length > 0 || reading.verdict ? reading : NOTHING);
  }
}

/** Gives a way from an LFS pointer to the file that it stands for, where this clone has it. */
function lfsLocator(git: GitOptions): (content: Content) => string | undefined {
  let store: string | undefined;
  return (content) => {
    const id = lfsPointerId(content.read(0, 2048));
    if (!id) return undefined;
    store ??= resolve(commonDirOf(git), gitTextSync(['config', '--default', 'lfs', 'lfs.storage'], git));
    return [join(store, 'objects', id.slice(0, 2), id.slice(2, 4), id)].find(existsSync);
  };
}

function toReading(found: Hit[], path: string, content: Content, { collector }: ScanContext): Reading {
  const hits = found.filter((hit) => collector.note(hit));
  const head = content.read(0, JUDGED_BYTES);
  const verdict = judgeFile(path, head);
  return verdict ? { hits, verdict, binary: isBinary(head) } : { hits };
}

function reportNew(
  { collector }: ScanContext,
  { changes, origin }: ChangeSet,
  readingOf: (id: string | undefined, path: string) => Reading,
): void {
  const allNow = countValues(changes.flatMap(({ id, path }) => readingOf(id, path).hits));
  const allEarlier = countValues(
    changes.flatMap(({ before, path }) => before.flatMap((old) => readingOf(old, path).hits)),
  );
  const gone = new Map(
    changes.flatMap(({ id, before, path }) => (id ? [] : before.map((old) => [old, readingOf(old, path)] as const))),
  );

  for (const { id, before, path } of changes) {
    const { hits, verdict, binary } = readingOf(id, path);
    const olds = before.map((old) => readingOf(old, path));
    // An edit of a dangerous text file is judged by what it adds; in a key store, that cannot be seen.
    const known =
      gone.get(id ?? '')?.verdict ?? ((!binary || before.includes(id ?? '')) && olds.some((old) => old.verdict));
    if (verdict && !known) collector.addFile(verdict, { path, ...origin });
    if (gone.has(id ?? '') && before.length === 0) continue;
    const earlier = countValues(olds.flatMap((old) => old.hits));
    const now = countValues(hits);
    for (const hit of hits) {
      const grew = (from: Map<string, number>, to: Map<string, number>): boolean =>
        (to.get(hit.value) ?? 0) > (from.get(hit.value) ?? 0);
      if (hit.allowed || (grew(earlier, now) && grew(allEarlier, allNow))) collector.addHit(hit, { path, ...origin });
    }
  }
}

function countValues(hits: readonly Hit[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { value, allowed } of hits) if (!allowed) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}
