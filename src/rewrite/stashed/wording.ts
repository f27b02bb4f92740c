import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from '../../git/locate.js';
import { shellWord } from '../../text/quote.js';
import { savedEditsFolderOf } from '../backup/folder.js';
import type { Journal } from '../backup/journal.js';
import type { StashedEdit } from './find.js';
import { savedNameOf } from './save.js';

export function warningFor(repository: Repository, edit: StashedEdit): string {
  const { stash, commit, path } = edit;
  const show = `git show ${shellWord(`${commit.slice(0, 10)}:${path}`)}`;
  const saved = join(savedEditsFolderOf(repository), savedNameOf(edit));
  return `${stash} loses its edits to ${path}, which is removed. The rewrite saves that version as ${saved}; before it, "${show}" prints it.`;
}

/** Where stashed edits are, for a run that has no plan to go by. */
export function reminders(repository: Repository, journals: readonly Journal[]): string[] {
  const folder = savedEditsFolderOf(repository);
  return [
    journals.some(({ cutsStashes }) => cutsStashes) &&
      'Stashed edits to removed files are in the backup alone, and are deleted with it.',
    existsSync(folder) &&
      `Stashed edits to removed files stay in ${folder}, secrets included. Take what you need, and delete that folder.`,
  ].filter((line) => typeof line === 'string');
}
