import type { ObjectStore } from '../git/objects/store.js';
import { damaged } from '../git/objects/types.js';
import { answerAt } from '../kernel/block.js';
import { kernel } from '../kernel/index.js';
import { ARENA, MARKS, SLACK } from '../kernel/layout.js';
import { CURSOR_END, CURSOR_NAMESAKE, CURSOR_SIZE } from '../kernel/loops/trees.js';
import type { Span } from '../text/spans.js';
import { TreeShelf } from './tree-shelf.js';

export interface NewEntry {
  /** Its mode and name as they are stored, a character to a byte. */
  label: string;
  id: string;
  /** The ids that the parents have under its name. */
  earlier: string[];
  /** Tells it from the other entries of its tree. */
  start: number;
}

/** A merge may have any number of parents, and the kernel's memory never shrinks. */
const BYTES_AT_ONCE = 4 << 20;
const CURSORS_END = MARKS + 1024 * CURSOR_SIZE;

/** Compares trees in the kernel's memory, so that only the entries that differ ever become strings. */
export class TreeComparer {
  private readonly shelf: TreeShelf;
  /** In the arena, which takes the trees that the shelf does not. */
  private free = ARENA;

  constructor(private readonly store: ObjectStore) {
    this.shelf = new TreeShelf(store);
  }

  /** The entries of a tree that none of the parents has. Throws if that tree cannot be read. */
  newEntries(id: string, parents: readonly string[]): NewEntry[] {
    this.shelf.makeRoom();
    this.free = ARENA;
    const tree = this.place(id);
    const floor = this.free;
    const others = parents.length > 2 ? [...new Set(parents)] : parents;
    let entries: NewEntry[] | undefined;
    for (let next = 0; !entries || next < others.length; this.free = floor) {
      let cursor = MARKS;
      while (next < others.length && cursor < CURSORS_END && this.free < floor + BYTES_AT_ONCE)
        if (this.setCursor(cursor, others[next++] as string)) cursor += CURSOR_SIZE;
      const found = entriesPast(tree, cursor, this.store.idBytes);
      entries = entries ? inBoth(entries, found) : found;
    }
    return entries;
  }

  private setCursor(cursor: number, parent: string): boolean {
    try {
      const { start, end } = this.place(parent);
      const { view } = kernel();
      view.setInt32(cursor, start, true);
      view.setInt32(cursor + CURSOR_END, end, true);
      return true;
    } catch {
      // A parent's tree that cannot be read is reported with the parent; here it only means that more looks new.
      return false;
    }
  }

  private place(id: string): Span {
    const shelved = this.shelf.find(id);
    if (shelved) return shelved;
    const { bytes } = this.store.read(id, 'tree');
    const start = this.free;
    this.free += bytes.length;
    kernel().reserve(this.free + SLACK);
    kernel().bytes.set(bytes, start);
    return { start, end: this.free };
  }
}

/** Those that are under none of the cursors. */
function entriesPast(tree: Span, cursorsEnd: number, idBytes: number): NewEntry[] {
  const { bytes, view, loops } = kernel();
  const entries: NewEntry[] = [];
  for (let end = tree.start; ; ) {
    const start = loops.nextNewEntry(end, tree.end, MARKS, cursorsEnd, idBytes);
    if (start === tree.end) return entries;
    end = answerAt(0);
    if (end > tree.end) throw damaged('A tree');
    const earlier: string[] = [];
    for (let cursor = MARKS; cursor < cursorsEnd; cursor += CURSOR_SIZE) {
      const idEnd = view.getInt32(cursor + CURSOR_NAMESAKE, true);
      if (idEnd > 0) earlier.push(bytes.toString('hex', idEnd - idBytes, idEnd));
    }
    const label = bytes.toString('latin1', start, end - idBytes - 1);
    entries.push({ label, id: bytes.toString('hex', end - idBytes, end), earlier, start });
  }
}

function inBoth(first: readonly NewEntry[], second: readonly NewEntry[]): NewEntry[] {
  const others = new Map(second.map(({ start, earlier }) => [start, earlier]));
  return first.flatMap((entry) => {
    const more = others.get(entry.start);
    return more ? { ...entry, earlier: entry.earlier.concat(more) } : [];
  });
}
