import { regexLiteral } from '../text/quote.js';
import { endsWord, startsWord } from './forms.js';
import type { Scope } from './scope.js';
import type { Notice } from './types.js';
import { isGenericLabel, wordSet } from './words.js';

const STAYS =
  'The account of a home folder or a login that was replaced is also named here, where it stays. If it is private, name it with --term NAME=user.';
/** Accounts that are named after their job. */
const JOBS = wordSet(`
  deploy deployer deployment release ansible puppet chef salt operator manager support tunnel rsync sftp upload
  uploads backups data media share files config system bots cron daemon gopher`);
/** A shorter name is too often a word of the code. */
const SHORTEST = 4;
/** More than this come from a log or a list, and are not the project's own people. */
const MOST = 20;

/** Finds each account that `observe` saw in a home folder or a login, as a word of its own. */
export function accountSearch({ facts, names }: Scope): (text: string) => Iterable<Notice> {
  const isTelling = (name: string): boolean =>
    name.length >= SHORTEST && !JOBS.has(name) && !isGenericLabel(name) && !names.public.has(name);
  const accounts = [...new Set([...facts.people, ...facts.logins])].filter(isTelling).slice(0, MOST);
  if (accounts.length === 0) return () => [];
  const pattern = new RegExp(
    accounts
      .toSorted((a, b) => b.length - a.length)
      .map(regexLiteral)
      .join('|'),
    'g',
  );
  return function* (text) {
    for (const { 0: name, index: start } of text.matchAll(pattern)) {
      const end = start + name.length;
      if (startsWord(text, start) && endsWord(text, end)) yield { start, end, kind: 'name', message: STAYS };
    }
  };
}
