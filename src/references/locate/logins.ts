import { parseBlock } from '../addresses/block.js';
import { isPlaceholderAddress, isPrivate } from '../addresses/ranges.js';
import { isPublicHost, listedDomainOf } from '../names.js';
import { isPublicForge, isReservedHost } from '../public-hosts.js';
import type { Reference, Scope } from '../scope.js';
import type { Source } from '../source.js';
import { keyBefore } from '../surroundings.js';
import { isDependencyFile } from '../unfetchable.js';
import { isSampleWord, wordSet } from '../words.js';
import { serverName } from './addresses.js';

const COMMAND = /\b(?:(?:auto)?ssh(?:fs|-copy-id)?|scp|sftp|rsync|mosh|ProxyJump)(?=[\s"',:])/g;
const LOGIN = /(?<=[\s"'`=,]|:\/\/)([a-z_][\w.-]{0,31})@([a-z\d](?:[\w.-]{0,100}[a-z\d])?)(?![\w@$-]|\.?[{$])/gi;
/** A login that is kept in a variable, or whose host is an address, needs no command beside it. */
const LOOSE_HOST = /@(?:\d+(?:\.\d+){3}|[\w.-]+\.(?:internal|corp|lan))(?![\w-]|\.\w)/g;
const LOOSE_USER = /(?:^|[\s"'`=])([a-z_][\w.-]{0,31})$/i;
const LOGIN_KEY = /(?:remote|target|host|server|ssh|dest)\w*$/i;
const REST_OF_COMMAND = /(?:[^\r\n\\|;]|\\\r?\n|\\){0,300}/y;
/** An entry of an SSH config: `Host` and the indented lines below it. */
const HOST_ENTRY = /^([ \t]*)Host [^\r\n]{1,200}(?:\r?\n\1[ \t]+\S[^\r\n]{0,200}){2,30}/gm;
const HOST_NAME = /^[ \t]+HostName[ \t=]+([a-z\d](?:[\w.-]*[a-z\d])?)[ \t]*$/dim;
const USER = /^[ \t]+User[ \t=]+([a-z_][\w.-]*)[ \t]*$/dim;

/** Accounts that come with a machine, and name nobody. */
const STOCK_USERS = wordSet('root git user username ubuntu debian centos ec2-user azureuser core vagrant pi');

/** Both halves of `ssh user@host`. A host that is internal anyway gets its usual placeholder from elsewhere. */
export function* locateLogins(source: Source, scope: Scope): Iterable<Reference> {
  const hasAt = source.text.includes('@');
  if (hasAt) yield* looseLogins(source, scope);
  yield* configuredLogins(source, scope);
  if (hasAt) yield* commandLogins(source, scope);
}

function* commandLogins(source: Source, scope: Scope): Iterable<Reference> {
  let done = 0;
  for (const command of source.text.matchAll(COMMAND)) {
    if (command.index < done) continue;
    REST_OF_COMMAND.lastIndex = command.index;
    const line = REST_OF_COMMAND.exec(source.text)?.[0] ?? '';
    for (const login of line.matchAll(LOGIN)) {
      const hasPath = /^:\S/.test(line.slice(login.index + login[0].length));
      if (!hasPath && !isArgument(line.slice(0, login.index), source)) break;
      done = command.index + login.index + login[0].length;
      yield* referencesIn(command.index + login.index, login[1] as string, login[2] as string, scope);
    }
  }
}

function* configuredLogins({ text }: Source, scope: Scope): Iterable<Reference> {
  for (const { 0: entry, index } of /HostName|Hostname/.test(text) ? text.matchAll(HOST_ENTRY) : []) {
    const [user, host] = [USER.exec(entry), HOST_NAME.exec(entry)];
    if (!user?.[1] || !host?.[1]) continue;
    const startOf = (match: RegExpExecArray): number => index + (match.indices?.[1]?.[0] ?? 0);
    yield* referencesIn(startOf(user), user[1], host[1], scope, startOf(host));
  }
}

function* looseLogins(source: Source, scope: Scope): Iterable<Reference> {
  for (const { 0: atHost, index } of source.text.matchAll(LOOSE_HOST)) {
    const user = LOOSE_USER.exec(source.before(index))?.[1];
    if (user === undefined) continue;
    const [start, host] = [index - user.length, atHost.slice(1)];
    const address = parseBlock(host);
    const isLogin = address
      ? isPrivate(address) && !isDependencyFile(source.path)
      : LOGIN_KEY.test(keyBefore(source, start) ?? '');
    if (isLogin) yield* referencesIn(start, user, host, scope);
  }
}

/** In "ask for ssh access from ann@example.org" the address is no login, nor is the comment of a key. */
function isArgument(lead: string, source: Source): boolean {
  if (source.format === 'prose' && /`/.test(lead)) return false;
  return !/(?:\s[a-z]+,?){2}\s$|\s(?:or|from|at|by|contact|ask|email)\s$/i.test(lead.replace(/\s-\w\s\S+/g, ''));
}

function* referencesIn(
  start: number,
  user: string,
  writtenHost: string,
  scope: Scope,
  hostStart = start + user.length + 1,
): Iterable<Reference> {
  const host = writtenHost.toLowerCase();
  const address = parseBlock(host);
  const isListed = listedDomainOf(host, scope.names) !== undefined;
  if (!isListed && isNobodys(host, scope)) return;
  if (address ? isPlaceholderAddress(address) || /^(?:127|0)\./.test(host) : /^v?\d+(?:\.|$)/.test(host)) return;
  const value = `${user}@${host}`;
  const term = (): string | undefined => (scope.rename(user) === user ? undefined : scope.rename(user));
  const isStock = STOCK_USERS.has(user) || /^user\d+$/.test(user) || isSampleWord(user);
  const write = (): string => term() ?? `user${scope.numbering.suffix('login', user)}`;
  const learn = (): unknown => scope.facts.logins.add(user.toLowerCase());
  yield { start, end: start + user.length, kind: 'ssh', value, ...(!isStock && { write, learn }) };
  const end = hostStart + host.length;
  yield { start: hostStart, end, kind: 'ssh', value, isHost: true, write: () => serverName(host, scope) };
}

function isNobodys(host: string, scope: Scope): boolean {
  return isReservedHost(host) || isPublicForge(host) || isPublicHost(host, scope.names) || isSample(host);
}

function isSample(host: string): boolean {
  return /^[a-z]/.test(host) && isSampleWord(host.replace(/\.[a-z]{2,3}$/, ''));
}
