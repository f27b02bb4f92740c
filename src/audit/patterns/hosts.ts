import { isPublicForge } from '../history/remotes.js';
import { excused, type Sighting } from '../kind.js';
import { isPrivateV4 } from './addresses.js';
import { after, before, continuesWord, isCode, isStandInHost, words } from './context.js';
import { PRIVATE_HOST, SSH_LOGIN } from './kinds.js';
import { wordingTest } from './wording.js';

const PRIVATE_ENDING = /\.(internal|corp|lan|intranet|intra|local|home\.arpa)(?![\w-]|\\{0,2}\.[\w*]|\()/gi;
const HOST_BEFORE = /(?:[a-z\d][a-z\d-]*\\{0,2}\.)*[a-z\d][a-z\d-]*\\{0,2}$/i;
/** Names that a tool or a cloud gives to everybody. */
const SHARED_HOST =
  /(?:^|\.)(?:docker|containers|lima|minikube|k3d|orb|google|rancher-desktop|railway|azure|ec2|compute)\.internal$/;
/** How packages and object paths begin, which end in `.internal` too. */
const NAMESPACE = /^(?:com|org|net|io|java|javax|jdk|sun|kotlinx?|android|androidx|scala|this|self|window|exports)\./;
/** What programs have a part called "internal" of. */
const MEMBER =
  /(?:^|\.)(?:modules?|exports|window|process|opt(?:ion)?s|config|settings|props|state|values|var|local|data|env|errors?|ctx|re[qs]|utils?|core|common|lib|impl|models?|types?|helpers|spec|metadata|system|package|pkg|src|status)\.\w+$/;
const HOST_SETTING =
  /(?:host|hostname|server|server_name|domain|addr|address|endpoint|url|uri|proxy|registry|broker)s?["']?\s*[:= ]\s*["']?$/i;

/** Hosts under an ending that only a private network resolves. */
export function findPrivateHosts(text: string, path: string): Sighting[] {
  const found: Sighting[] = [];
  const isWording = wordingTest(text, path);
  for (const { 0: ending, index } of text.matchAll(PRIVATE_ENDING)) {
    const near = before(text, index, 120);
    const written = /[\w-]\\*$/.test(near) ? HOST_BEFORE.exec(near)?.[0] : undefined;
    if (!written) continue;
    const skip = text[index - written.length - 1] === '\\' && /^[nrt]/.test(written) ? 1 : 0;
    const [start, end] = [index - written.length + skip, index + ending.length];
    const host = text.slice(start, end).replaceAll('\\', '');
    const value = host.toLowerCase();
    if (isEverybodys(value) || isStandInHost(value)) continue;
    const certainty = hostCertainty(host, before(text, start), after(text, end, 8), path, () => isWording(start));
    // Files and development machines are called so too.
    const isVague = /\.(?:intra|local)$/.test(value);
    if (certainty === 'none' || (isVague && !before(text, start, 3).endsWith('://'))) continue;
    found.push({
      start,
      end,
      value,
      kind: excused(PRIVATE_HOST, certainty === 'sure' && !isVague ? undefined : 'perhaps no private host'),
    });
  }
  return found;
}

/** AWS names a machine after its address, which is all that such a name tells. */
function isEverybodys(host: string): boolean {
  const address = /^ip-([\d-]+)\.(?:ec2|[\w-]+\.compute)\.internal$/.exec(host)?.[1];
  if (/(?:^|\.)(?:cluster|dev|app|test)\.local$/.test(host)) return true;
  return address ? !isPrivateV4(address.replaceAll('-', '.')) : SHARED_HOST.test(host);
}

function hostCertainty(
  host: string,
  lead: string,
  rest: string,
  path: string,
  inWording: () => boolean,
): 'sure' | 'maybe' | 'none' {
  if (/(?::\\?\/\\?\/|\w@)(?:\*\.)?$/.test(lead) || /^:\d{2}/.test(rest)) return 'sure';
  if (NAMESPACE.test(host) || /[a-z][A-Z]/.test(host) || /[\w$./]$/.test(lead.replace(/(?:\*\.|\\[nrt])$/, ' ')))
    return 'none';
  const quoted = /["'`]$/.test(lead) && /^["'`/]/.test(rest);
  if (isCode(path) && !quoted && !/^\s*(?:\/\/|#|\*)/.test(lead) && !isWorded(host, lead, inWording)) return 'none';
  if (/\b(?:import|from|package|using|use)\s+["']?$/.test(lead) && isCode(path)) return 'none';
  if (HOST_SETTING.test(lead)) return 'sure';
  const isKey = /^\s*=|^["']?:\s/.test(rest) && host.endsWith('.internal') && !/\d/.test(host);
  if (isKey || (MEMBER.test(host) && !/[-\d]/.test(host))) return isCode(path) ? 'none' : 'maybe';
  const labels = host.split('.').length;
  return /-|\d[\d.]/.test(host) || (labels > 2 && !isCode(path))
    ? 'sure'
    : labels > 2 || !isCode(path)
      ? 'maybe'
      : 'none';
}

/** Whether a name in a program is text, though it has no quotes of its own. A string may hold code too. */
function isWorded(host: string, lead: string, inWording: () => boolean): boolean {
  // No expression takes a member of a number, as `db-1.zephyr` would.
  if (/-\d+\.[a-z]/.test(host)) return true;
  const isMember = MEMBER.test(host) && !/[-\d]/.test(host);
  return !isMember && !/(?:[$#]\{|\{\{|<%)[^}]*$|\{$|\\\([^)]*$/.test(lead) && inWording();
}

const SSH_COMMAND = /(?:ssh(?:-copy-id)?|scp|sftp|rsync|mosh)(?:[ \t]|:\/\/)/g;
const LOGIN = /(?<![\w.$%{}<-])([a-z_][\w.-]{0,31})@([a-z\d](?:[a-z\d.-]{0,120}[a-z\d])?)(?![\w${<-])/gi;
const ANY_SERVER = words(`
  host hostname server servername remote remotehost remote-host remote-server myserver my-server myhost machine
  localhost ip address ip-address server-ip target destination bastion jumphost domain openssh.com libssh.org
  instance foo bar baz example test site
`);
const EXAMPLE_ADDRESS = /^(?:127\.|0\.0\.0\.0|192\.0\.2\.|198\.51\.100\.|203\.0\.113\.|198\.1[89]\.|1\.2\.3\.4$|x+\.)/;

/** `ssh user@server` and its relatives, where the server is a real one. */
export function findLogins(text: string): Sighting[] {
  const found: Sighting[] = [];
  let read = 0;
  if (!text.includes('@')) return found;
  for (const { 0: command, index } of text.matchAll(SSH_COMMAND)) {
    if (index < read || (continuesWord(text, index) && !before(text, index, 4).endsWith('auto'))) continue;
    const from = index + command.length;
    const line = after(text, from, 240).split(/[;|`]|&&/)[0] ?? '';
    read = from + Math.max(0, line.lastIndexOf('@'));
    for (const { 0: login, 1: user, 2: server = '', index: offset } of line.matchAll(LOGIN)) {
      const host = server.toLowerCase();
      // A private address is a finding of its own, and `git@` is how everybody reaches a forge.
      if (user === 'git' || isPrivateV4(host) || isAnyServer(host) || isSentence(line.slice(0, offset))) continue;
      found.push({ start: from + offset, end: from + offset + login.length, kind: SSH_LOGIN });
    }
  }
  return found;
}

/** The same login as an SSH config writes it, with the user on a neighbouring line. */
export function findConfiguredLogins(text: string): Sighting[] {
  return [...text.matchAll(/Host[Nn]ame[ \t]+([a-z\d][a-z\d.-]{0,120})(?=\r?\n|$)/g)].flatMap((match) => {
    const [line, host = ''] = match;
    const end = match.index + line.length;
    const lead = text.slice(Math.max(0, match.index - 400), match.index);
    const earlier = /(?:^|\n)([ \t]*)Host .+\r?\n(?:\1[ \t]+(?!Host )\S.*\r?\n)*\1[ \t]+$/.exec(lead);
    const later = /^(?:\r?\n[ \t]+(?!Host )\S.*)*/.exec(text.slice(end, end + 400));
    if (!earlier || !/^[ \t]+User (?!git\b)[a-z_][\w.-]*\r?$/m.test(`${earlier[0]}\n${later?.[0]}`)) return [];
    if (isPrivateV4(host) || isAnyServer(host) || isPublicForge(host)) return [];
    return [{ start: end - host.length, end, kind: SSH_LOGIN }];
  });
}

function isAnyServer(host: string): boolean {
  const version = /^v?\d+(?:\.\d+){0,2}$|^(?:latest|main|master)$/.test(host);
  if (/^(?:my|your|example)[-_]/.test(host)) return true;
  return version || ANY_SERVER.has(host.replace(/\d+$/, '')) || EXAMPLE_ADDRESS.test(host) || isStandInHost(host);
}

/** "For ssh access, write to ..." is no command. */
function isSentence(between: string): boolean {
  return /(?:^|\s)[a-z]+,?\s+[a-z]+,?\s+[a-z]+:?\s/i.test(between);
}
