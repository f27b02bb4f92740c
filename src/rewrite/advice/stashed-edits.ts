import type { RefState } from '../../git/refs.js';
import type { History } from '../../history/read-history.js';
import { shellWord } from '../../text/quote.js';
import type { Selection } from '../select/types.js';

/** Work that exists only in a stash, and in a file that is removed. */
export interface StashedEdit {
  stash: string;
  /** The stash's own commit, or that of its staged or its untracked files. */
  commit: string;
  path: string;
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
  return changes.flatMap(({ commit, path, id }) => {
    const stash = commit && names.get(commit.id);
    return stash && removes(path, id) ? { stash, commit: commit.id, path } : [];
  });
}

export function warningFor({ stash, commit, path }: StashedEdit): string {
  const show = `git show ${shellWord(`${commit.slice(0, 10)}:${path}`)}`;
  return `${stash} loses its edits to ${path}, which is removed. "${show}" prints that version: here before the rewrite, and in a "git clone --mirror" of the backup after it.`;
}

/** For a run that has only the journal to go by. */
export function reminderOf({ cutsStashes }: { cutsStashes?: boolean }): string[] {
  return cutsStashes ? ['Stashed edits to removed files are in the backup alone, and are deleted with it.'] : [];
}
