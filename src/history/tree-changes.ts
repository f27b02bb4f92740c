import type { ObjectStore } from '../git/objects/store.js';
import { entryEnd, kindOf, parseEntry, type TreeEntry } from '../git/objects/tree.js';
import { kernel } from '../kernel/index.js';
import { ARENA, HISTORY_END, SLACK } from '../kernel/layout.js';
import { CURSOR_END, CURSOR_NAMESAKE, CURSOR_SIZE } from '../kernel/loops/trees.js';
import type { Span } from '../text/spans.js';

export interface ChangeVisitor {
  /** An entry that no parent has. `earlier` are the ids that the parents have under its name. */
  entry: (path: string, entry: TreeEntry, earlier: string[]) => void;
  /** A tree that could not be read. */
  failure: (path: string, error: unknown) => void;
}

/** Where an entry is in its tree. */
interface Place extends Span {
  earlier: string[];
}

/** Bytes of parents' trees. A merge may have any number of parents, and the kernel's memory never shrinks. */
const COMPARED_AT_ONCE = 4 << 20;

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
  const waiting = parents.length > 2 ? [...new Set(parents)] : [...parents];
  let places = placesNotIn(takeTrees(store, waiting), tree, idBytes);
  while (waiting.length > 0) places = inBoth(places, placesNotIn(takeTrees(store, waiting), tree, idBytes));
  return places.map(({ start, end, earlier }) => ({ entry: parseEntry(tree, start, end, idBytes), earlier }));
}

/** Takes ids from the start of the list, and reads their trees, until there are enough for one comparison. */
function takeTrees(store: ObjectStore, ids: string[]): Buffer[] {
  const trees: Buffer[] = [];
  for (let size = 0; ids.length > 0 && size < COMPARED_AT_ONCE; ) {
    try {
      const { bytes } = store.read(ids.shift() as string, 'tree');
      trees.push(bytes);
      size += bytes.length;
    } catch {
      // A parent's tree that cannot be read is reported with the parent; here it only means that more looks new.
    }
  }
  return trees;
}

function placesNotIn(parents: readonly Buffer[], tree: Buffer, idBytes: number): Place[] {
  const cursors = ARENA + tree.length;
  const cursorsEnd = layOut(tree, parents);
  const { bytes, view, loops } = kernel();
  const places: Place[] = [];
  for (let end = 0; ; ) {
    const start = loops.nextNewEntry(ARENA + end, cursors, cursors, cursorsEnd, idBytes) - ARENA;
    if (start === tree.length) return places;
    end = entryEnd(tree, start, idBytes);
    const earlier: string[] = [];
    for (let cursor = cursors; cursor < cursorsEnd; cursor += CURSOR_SIZE) {
      const idEnd = view.getInt32(cursor + CURSOR_NAMESAKE, true);
      if (idEnd > 0) earlier.push(bytes.toString('hex', idEnd - idBytes, idEnd));
    }
    places.push({ start, end, earlier });
  }
}

function inBoth(first: readonly Place[], second: readonly Place[]): Place[] {
  const others = new Map(second.map(({ start, earlier }) => [start, earlier]));
  return first.flatMap((place) => {
    const more = others.get(place.start);
    return more ? { ...place, earlier: place.earlier.concat(more) } : [];
  });
}

/** Puts the tree into the arena, then a cursor for each parent, then their trees. Gives the end of the cursors. */
function layOut(tree: Buffer, parents: readonly Buffer[]): number {
  let cursor = ARENA + tree.length;
  let at = cursor + parents.length * CURSOR_SIZE;
  kernel().reserve(
    Math.max(
      HISTORY_END,
      parents.reduce((end, { length }) => end + length, at + SLACK),
    ),
  );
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
