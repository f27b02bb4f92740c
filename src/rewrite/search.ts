import { join } from 'node:path';
import { holdsFarSign } from '../detect/far-signs.js';
import type { Detector, Hit } from '../detect/types.js';
import type { Repository } from '../git/locate.js';
import type { ObjectStore } from '../git/objects/store.js';
import type { RefState } from '../git/refs.js';
import { scanVersions } from '../history/blobs/index.js';
import { Versions } from '../history/blobs/versions.js';
import { scanShortTexts, writingsOf } from '../history/messages.js';
import { type History, readHistory } from '../history/read-history.js';
import type { Progress } from '../progress.js';
import type { Finder, Selection } from './select/types.js';

/** Where in a history the selected text is. */
export interface Search {
  history: History;
  /** All but those that are to be removed. */
  versions: Versions;
  /** Ids of commits and tags. */
  messages: Set<string>;
  people: Set<string>;
  paths: Set<string>;
  refs: Set<string>;
  /** By commit, the words of its message that may be ids. */
  citing: Map<string, string>;
}

interface SearchOptions {
  /** Undefined if no text is selected. */
  finder: Finder | undefined;
  removes?: Selection['removes'];
  unreachable?: boolean;
  onProgress: Progress | undefined;
}

const SELECTED = {
  rule: { id: 'selected', provider: '', title: '', severity: 'high', advice: '' },
  category: 'secret',
  confidence: 'high',
} as const satisfies Partial<Hit>;

const wanted = (): boolean => true;

/** A history scan that looks for what a rewrite selects. It serves for the plan, and again for the check. */
export async function searchHistory(
  repository: Repository,
  store: ObjectStore,
  state: RefState,
  { finder, removes, unreachable, onProgress }: SearchOptions,
): Promise<Search> {
  const detector = detectorOf(finder);
  const among = (texts: Iterable<string>): Set<string> => {
    const scan = shortTextSearch(finder);
    for (const text of texts) scan.add(text, text);
    return scan.finish();
  };
  const messages = shortTextSearch(finder);
  const people = new Set<string>();
  const citing = new Map<string, string>();
  const onCommit = (id: string, bytes: Buffer): void => {
    const writings = writingsOf(bytes);
    messages.add(id, writings.message);
    for (const person of writings.people) people.add(person);
    const words = writings.message.match(/\b[\da-f]{7,64}\b/g);
    if (words) citing.set(id, words.join(' '));
  };
  const history = await readHistory(repository, store, state, { onCommit, unreachable, onProgress });
  for (const { id, bytes } of history.tags) onCommit(id, bytes);

  const kept = history.changes.filter(({ id, path, kind }) => kind === 'note' || !removes?.(path, id));
  const versions = new Versions();
  for (const change of kept) if (change.kind !== 'submodule') versions.add(change);
  const lfsFolder = join(repository.commonDir, 'lfs', 'objects');
  const scan = { detector, lfsFolder, wanted, judgeFiles: false, onProgress };
  if (finder) await scanVersions(store, versions, { ...scan, reach: finder.reach });
  return {
    history,
    versions,
    citing,
    messages: messages.finish(),
    people: among(people),
    paths: among(new Set(kept.flatMap(({ path, kind }) => (kind === 'note' ? [] : path)))),
    refs: among(state.refs.map(({ name }) => name)),
  };
}

export function foundAnything({ versions, messages, people, paths }: Search): boolean {
  return messages.size + people.size + paths.size > 0 || versions.all.some(({ found }) => found?.hits.length);
}

function detectorOf(finder: Finder | undefined): Detector {
  return {
    scanText: (text, path, _ranges, _onLimit, onFarSign) => {
      if (onFarSign && holdsFarSign(text)) onFarSign();
      return (finder?.find(text, path, onFarSign) ?? [])
        .map((each) => ({ ...each, ...SELECTED }))
        .sort((a, b) => a.start - b.start);
    },
  };
}

/** Gives the owners of the texts that hold something selected. */
function shortTextSearch(finder: Finder | undefined): {
  add: (owner: string, text: string) => void;
  finish: () => Set<string>;
} {
  if (finder?.reach !== Number.POSITIVE_INFINITY) {
    const batches = scanShortTexts<string>(detectorOf(finder), wanted);
    return { add: batches.add, finish: () => new Set(batches.finish().map(({ owner }) => owner)) };
  }
  // A pattern may be anchored to the start or the end of its text, which a batch of texts would hide.
  const owners = new Set<string>();
  return { add: (owner, text) => void (finder.find(text, '').length > 0 && owners.add(owner)), finish: () => owners };
}
