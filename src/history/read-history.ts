import { messageOf } from '../errors.js';
import type { Skipped } from '../findings/types.js';
import { unreadableParts } from '../git/access.js';
import type { Repository } from '../git/locate.js';
import { commitLinks, tagTarget } from '../git/objects/commit.js';
import type { ObjectStore } from '../git/objects/store.js';
import type { EntryKind } from '../git/objects/tree.js';
import type { Ref, RefState } from '../git/refs.js';
import type { Progress } from '../progress.js';
import { ancestorsOf, type Commit, type CommitLinks, loadCommits } from './graph.js';
import { createPacer } from './pacer.js';
import { shallowCommits, shallowMessage, tipsOf } from './tips.js';
import { createChangeWalk } from './tree-changes.js';
import { strayObjects } from './unreachable.js';

/** A commit puts a blob at a path. */
export interface Change {
  id: string;
  /** Empty for a blob that is in no tree. */
  path: string;
  kind: Exclude<EntryKind, 'tree'> | 'note';
  /** Undefined for what a tag points to directly, and for what no commit holds. */
  commit: Commit | undefined;
  /** The ref of that tag. */
  ref?: string;
  /** What a parent has at the path. */
  earlier: string | undefined;
}

export interface Tip extends Ref {
  commit: Commit | undefined;
}

export interface History {
  tips: Tip[];
  commits: Commit[];
  /** Those that only notes refs reach, whose paths are ids of other objects. */
  notes: Set<Commit>;
  tags: { id: string; bytes: Buffer; ref: string | undefined; target: string }[];
  /** The oldest first. */
  changes: Change[];
  /** What should have been read and could not be. */
  failures: Skipped[];
}

export interface HistoryOptions {
  unreachable?: boolean;
  /** The commits that an earlier call gave, by id and in their order. */
  known?: ReadonlyMap<string, Commit>;
  /** Those of them that are not to be read again. Their changes are left out. */
  isSettled?: (commit: Commit) => boolean;
  onCommit?: (id: string, bytes: Buffer) => void;
  onProgress?: Progress;
}

/** Lists what the refs reach. It goes on past whatever cannot be read, and names it. */
export async function readHistory(
  repository: Repository,
  store: ObjectStore,
  state: RefState,
  options: HistoryOptions = {},
): Promise<History> {
  if (!options.known?.size) store.holdPacks();
  const unread = [...state.broken, ...unreadableParts(repository, options.unreachable === true)];
  const failures = unread.map((reason): Skipped => ({ path: 'refs', reason, failed: true }));
  const history: History = { tips: [], commits: [], notes: new Set(), tags: [], changes: [], failures };
  const fail = (path: string, error: unknown): void =>
    void failures.push({ path, reason: messageOf(error), failed: true });
  const stray = options.unreachable ? strayObjects(store, fail) : undefined;
  const starts = [...tipsOf(repository, state), ...(stray?.commitsAndTags ?? []).map((id) => ({ id, name: '' }))];
  const peeled = peel(store, starts, history, options, fail);

  const shallow = shallowCommits(repository);
  const linksOf = (id: string): CommitLinks => {
    try {
      const links = readLinks(store, id, options);
      if (!shallow.has(id)) return links;
      fail(id, shallowMessage(id));
      return { ...links, parents: links.parents.filter((parent) => store.has(parent)) };
    } catch (error) {
      fail(id, error);
      return { tree: '', parents: [], time: 0 };
    }
  };
  history.commits = loadCommits(
    peeled.flatMap(({ target, type }) => (type === 'commit' ? [target] : [])),
    linksOf,
    options.known,
  );
  const targets = new Set(peeled.map(({ target }) => target));
  const byId = new Map(history.commits.filter(({ id }) => targets.has(id)).map((commit) => [commit.id, commit]));
  history.tips = peeled
    .filter(({ name }) => name)
    .map(({ name, id, target }) => ({ name, id, commit: byId.get(target) }));
  history.notes = noteCommits(history.tips);

  const addTree = treeAdder(store, history, fail, stray?.reached);
  const pace = createPacer(options.onProgress, 'Reading commits', history.commits.length);
  for (const commit of history.commits) {
    if (options.isSettled?.(commit)) continue;
    if (options.known?.has(commit.id)) linksOf(commit.id);
    if (commit.tree) addTree(commit.tree, commit);
    if (pace.due()) await pace.report(commit.index);
  }
  const addRoot = (id: string, type: string, ref?: string): void => {
    stray?.reached(id);
    if (type === 'tree') addTree(id, undefined, ref);
    if (type === 'blob')
      history.changes.push({ id, path: '', kind: 'file', commit: undefined, ref, earlier: undefined });
  };
  for (const { target, type, name } of peeled) addRoot(target, type, name || undefined);
  for (const { id, type } of stray?.rest() ?? []) addRoot(id, type);
  return history;
}

type Fail = (path: string, error: unknown) => void;

function readLinks(store: ObjectStore, id: string, { onCommit }: HistoryOptions): CommitLinks {
  const { bytes } = store.read(id, 'commit');
  onCommit?.(id, bytes);
  return commitLinks(bytes, store.idBytes);
}

/** Follows each name through its annotated tags, and notes those. */
function peel(
  store: ObjectStore,
  starts: readonly Ref[],
  { tags }: History,
  { known }: HistoryOptions,
  fail: Fail,
): (Ref & { target: string; type: string })[] {
  const seen = new Set<string>();
  const typeOf = (id: string): string => (known?.has(id) ? 'commit' : store.info(id).type);
  return starts.flatMap(({ name, id }) => {
    try {
      let target = id;
      let type = typeOf(id);
      for (; type === 'tag'; type = typeOf(target)) {
        const tag = { id: target, bytes: store.read(target).bytes, ref: name || undefined };
        target = tagTarget(tag.bytes);
        if (!seen.has(tag.id)) tags.push({ ...tag, target });
        seen.add(tag.id);
      }
      return [{ name, id, target, type }];
    } catch (error) {
      fail(name || id, error);
      return [];
    }
  });
}

function noteCommits(tips: readonly Tip[]): Set<Commit> {
  const reachedBy = (notes: boolean): Set<Commit> =>
    ancestorsOf(tips.flatMap(({ name, commit }) => (commit && name.startsWith('refs/notes/') === notes ? commit : [])));
  const notes = reachedBy(true);
  if (notes.size > 0) for (const commit of reachedBy(false)) notes.delete(commit);
  return notes;
}

function treeAdder(
  store: ObjectStore,
  { changes, notes }: History,
  fail: Fail,
  reached: ((id: string) => void) | undefined,
): (tree: string, commit: Commit | undefined, ref?: string) => void {
  const visitChanges = createChangeWalk(store);
  return (tree, commit, ref) => {
    reached?.(tree);
    const parents = commit?.parents.map((parent) => parent.tree).filter(Boolean) ?? [];
    const isNote = commit !== undefined && notes.has(commit);
    visitChanges(tree, parents, {
      failure: (folder, error) => fail(folder || (commit?.id ?? tree), error),
      entry: ({ path, kind }, id, earlier) => {
        reached?.(id);
        if (kind !== 'tree') changes.push({ id, path, kind: isNote ? 'note' : kind, commit, ref, earlier: earlier[0] });
      },
    });
  };
}
