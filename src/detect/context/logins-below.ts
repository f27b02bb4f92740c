import { looksChosen } from '../judge/chosen.js';
import { noteExtent } from './far-context.js';
import { type Candidate, defineFinder, type Source } from './finder.js';
import { endOfGap } from './gaps.js';
import { namedValueFinder } from './named.js';
import { passwordRule } from './rules.js';
import { readMentioned } from './sentences.js';
import { endOf } from './surroundings.js';

const NAMES = ['auth', 'creds', 'credentials', 'login'];
/** A name alone is too common a keyword, so each has the sign after it. */
const SIGNS = [
  ':\n',
  ':\r',
  ':  ',
  ': #',
  ': >',
  ': |',
  '":\n',
  '":\r',
  '":  ',
  ' =\n',
  ' =\r',
  ' = (',
  '  ',
  "' =>\n",
];
const CALLS = ['btoa', 'buffer.from', 'b64encode', 'base64_encode'];

/** `user:password` on the line below the name or the call that announces it. */
export const loginBelowFinder = defineFinder(
  [
    ...NAMES.flatMap((name) => SIGNS.map((sign) => name + sign)),
    ...CALLS.flatMap((name) => ['(\n', '(\r', '( ', ' ('].map((sign) => name + sign)),
    ...['credentials\n', 'credentials\r', 'credentials:*', 'login:*', 'userpwd', 'userpass', 'user_pass'],
  ],
  [passwordRule],
  readLoginBelow,
);

const LEAD = /[\w.]{4,13}["']?(?: ?\(|,|:\*{0,2}(?: [|>][+-]?)?|\s{1,80}=>?(?: {1,9}\()?)?/y;
/** In notes it may be an item or stand in a fenced block. */
const USER =
  /(?:[-*] |```\w{0,20}\s{1,20})?(?:b?["'`])?(?!(?:username|e?mail|host|port|name|id|type|image):)[\w.@-]{2,60}(?::(?![:/])| \/ )/y;
const ENDS_THERE = /["'`]|[ \t]{0,40}(?:[\r\n]|$| #)/y;

function readLoginBelow(source: Source, hit: number): Candidate | undefined {
  const { text, path, place } = source;
  const lead = endOf(LEAD, text, hit);
  const next = endOfGap(text, lead);
  if (lead < 0 || (next === lead && text[lead - 1] !== '(')) return undefined;
  noteExtent(source, hit, next);
  const at = endOf(USER, text, next);
  const value = at < 0 ? undefined : readMentioned(text, at);
  if (!value || !looksChosen(text.slice(value.start, value.end))) return undefined;
  // Without quotes it is a field in code, and so it is anywhere if its own value has them.
  const isQuoted = /["'`]/.test(text.slice(next, at));
  if ((place.quotesStrings && !isQuoted) || value.start > at || endOf(ENDS_THERE, text, value.end) < 0)
    return undefined;
  // Scopes and images are listed in the same way.
  if (/[-*]/.test(text.charAt(next)) && !/[A-Z!@#$%]|[a-z]{6}\d{2}/.test(text.slice(value.start, value.end)))
    return undefined;
  // Where the name makes a secret of the whole pair, that is the finding.
  const named = namedValueFinder.find({ text, path, hits: [hit] });
  if (named.some(({ end, rule }) => end >= value.end && rule.severity !== 'low')) return undefined;
  return { ...value, construct: 'login', kind: 'password' };
}
