import type { ObjectStore } from '../git/objects/store.js';
import { entryEnd, kindOf, parseEntry, type TreeEntry } from '../git/objects/tree.js';
import { kernel } from '../kernel/index.js';
import { ARENA, SLACK } from '../kernel/layout.js';
import { CURSOR_END, CURSOR_NAMESAKE, CURSOR_SIZE } from '../kernel/loops/trees.js';

export interface ChangeVisitor {
  /** An entry that no parent has. `earlier` are the ids that the parents have under its name. */
  entry: (path: string, entry: TreeEntry, earlier: string[]) => void;
  /** A tree that could not be read. */
  failure: (path: string, error: unknown) => void;
}

/** Visits what a tree has and none of `parents` has, folders included. For a merge, these are its own changes. */
export function visitChanges(
  store: ObjectStore,
  tree: string,
  parents: readonly string[],
  visitor: ChangeVisitor,
): void {
  const pending = parents.includes(tree) ? [] : [{ id: tree, earlier: parents, folder: '' }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    try {
      for (const { entry, earlier } of newEntries(store, next.id, next.earlier)) {
        const path = next.folder + entry.name;
        visitor.entry(path, entry, earlier);
        if (kindOf(entry.mode) === 'tree') pending.push({ id: entry.id, earlier, folder: `${path}/` });
      }
    } catch (error) {
      visitor.failure(next.folder, error);
    }
  }
}

/** Only the entries that differ are ever parsed. */
function newEntries(
  store: ObjectStore,
  id: string,
  parents: readonly string[],
): { entry: TreeEntry; earlier: string[] }[] {
  const { idBytes } = store;
  const tree = store.read(id, 'tree').bytes;
  const cursors = ARENA + tree.length;
  const cursorsEnd = layOut(tree, parentTrees(store, parents));
  const { bytes, view, loops } = kernel();
  const found: { entry: TreeEntry; earlier: string[] }[] = [];
  for (let end = 0; ; ) {
    const start = loops.nextNewEntry(ARENA + end, cursors, cursors, cursorsEnd, idBytes) - ARENA;
    if (start === tree.length) return found;
    end = entryEnd(tree, start, idBytes);
    const earlier: string[] = [];
    for (let cursor = cursors; cursor < cursorsEnd; cursor += CURSOR_SIZE) {
      const idEnd = view.getInt32(cursor + CURSOR_NAMESAKE, true);
      if (idEnd > 0) earlier.push(bytes.toString('hex', idEnd - idBytes, idEnd));
    }
    found.push({ entry: parseEntry(tree, start, end, idBytes), earlier });
  }
}

function parentTrees(store: ObjectStore, ids: readonly string[]): Buffer[] {
  const trees: Buffer[] = [];
  for (const id of ids) {
    try {
      trees.push(store.read(id, 'tree').bytes);
    } catch {
      // A parent's tree that cannot be read is reported with the parent; here it only means that more looks new.
    }
  }
  return trees;
}

/** Puts the tree into the arena, then a cursor for each parent, then their trees. Gives the end of the cursors. */
function layOut(tree: Buffer, parents: readonly Buffer[]): number {
  let cursor = ARENA + tree.length;
  let at = cursor + parents.length * CURSOR_SIZE;
  kernel().reserve(parents.reduce((end, { length }) => end + length, at + SLACK));
  const { bytes, view } = kernel();
  bytes.set(tree, ARENA);
  for (const parent of parents) {
    bytes.set(parent, at);
    view.setInt32(cursor, at, true);
    at += parent.length;
    view.setInt32(cursor + CURSOR_END, at, true);
    cursor += CURSOR_SIZE;
  }
  return cursor;
}
