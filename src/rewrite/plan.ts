import { adviseOn } from './advice/index.js';
import { type FilePlan, planFiles } from './files.js';
import { type Rewritten, rewriteObjects } from './objects/index.js';
import type { Sink } from './objects/sink.js';
import { otherNamesOf } from './other-names.js';
import { searchHistory } from './search.js';
import type { Selected, Workspace } from './select/index.js';
import { finderOf } from './select/types.js';
import { type StashedEdit, stashedEdits } from './stashed/find.js';
import { searchTheRest } from './strays.js';
import { emptyResult, type RewriteResult } from './types.js';

export interface Plan extends Pick<Rewritten, 'ids' | 'moves' | 'stashes'> {
  /** The old ids, parents first. */
  commits: string[];
  /** The paths of which a version stays. */
  staying: Set<string>;
  files: Pick<FilePlan, 'changed' | 'samples'>;
  stashed: StashedEdit[];
  /** Not masked yet. */
  result: RewriteResult;
}

/** Works out the new history and hands its objects to `sink`. The preview and the real thing differ only in the sink. */
export async function planRewrite(workspace: Workspace, selection: Selected, sink: Sink): Promise<Plan> {
  const { repository, store, state, options } = workspace;
  const { onProgress } = options;
  const finder = finderOf(selection.replacers);
  const search = await searchHistory(repository, store, state, { finder, removes: selection.removes, onProgress });
  const { commits, changes, failures } = search.history;
  const files = await planFiles(workspace, search, selection, sink);
  const rewritten =
    failures.length > 0
      ? undefined
      : await rewriteObjects({ store, state, search, selection, files, sink, onProgress });
  const { ids = new Map<string, string>(), moves = [], stashes = [], counts } = rewritten ?? {};

  const removed = new Set(files.changed.flatMap(({ path, change }) => (change === 'removed' ? path : [])));
  const otherNames = await otherNamesOf(removed, changes, repository, store);
  for (const file of files.changed) {
    const names = file.change === 'removed' ? otherNames.get(file.path) : undefined;
    if (names?.length) file.otherNames = names;
  }
  const strays = await searchTheRest(workspace, selection, search, moves.length > 0);
  const stashed = stashedEdits(state, search.history, selection);
  const description = await adviseOn(workspace, selection, { search, files, counts, strays, removed, stashed });
  const changed = commits.filter(({ id }) => ids.has(id));
  const result: RewriteResult = {
    ...emptyResult('preview'),
    ...description,
    changed: moves.length > 0 || strays.purgeOnly,
    complete: description.blockers.length === 0,
    commits: { total: commits.length, rewritten: changed.length, ...(changed[0] && { first: changed[0].id }) },
    messages: counts?.messages ?? 0,
    identities: counts?.people.size ?? 0,
    signaturesLost: counts?.signaturesLost ?? 0,
    refs: moves,
    files: files.changed,
  };
  // The search itself is left out, so that its memory is free for the check.
  return {
    ids,
    moves,
    stashes,
    stashed,
    commits: commits.map(({ id }) => id),
    staying: new Set(search.versions.all.map(({ path }) => path)),
    files: { changed: files.changed, samples: files.samples },
    result,
  };
}
