import type { Span } from '../../text/spans.js';
import { looksChosen, looksLikePassword } from '../judge/chosen.js';
import { type Candidate, defineFinder, type Source } from './finder.js';
import { readQuoted } from './quoted.js';
import { passwordRule } from './rules.js';
import { readMentioned } from './sentences.js';
import { endOf, isInComment, lineBefore } from './surroundings.js';

/** A user and a password written as a pair: "Login: admin / x", "creds are deploy:x", `AUTH=neo4j/x`. */
export const loginFinder = defineFinder(
  [
    'login',
    'log in',
    'sign in',
    'cred',
    'pass',
    'auth',
    'userpwd',
    'admin / ',
    'root / ',
    'admin":',
    "admin':",
    "admin: '",
    'btoa(',
    'buffer.from(',
    'b64encode(',
    'base64_encode(',
    '| base64',
    '|base64',
  ],
  [passwordRule],
  readLogin,
  [':', '/', '|'],
);

const IN_PROSE =
  /(?:logins?|log in|sign in|creds|credentials?|(?<=\/ ?)pass(?:word)?)\*{0,2}(?: (?:for|to|on|at) [^\r\n]{1,60}?)?(?::\*{0,2}| is| are| with| as| using| -) {1,9}[`"']?[\w.@\\-]{2,60}(?:[`"']? \/ |[`"']?\/|:)(?!\/)/iy;
const IN_SETTING =
  /(?:auth|creds|credentials?|login|(?<=user_?)pass|userpwd)["']? ?(?:=>? ?|[:,](?: |(?=["'])))["']?[\w.@-]{2,60}(?::|(?<=neo4j)\/)(?![:/])/iy;

/** On its way into a Basic header, or a line of HAProxy. */
const IN_CALL = /(?:(?:btoa|Buffer\.from|b64encode|base64_encode)\(b?["']|(?<=stats )auth )[\w.@-]{2,60}:(?![:/])/y;

/** Without a word such as "login", it takes a capital or a sign besides the digit. */
const UNANNOUNCED = /(?:[aA]dmin|root) \/ (?=\S{0,40}[A-Z!@#$%])/y;

function readLogin({ text, place }: Source, hit: number): Candidate | undefined {
  const listed = text[hit] === '|' ? readPiped(text, hit) : readListedUser(text, hit);
  if (listed) return { ...listed, construct: 'login', kind: 'password' };
  const inSetting = Math.max(endOf(IN_SETTING, text, hit), endOf(IN_CALL, text, hit));
  const at = inSetting < 0 ? Math.max(endOf(IN_PROSE, text, hit), endOf(UNANNOUNCED, text, hit)) : inSetting;
  if (at < 0 || (inSetting < 0 && place.format === 'code' && !isInComment(text, hit))) return undefined;
  const value = readMentioned(text, at);
  if (!value) return undefined;
  const word = text.slice(value.start, value.end);
  // A path, a port, a call or a scope has the same punctuation, so only what looks chosen counts.
  if (!looksChosen(word)) return undefined;
  return { ...value, construct: 'login', kind: 'password' };
}

/** On its way into a Basic header in a shell: `echo -n admin:x | base64`. */
function readPiped(text: string, hit: number): Span | undefined {
  const before = lineBefore(text, hit);
  const [start, end] =
    /(?:echo|printf) (?:-n |["']%s["'] )?["']?[\w.@-]{2,60}:([^\s"']{4,100})["']? ?$/d.exec(before)?.indices?.[1] ?? [];
  if (start === undefined || end === undefined || !looksChosen(before.slice(start, end))) return undefined;
  return { start: hit - before.length + start, end: hit - before.length + end };
}

/** A map from users to passwords: `{"admin": "x"}`. */
function readListedUser(text: string, hit: number): Span | undefined {
  const at = endOf(/(?<=[{, ]["']?)admin["']?: ?/y, text, hit);
  const string = at < 0 ? undefined : readQuoted(text, at);
  return string && looksLikePassword(text.slice(string.start, string.end))
    ? { start: string.start, end: string.end }
    : undefined;
}
