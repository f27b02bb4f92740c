import type { Candidate, Collector } from '../findings/collector.js';
import type { Location } from '../findings/types.js';
import type { Repository } from '../git/locate.js';
import { headerOf, isoDate, parseHeaded, parseIdentity } from '../git/objects/commit.js';
import type { ObjectStore } from '../git/objects/store.js';
import { kindOf, parseTree, type TreeEntry } from '../git/objects/tree.js';
import type { RefState } from '../git/refs.js';
import { remembered } from '../remembered.js';
import { scanVersion } from './blobs/index.js';
import type { BlobScan, Version } from './blobs/types.js';
import { tipsHolding } from './containment.js';
import type { HeadVersions } from './head-versions.js';
import type { History, Tip } from './read-history.js';
import { candidatesOf, type Sighting } from './sightings.js';

export interface HistoryLocation extends Location {
  atHead: boolean;
  /** Whether a remote-tracking ref holds it; in a bare repository, whether any ref does. */
  pushed: boolean;
  /** How many refs hold it, where `refs` lists only the first. */
  refCount?: number;
}

export interface Scanned {
  repository: Repository;
  store: ObjectStore;
  state: RefState;
  history: History;
  scan: BlobScan;
  head: HeadVersions;
}

const REFS_LISTED = 50;
const REF_ORDER = ['HEAD', 'refs/heads/', 'refs/remotes/', 'refs/stash', 'stash@', 'refs/notes/', 'refs/tags/', ''];
const PUBLISHED = /^refs\/(?:remotes|pull|merge-requests|changes)\//;

/** Hands each sighting to the collector with its commit, its refs, and whether HEAD and a remote have it. */
export async function reportSightings(scanned: Scanned, sightings: Sighting[], collector: Collector): Promise<void> {
  const { repository, store, history, scan } = scanned;
  const isAtHead = headCheck(scanned);
  const bylineOf = remembered((id) => byline(store.read(id).bytes));
  const hitsOf = hitsByKey();
  // Whether a tag was pushed is recorded nowhere, so it is taken to go with its commit.
  const groups = sightings.map(({ commits, tag }) => (tag?.commit ? [...commits, tag.commit] : commits));
  let next = 0;
  for (const holders of tipsHolding(groups, history.commits, inOrder(history.tips))) {
    const sighting = sightings[next++] as Sighting;
    const { where, path, version, commits, tag } = sighting;
    if (version?.inherited) await scanVersion(store, version, scan);
    const refs = [...new Set([...sighting.refs, ...(commits.length > 0 ? holders : [])])];
    const commit = commits[0] ?? tag?.commit;
    const place = {
      where,
      path,
      commit: commit?.id,
      ...(tag ? byline(tag.bytes) : commit && bylineOf(commit.id)),
      refs: refs.slice(0, REFS_LISTED),
      refCount: refs.length > REFS_LISTED ? refs.length : undefined,
      pushed: [...refs, ...holders].some((name) => repository.bare || PUBLISHED.test(name)),
    };
    for (const hit of sighting.hits ?? hitsOf(sighting)) {
      const { entry, line, endLine, column, encoding, construct, excerpt } = hit;
      const within = { entry, line, endLine, column, encoding, construct, excerpt };
      const atHead = await isAtHead(sighting, hit);
      collector.add(hit, { ...place, ...within, atHead } satisfies HistoryLocation as Location);
    }
  }
}

function hitsByKey(): (sighting: Sighting) => NonNullable<Sighting['hits']> {
  const hitsOf = remembered((version: Version | undefined) => {
    const byKey = new Map<string, NonNullable<Sighting['hits']>>();
    for (const { key, hit } of candidatesOf(version)) if (!byKey.get(key)?.push(hit)) byKey.set(key, [hit]);
    return byKey;
  });
  return ({ version, key }) => hitsOf(version).get(key) ?? [];
}

function inOrder(tips: readonly Tip[]): Tip[] {
  const ranked = tips.map((tip) => ({ tip, rank: REF_ORDER.findIndex((prefix) => tip.name.startsWith(prefix)) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ tip }) => tip);
}

function byline(bytes: Buffer): Pick<Location, 'author' | 'date'> {
  try {
    const headed = parseHeaded(bytes);
    const written = headerOf(headed, 'author') ?? headerOf(headed, 'tagger');
    if (written === undefined) return {};
    const identity = parseIdentity(written);
    return { author: `${identity.name} <${identity.email}>`, date: isoDate(identity) };
  } catch {
    // A malformed header is no reason to hold back the finding.
    return {};
  }
}

function headCheck({ store, state, history, head }: Scanned): (at: Sighting, hit: Candidate) => Promise<boolean> {
  const root = history.tips.find(({ id }) => id === state.head)?.commit?.tree;
  const entriesOf = remembered((tree) => {
    try {
      return new Map(parseTree(store.read(tree).bytes, store.idBytes).map((entry) => [entry.name, entry]));
    } catch {
      // The walk has reported it.
      return undefined;
    }
  });
  const entryAt = (path: string): Pick<TreeEntry, 'id' | 'mode'> | undefined =>
    path
      .split('/')
      .reduce<Pick<TreeEntry, 'id' | 'mode'> | undefined>(
        (folder, name) => (folder && kindOf(folder.mode) === 'tree' ? entriesOf(folder.id)?.get(name) : undefined),
        root ? { id: root, mode: '40000' } : undefined,
      );
  const valuesAt = remembered(async (path) => {
    const entry = entryAt(path);
    if (!entry || !['file', 'link'].includes(kindOf(entry.mode))) return new Set<string>();
    const version = await head.scanned(entry.id, path);
    return new Set(candidatesOf(version).map(({ hit }) => hit.value));
  });
  return async ({ where, path }, { value }) =>
    where === 'path' ? entryAt(path) !== undefined : where === 'file' && (await valuesAt(path)).has(value);
}
