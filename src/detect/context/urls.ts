import { isStockValue } from '../judge/common-words.js';
import { type Candidate, defineFinder, type Source } from './finder.js';
import { sentryRule, urlRule } from './rules.js';
import { endOf, lineBefore, matchAt } from './surroundings.js';

/** The password of `scheme://user:password@host`, of a Go MySQL address and of an Oracle one. */
export const urlFinder = defineFinder(
  ['://', '@tcp(', '@unix(', 'oracle:thin:', 'oracle:oci:'],
  [urlRule, sentryRule],
  readAddress,
  ['@'],
);

// The password runs to the last `@` before the host, since people leave `@`, `#` and `/` in it unescaped.
// The user may be a template's hole, with any code between its braces.
const USER_INFO =
  /:\/\/([^\s:/?#"'`<>\\{]{0,120}(?:(?:#?\{\{?[^{}\r\n]{0,80}\}|\{(?![^{}\r\n@]{0,80}\}))[^\s:/?#"'`<>\\]{0,80})?)(?::([^\s"'`<>\\]{1,300}?))?@(?=([\w${[%<(/][^\s@/?"'`,;\\]{0,200})(?![^\s/?"'`,;\\]))/dy;

function readAddress(source: Source, hit: number): Candidate | undefined {
  const { text } = source;
  if (text[hit] === ':') return readUrl(source, hit) ?? readQuotedPassword(source, hit);
  if (text[hit] === '@') {
    const password = /[\s"'`=][\w.%{}-]+:([^\s"'`]+)$/.exec(` ${lineBefore(text, hit, 120)}`)?.[1];
    return password && !password.startsWith('//')
      ? candidate(hit - password.length, hit, 'connection-string')
      : undefined;
  }
  const span = matchAt(/oracle:\w{3,4}:\w{1,60}\/([^\s@"']{1,100})@/diy, text, hit)?.indices?.[1];
  return span && candidate(span[0], span[1], 'connection-string');
}

function readUrl({ text, place }: Source, hit: number): Candidate | undefined {
  if (!hasAtSign(text, hit + 3)) return undefined;
  const found = matchAt(USER_INFO, text, hit);
  if (!found) return undefined;
  const [, user = '', password, host = ''] = found;
  const [start, end] = found.indices?.[password === undefined ? 1 : 2] ?? [0, 0];
  const isWeb = /https?$/i.test(text.slice(Math.max(0, hit - 5), hit));
  // A token may stand in the user's place, alone or with a filler for a password.
  if (password === undefined || password === 'x-oauth-basic') {
    const token = candidate(hit + 3, hit + 3 + user.length, 'url');
    if (!isWeb) return undefined;
    return readSentryDsn(text, hit, user, host) ?? { ...token, kind: 'token', doubtful: user.length < 20 };
  }
  // `host:8080/path/@name` and `[::1]` have a colon and an `@`, but no login.
  if (/^\d{1,5}[/?#,]|^\$?\{?\w*port\}?\/|:\/\//i.test(password) || user.startsWith('[')) return undefined;
  const isIllustration = /(?:^|\.)(?:example|invalid|test)\b|^(?:host(?:name)?|server|proxy|domain|foo)(?:$|[:.])/.test(
    host,
  );
  const isSyntax =
    /^(?:user(?:name)?|login|name|me|you|foo)$/i.test(user) && /^\[?pass(?:wd|word)?\]?$/i.test(password);
  if (/^[^[]*\]$/.test(password)) return undefined;
  return {
    ...candidate(start, end, 'url'),
    meaning: decode(password),
    isLogin: !isIllustration && /\.[a-z]{2}|^\d/.test(host) && !host.startsWith('127.'),
    illustrative:
      isSyntax || (isIllustration && (place.format === 'prose' || (place.format === 'code' && isStockValue(password)))),
  };
}

/** In a shell, a password with signs has quotes of its own: `postgres://app:'x'@db`. */
function readQuotedPassword({ text, place }: Source, hit: number): Candidate | undefined {
  if (place.format === 'code') return undefined;
  const span = matchAt(/:\/\/[\w.${}-]{1,80}:(["'])([^\s"']{1,200})\1@/dy, text, hit)?.indices?.[2];
  return span && candidate(span[0], span[1], 'url');
}

/** The whole address is the value: Sentry's clients take an empty one for "off", and refuse one without a key. */
function readSentryDsn(text: string, hit: number, key: string, host: string): Candidate | undefined {
  if (!/^[\da-f]{32}$/.test(key) || !/sentry|glitchtip|dsn/i.test(lineBefore(text, hit, 60) + host)) return undefined;
  const end = endOf(/:\/\/\w{32}@[\w.:-]{1,200}\/(?:[\w-]{1,40}\/){0,3}\d{1,20}(?![\w/])/y, text, hit);
  const dsn = end < 0 ? undefined : { start: hit - (text[hit - 1] === 's' ? 5 : 4), end, rule: sentryRule };
  return { ...candidate(hit + 3, hit + 35, 'url'), ...dsn, kind: 'token', doubtful: true, meaning: key };
}

/** Most URLs have no `@` at all. */
function hasAtSign(text: string, from: number): boolean {
  let inHole = false;
  for (let at = from; at < from + 420 && at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 64) return true;
    if (code === 123 || code === 125) inHole = code === 123;
    if (inHole && code >= 32) continue;
    if (!(code > 32) || code === 34 || (code === 47 && text.charCodeAt(at - 1) === 58)) return false;
  }
  return false;
}

function candidate(start: number, end: number, construct: string): Candidate {
  return { start, end, construct, kind: 'password', rule: urlRule };
}

function decode(password: string): string {
  return password.replace(/%([2-7][\dA-F])/gi, (_escape, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}
