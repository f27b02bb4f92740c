import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheFolder } from '../config/user-folders.js';
import { fingerprintOf } from '../findings/fingerprint.js';
import type { Repository } from '../git/locate.js';
import type { ObjectStore } from '../git/objects/store.js';
import { buildId } from '../package-info.js';
import type { ScanContext } from '../scan/context.js';
import type { Versions } from './blobs/versions.js';
import { CachedOutlines, type StoredOutlines } from './cached-outlines.js';
import type { Commit } from './graph.js';
import type { Change, History } from './read-history.js';
import type { Sightings } from './sightings.js';
import { shallowCommits } from './tips.js';

/**
 * Remembers which commits bring nothing in. The others are read again by each scan, so the file needs no value, path
 * or message: only ids, counts, and the outlines of matches.
 */
export interface HistoryCache {
  known: ReadonlyMap<string, Commit>;
  isClean: (commit: Commit) => boolean;
  mustRead: (change: Change) => boolean;
  outlines: CachedOutlines;
  tally: (history: History, versions: Versions) => Tally;
}

interface Tally {
  /** What this scan and earlier ones have read. */
  total: Counts;
  /** Undefined unless the cache is worth saving. */
  save?: (sightings: Sightings, outlines: StoredOutlines) => void;
}

type Counts = { files: number; bytes: number };
/** A parent is given by its place in the list. */
type Row = [
  id: string,
  tree: string,
  parents: number[],
  time: number,
  depth: number,
  files: number,
  bytes: number,
  clean: 0 | 1,
];

interface Cached extends Commit, Counts {
  clean: boolean;
}

interface Stored {
  version: 1;
  settings: string;
  /** The packs and loose objects that were there. */
  files: string[];
  commits: Row[];
  /** The starts of the ids of the blobs that bring something in; a whole id could confirm a guess at the content. */
  blobs: string[];
  outlines: StoredOutlines;
}

const NOTHING: Counts = { files: 0, bytes: 0 };
const BLOB_DIGITS = 5;
/** While fewer of the commits than this are new, reading them again is quicker than saving them all. */
const WORTH_SAVING = 0.01;

export async function openCache(
  repository: Repository,
  store: ObjectStore,
  context: ScanContext,
): Promise<HistoryCache> {
  const settings = shallowCommits(repository).size > 0 ? undefined : await settingsOf(context);
  const path = join(cacheFolder(), 'history', digest(repository.commonDir).slice(0, 32));
  const files = settings ? store.fileNames() : [];
  const stored = settings ? load(path, settings, new Set(files)) : undefined;
  const known = commitsOf(stored?.commits ?? []);
  const blobs = new Set(stored?.blobs);
  return {
    known,
    isClean: (commit) => isCached(commit) && commit.clean,
    mustRead: ({ id, commit }) => !commit || !isCached(commit) || blobs.has(id.slice(0, BLOB_DIGITS)),
    outlines: new CachedOutlines(store, stored?.outlines),
    tally: ({ commits, changes }, versions) => {
      const countOf = countByCommit(changes, versions);
      const total = { ...countOf(undefined) };
      for (const commit of commits) {
        const { files, bytes } = countOf(commit);
        total.files += files;
        total.bytes += bytes;
      }
      const fresh = commits.filter((commit) => !isCached(commit)).length;
      if (!settings || fresh <= commits.length * WORTH_SAVING) return { total };
      return {
        total,
        save: (sightings, outlines) => {
          const rows = commits.map((commit) => rowOf(commit, countOf(commit), sightings));
          const starts = [...new Set([...sightings.blobs].map((id) => id.slice(0, BLOB_DIGITS)))];
          save(path, { version: 1, settings, files, commits: rows, blobs: starts, outlines });
        },
      };
    },
  };
}

function rowOf(commit: Commit, { files, bytes }: Counts, sightings: Sightings): Row {
  const { id, tree, parents, time, depth } = commit;
  const clean = sightings.commits.has(commit) ? 0 : 1;
  return [id, tree, parents.map(({ index }) => index), time, depth, files, bytes, clean];
}

function commitsOf(rows: readonly Row[]): Map<string, Commit> {
  const commits: Commit[] = [];
  const byId = new Map<string, Commit>();
  const commitAt = (index: number): Commit => commits[index] as Commit;
  // By index, since taking each row apart would double the time of this loop.
  rows.forEach((row, index) => {
    const commit: Cached = {
      id: row[0],
      tree: row[1],
      parents: row[2].map(commitAt),
      time: row[3],
      depth: row[4],
      index,
      files: row[5],
      bytes: row[6],
      clean: row[7] === 1,
    };
    commits.push(commit);
    byId.set(commit.id, commit);
  });
  return byId;
}

function isCached(commit: Commit): commit is Cached {
  return 'clean' in commit;
}

/** Undefined where no cache is used: internal names are inferred from the whole repository, so they change with it. */
async function settingsOf({ options, inputs }: ScanContext): Promise<string | undefined> {
  const { cache, unreachable, categories = [], values = [] } = options;
  if (cache === false || unreachable || categories.includes('pii') || categories.includes('internal')) return undefined;
  const { severity, confidence, exclude, maxSize, ignore, entropy } = options;
  const known = values.length > 0 && (await fingerprintOf(values.toSorted().join('\0')));
  const texts = inputs.map((file) => [file, readFileSync(file, 'latin1')]);
  return digest(
    JSON.stringify([buildId(), texts, known, categories, severity, confidence, exclude, maxSize, ignore, entropy]),
  );
}

function countByCommit(changes: readonly Change[], versions: Versions): (commit: Commit | undefined) => Counts {
  const counts = new Map<Commit | undefined, Counts>();
  for (const { id, path, commit } of changes) {
    const version = versions.get(id, path);
    if (!version || version.found?.lost) continue;
    const count = counts.get(commit) ?? { files: 0, bytes: 0 };
    counts.set(commit, count);
    count.files++;
    count.bytes += version.size;
  }
  return (commit) => (commit && isCached(commit) ? commit : (counts.get(commit) ?? NOTHING));
}

/** Any doubt drops the cache, and all is read again. So does a file gone from the store, since an object may be too. */
function load(path: string, settings: string, files: ReadonlySet<string>): Stored | undefined {
  try {
    const text = readFileSync(path);
    const body = text.subarray(text.indexOf('\n') + 1);
    if (text.toString('latin1', 0, 64) !== digest(body)) return undefined;
    const stored: Stored = JSON.parse(body.toString());
    const fits = stored.version === 1 && stored.settings === settings && stored.files.every((name) => files.has(name));
    return fits ? stored : undefined;
  } catch {
    return undefined;
  }
}

function save(path: string, stored: Stored): void {
  try {
    const body = JSON.stringify(stored);
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(path, `${digest(body)}\n${body}`, { mode: 0o600 });
  } catch {
    // A read-only home folder only costs the next scan its speed, and a torn file fails its checksum.
  }
}

function digest(data: string | Buffer): string {
  return createHash('sha256').update(data).digest('hex');
}
