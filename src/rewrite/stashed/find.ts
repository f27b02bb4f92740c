import type { RefState } from '../../git/refs.js';
import type { History } from '../../history/read-history.js';
import type { Selection } from '../select/types.js';

/** Work that exists only in a stash, and in a file that is removed. */
export interface StashedEdit {
  stash: string;
  /** The stash's own commit, or that of its staged or its untracked files. */
  commit: string;
  path: string;
  id: string;
}

export function stashedEdits(
  { stashes }: RefState,
  { commits, changes }: History,
  { removes }: Selection,
): StashedEdit[] {
  if (stashes.length === 0) return [];
  const names = new Map(stashes.map(({ id }, index) => [id, `stash@{${index}}`]));
  for (const { id, parents } of commits) {
    const name = names.get(id);
    if (name) for (const part of parents.slice(1)) names.set(part.id, name);
  }
  return changes.flatMap(({ commit, path, id, kind }) => {
    const stash = commit && names.get(commit.id);
    return stash && kind !== 'submodule' && removes(path, id) ? { stash, commit: commit.id, path, id } : [];
  });
}
