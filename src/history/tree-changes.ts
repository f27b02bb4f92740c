import type { ObjectStore } from '../git/objects/store.js';
import { type EntryKind, kindOf, parseLabel } from '../git/objects/tree.js';
import { TreeComparer } from './new-entries.js';

/** A path with a mode. It comes up in thousands of changes, which all share this. */
export interface Slot {
  path: string;
  name: string;
  mode: string;
  kind: EntryKind;
  /** What a folder has held so far, by label. */
  inside: Map<string, Slot> | undefined;
}

export interface ChangeVisitor {
  /** An entry that no parent has. `earlier` are the ids that the parents have under its name. */
  entry: (slot: Slot, id: string, earlier: string[]) => void;
  /** A tree that could not be read. */
  failure: (path: string, error: unknown) => void;
}

/** Visits what a tree has and none of `parents` has, folders included. For a merge, these are its own changes. */
export type ChangeWalk = (tree: string, parents: readonly string[], visitor: ChangeVisitor) => void;

export function createChangeWalk(store: ObjectStore): ChangeWalk {
  const comparer = new TreeComparer(store);
  const root: Slot = { path: '', name: '', mode: '40000', kind: 'tree', inside: undefined };
  return (tree, parents, visitor) => {
    const pending = parents.includes(tree) ? [] : [{ id: tree, earlier: parents, folder: root }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { folder } = next;
      try {
        for (const { label, id, earlier } of comparer.newEntries(next.id, next.earlier)) {
          const slot = folder.inside?.get(label) ?? addSlot(folder, label);
          visitor.entry(slot, id, earlier);
          if (slot.kind === 'tree') pending.push({ id, earlier, folder: slot });
        }
      } catch (error) {
        visitor.failure(prefixOf(folder), error);
      }
    }
  };
}

function addSlot(folder: Slot, label: string): Slot {
  const { mode, name } = parseLabel(label);
  const slot = { path: prefixOf(folder) + name, name, mode, kind: kindOf(mode), inside: undefined };
  folder.inside ??= new Map();
  folder.inside.set(label, slot);
  return slot;
}

function prefixOf({ path }: Slot): string {
  return path && `${path}/`;
}
