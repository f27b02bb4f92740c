import * as v from 'valibot';
import { readJsonFile } from '../../config/jsonc.js';
import { writeAtomic } from '../../text/write.js';
import type { RewriteResult } from '../types.js';
import type { Backup } from './folder.js';

const id = v.pipe(v.string(), v.regex(/^[\da-f]{40,64}$/));
const stashEntry = v.object({ id, name: v.string(), email: v.string(), date: v.string(), message: v.string() });

const journalSchema = v.object({
  version: v.literal(1, 'must be 1; a later format needs a later cleanfork'),
  /** What is to be done next. Each stage can be run again from any point within it. */
  stage: v.picklist(['refs', 'checkout', 'purge', 'done', 'undo']),
  /** Tells whether a later run asks for the same rewrite. */
  selection: v.string(),
  moves: v.array(v.object({ name: v.string(), old: v.optional(id), new: v.optional(id) })),
  stashes: v.array(stashEntry),
  /** A stash lost edits that were not saved, so the backup has the only copy. Only read, never set. */
  cutsStashes: v.optional(v.boolean()),
  /** The commits between which the working tree has to move. */
  checkout: v.optional(v.object({ from: id, to: id })),
  /** Paths that leave the history and stay on disk. */
  kept: v.array(v.string()),
  result: v.custom<RewriteResult>((value) => typeof value === 'object' && value !== null),
});

/** All that a later run needs to finish or undo a rewrite, written before the first ref moves. */
export type Journal = v.InferOutput<typeof journalSchema>;

export function readJournal(backup: Backup): Journal {
  return readJsonFile(backup.journal, "the rewrite's journal", journalSchema);
}

export async function writeJournal(backup: Backup, journal: Journal): Promise<Journal> {
  await writeAtomic(backup.journal, JSON.stringify(journal), 0o600);
  return journal;
}
