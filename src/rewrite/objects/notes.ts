import type { ObjectStore } from '../../git/objects/store.js';
import { formatTree, type TreeEntry } from '../../git/objects/tree.js';
import { createChangeWalk } from '../../history/tree-changes.js';
import type { Sink } from './sink.js';

interface Folder {
  entries: Map<string, TreeEntry | Folder>;
  /** Forgotten when something under it changes. */
  id?: string;
}

/**
 * Rewrites the trees of notes commits, in which a path is the id of the object that the note is on. It keeps the new
 * tree in memory and applies only the differences from the tree before, since each note adds a commit.
 */
export function createNotesRewriter(
  store: ObjectStore,
  newIdOf: (id: string) => string,
  newBlobOf: (path: string, id: string) => string,
  sink: Sink,
): (tree: string) => string {
  const root: Folder = { entries: new Map() };
  let previous: string | undefined;
  const newPathOf = (path: string): string => {
    const old = path.replaceAll('/', '');
    const digits = [...newIdOf(old)].values();
    return old.length === store.idBytes * 2 ? path.replace(/[^/]/g, () => digits.next().value as string) : path;
  };
  const visitChanges = createChangeWalk(store);
  const eachNew = (tree: string, other: string | undefined, act: (path: string, entry: TreeEntry) => void): void =>
    visitChanges(tree, other ? [other] : [], {
      entry: ({ path, kind, mode, name }, id) => kind !== 'tree' && act(path, { mode, name, id }),
      failure: (_path, error) => {
        throw error;
      },
    });
  return (tree) => {
    if (previous) eachNew(previous, tree, (path) => put(root, newPathOf(path).split('/'), undefined));
    eachNew(tree, previous, (path, entry) => {
      put(root, newPathOf(path).split('/'), { ...entry, id: newBlobOf(path, entry.id) });
    });
    previous = tree;
    return write(root, '', sink);
  };
}

function put(folder: Folder, [name = '', ...rest]: string[], entry: TreeEntry | undefined): void {
  folder.id = undefined;
  let value: TreeEntry | Folder | undefined = entry;
  if (rest.length > 0) {
    const known = folder.entries.get(name);
    const inner = known && 'entries' in known ? known : { entries: new Map() };
    put(inner, rest, entry);
    value = inner.entries.size > 0 ? inner : undefined;
  }
  if (value) folder.entries.set(name, value);
  else folder.entries.delete(name);
}

function write(folder: Folder, path: string, sink: Sink): string {
  const entryOf = ([name, value]: [string, TreeEntry | Folder]): TreeEntry =>
    'entries' in value ? { mode: '40000', name, id: write(value, `${path}${name}/`, sink) } : { ...value, name };
  folder.id ??= sink.add('tree', formatTree([...folder.entries].map(entryOf)), `notes/${path}`);
  return folder.id;
}
