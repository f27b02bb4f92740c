import { SEVERITIES } from '../findings/types.js';
import { counted } from '../text/quote.js';
import { ALLOWED_BY_CONFIG, type Entry, fingerprintFor, type Place } from './ledger.js';
import { HOME_FOLDER, SOURCE_SECRET } from './patterns/kinds.js';
import type { Run } from './run.js';

/** An entry with its last word: nothing is masked yet. */
export interface Settled extends Entry {
  fingerprint: string;
  blocking: boolean;
}

/** A guessable value takes a slow hash, and nobody reads a longer list. */
const MOST_OF_A_KIND = { blocking: 500, warning: 100 };

/** Applies what can be known only once all files are read, and ranks the findings. */
export async function settle(run: Run): Promise<Settled[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of run.ledger.entries.values()) {
    if (entry.rule.id === HOME_FOLDER.id && run.files.accounts.has(entry.value.replace('/home/', ''))) continue;
    if (isAlsoAName(entry, run)) excuse(entry, 'a word that the project also uses as a name');
    else if (isOrdinaryWord(entry, run)) excuse(entry, 'an ordinary word in a sentence');
    const key = `${blocks(entry)} ${entry.rule.id}`;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(entry);
  }
  const settled = (await Promise.all([...groups.values()].map((group) => settleGroup(group, run)))).flat();
  run.ledger.notes.sort();
  const severity = ({ rule }: Entry): number => SEVERITIES.indexOf(rule.severity);
  return settled.sort((a, b) => Number(b.blocking) - Number(a.blocking) || severity(b) - severity(a));
}

/** An allowed finding takes no place in the list, so what is left out can never be all that blocks. */
async function settleGroup(group: Entry[], { ledger }: Run): Promise<Settled[]> {
  const settled: Settled[] = [];
  const blocking = group.some(blocks);
  const room = (): number =>
    MOST_OF_A_KIND[blocking ? 'blocking' : 'warning'] - settled.filter((each) => each.blocking === blocking).length;
  while (settled.length < group.length && room() > 0) {
    const next = group.slice(settled.length, settled.length + room()).map(async (entry): Promise<Settled> => {
      const { rule, value, early } = entry;
      const fingerprint = await (early ?? fingerprintFor(entry));
      const isAllowed = (path: string): boolean =>
        Boolean(ledger.allowances.find({ rule: rule.id, value, path, fingerprint }));
      excuse(entry, ALLOWED_BY_CONFIG, ({ at }) => isAllowed(at.path));
      if (isAllowed('(anywhere)')) excuse(entry, ALLOWED_BY_CONFIG);
      return { ...entry, fingerprint, blocking: blocks(entry) };
    });
    settled.push(...(await Promise.all(next)));
  }
  const left = group.length - settled.length;
  if (left > 0)
    ledger.notes.push(`Not listed: ${counted(left, 'more finding')} of the kind "${group[0]?.rule.title}".`);
  return settled;
}

function blocks({ places, more }: Entry): boolean {
  return more.blocking > 0 || places.some((place) => place.blocks);
}

/** Without `where`, the places that were too many to list are excused as well. */
function excuse(entry: Entry, why: string, where?: (place: Place) => boolean): void {
  entry.places = entry.places.map((place) =>
    place.blocks && (where?.(place) ?? true) ? { at: { ...place.at, excuse: why }, blocks: false } : place,
  );
  if (!where) entry.more = { blocking: 0, warning: entry.more.blocking + entry.more.warning };
}

/** A password "wordpress" beside `image: wordpress` is no leak wherever that word stands. */
export function isAlsoAName({ rule, value, places }: Entry, { searcher }: Run): boolean {
  if (rule.id !== SOURCE_SECRET.id || !/^[A-Za-z][a-z]{0,15}(?:[_-][a-z]{1,15})?$/.test(value)) return false;
  return searcher.usedAsNames.has(value) || places.some(({ at }) => at.where === 'path');
}

function isOrdinaryWord({ rule, value }: Entry, { searcher }: Run): boolean {
  return rule.id === SOURCE_SECRET.id && searcher.wordUses.isOrdinary(value);
}
