import { isCommonWord } from '../../detect/judge/index.js';
import { createValueSearch } from '../../detect/known-values.js';
import { counted } from '../../text/quote.js';
import { overlaps } from '../../text/spans.js';
import { searchHistory } from '../search.js';
import type { Selected, Workspace } from '../select/index.js';
import { reachOf } from '../select/list.js';
import { type Finder, finderOf, type Occurrence } from '../select/types.js';

const SHORTEST = 4;

/** Names the places that keep a password which goes only where it is the credential. No later scan would see them. */
export async function keptWords(
  { repository, store, state, options }: Workspace,
  selection: Selected,
): Promise<string[]> {
  const words = selection.words.filter((word) => word.length >= SHORTEST && !isCommonWord(word));
  if (words.length === 0) return [];
  const search = createValueSearch(words);
  const selected = finderOf(selection.replacers);
  const finder: Finder = {
    reach: Math.max(reachOf(words), selected?.reach ?? 0),
    find: (text, path, onFarSign) => {
      const found = search(text).filter((each) => standsAlone(text, each));
      const going = (found.length > 0 && selected?.find(text, path, onFarSign)) || [];
      return found.filter((each) => !going.some((other) => overlaps(each, other)));
    },
  };
  const { removes } = selection;
  const kept = await searchHistory(repository, store, state, { finder, removes, onProgress: options.onProgress });
  const places = [
    ...new Set(kept.versions.all.flatMap(({ path, id, found }) => (found?.hits.length ? path || id : []))),
    ...[...kept.paths, ...kept.refs].map((name) => `the name ${name}`),
    ...(kept.messages.size > 0 ? [counted(kept.messages.size, 'message')] : []),
    ...(kept.people.size > 0 ? [counted(kept.people.size, 'identity', 'identities')] : []),
  ];
  if (places.length === 0) return [];
  return [
    `A password that is short or could be a word goes only where it is the credential. It stays in ${places.join(', ')}, and no scan will report it there. To take it out everywhere, list it with --replace-text.`,
  ];
}

/** Inside a longer word or number it is another thing. `\n`, `%20` and `-p` are no part of a word. */
function standsAlone(text: string, { start, end, encoding }: Occurrence): boolean {
  const before = text.slice(Math.max(0, start - 3), start).replace(/(?:\\[nrt]|%[\da-f]{2}|-p)$/i, ' ');
  return encoding !== undefined || !/[a-z\d]/i.test(before.slice(-1) + text.charAt(end));
}
