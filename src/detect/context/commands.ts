import type { Span } from '../../text/spans.js';
import { looksChosen } from '../judge/chosen.js';
import { characterClasses } from '../judge/shape.js';
import { readListedCommand } from './argument-lists.js';
import { noteExtent } from './far-context.js';
import { type Candidate, defineFinder, type Reader, type Source } from './finder.js';
import { defineJoiningFinder, type JoinedCandidate } from './joined-values.js';
import { piecesOfCommand, piecesOfWords, readPieces } from './layout/index.js';
import { readQuoted } from './quoted.js';
import { passwordRule } from './rules.js';
import { readJoinedWord } from './shell-words.js';
import { readShellWord } from './spaced.js';
import { endOf, lineBefore, matchAt } from './surroundings.js';

interface Tool {
  /** Separated by spaces; `·` is a space within one. */
  keywords: string;
  /** From the start of the tool's name to where its arguments begin. */
  name: RegExp;
  /** What stands right before the password, among the arguments. */
  lead: RegExp;
  /** The argument is `user:password`, with this sign between the two. */
  joiner?: string;
}

/** Options that do not say "password". Those that do are found by their name. */
const TOOLS: readonly Tool[] = [
  {
    keywords: 'mysql mariadb',
    name: /(?:mysql|mariadb)[\w-]{0,12}(?:\.exe)?(?= |["'],)/y,
    lead: /[ "']-p(?![\d"']+[:,]|assword\b)/,
  },
  {
    keywords: 'curl',
    name: /curl(?:\.exe)?(?= )/y,
    lead: /\s(?:-[a-zA-Z]{0,4}u ?|-U |--(?:proxy-)?user[ =])/,
    joiner: ':',
  },
  { keywords: 'sshpass', name: /sshpass(?= |["'],)/y, lead: /^ -p ?|^["'], ?["']-p["'], ?/ },
  {
    keywords: 'login',
    name: /(?<=(?:docker|podman|az|oc|cf|helm registry|skopeo|buildah) )login(?= )/y,
    lead: /\s-p[ =]/,
  },
  {
    keywords: 'mongo',
    name: /mongo(?:sh|dump|restore|export|import)?(?= -| \w{1,60}[:./]| ["'])/y,
    lead: /\s-p (?!\d+:\d)/,
  },
  { keywords: 'login', name: /(?<=vault )login(?= )/y, lead: /^ (?=[\w.]{16,}(?:\s|$))/ },
  { keywords: 'redis-cli valkey-cli keydb-cli', name: /(?:redis|valkey|keydb)-cli(?= )/y, lead: /\s-a / },
  { keywords: 'cqlsh', name: /cqlsh(?= )/y, lead: /\s-p / },
  { keywords: 'wpa_passphrase', name: /wpa_passphrase(?= )/y, lead: /^ (?:"[^"]+"|'[^']+'|\S+) (?=["']|\S*\d)/ },
  { keywords: 'security·import', name: /security import(?= )/y, lead: /\s-P / },
  {
    keywords: 'sqlcmd mosquitto_ ipmitool unzip',
    name: /(?:sqlcmd|mosquitto_[ps]ub|ipmitool|unzip)(?= )/y,
    lead: /\s-P ?/,
  },
  { keywords: 'ldap', name: /ldap(?:search|add|modify|delete|whoami|passwd)(?= )/y, lead: /\s-w ?/ },
  { keywords: 'smbclient', name: /smbclient(?= )/y, lead: /\s-U ?/, joiner: '%' },
  { keywords: 'lftp', name: /lftp(?= )/y, lead: /\s-u /, joiner: ',' },
  { keywords: 'sqlplus expdp impdp', name: /(?:sqlplus|expdp|impdp)(?= )/y, lead: /^(?: -\w+)* /, joiner: '/' },
  { keywords: 'htpasswd', name: /htpasswd(?= )/y, lead: /^ -(?:(?=\w*n)\w*b\w*|\w*b\w* (?:-\w+ )*\S+) \S+ / },
  { keywords: 'rabbitmqctl', name: /rabbitmqctl(?= )/y, lead: /^ (?:add_user|change_password) \S+ / },
  { keywords: '/user:', name: /(?<=net {1,9}use .{1,100})\/user:/iy, lead: /^\S+ (?!\/)/ },
  {
    keywords: 'convertto-securestring',
    name: /ConvertTo-SecureString(?= )/iy,
    lead: /^(?: -(?:String|AsPlainText|Force))* (?=["'])/i,
  },
  { keywords: 'signtool psexec', name: /(?:signtool|psexec)(?:\.exe)?(?= )/iy, lead: /\s[/-]p /i },
  { keywords: 'schtasks', name: /schtasks(?:\.exe)?(?= )/iy, lead: /\s\/rp /i },
  { keywords: 'cmdkey xfreerdp', name: /(?:cmdkey|xfreerdp)(?= )/iy, lead: /\s\/p(?:ass)?:/i },
  { keywords: 'net·user', name: /net user(?= )/iy, lead: /^ \S{1,60} (?=\S{1,80} \/add)/i },
  { keywords: 'zip·-', name: /zip(?= )/y, lead: /\s-P / },
  { keywords: '7z·a 7z·x 7z·e', name: /7z(?= [axe] )/y, lead: /\s-p/ },
  { keywords: 'ssh-keygen', name: /ssh-keygen(?= )/y, lead: /\s-N / },
  { keywords: 'unlock-keychain create-keychain', name: /(?:unlock|create)-keychain(?= )/y, lead: /^ -p / },
  { keywords: 'snmpwalk snmpget', name: /snmp(?:walk|get)(?= )/y, lead: /\s-c (?!public\b|community\b)/ },
  { keywords: 'nuget·push', name: /nuget push(?= )/y, lead: /\s-k / },
  { keywords: 'mc·alias', name: /mc alias set(?= )/y, lead: /^ \S{1,60} http\S{1,200} \S{1,60} / },
  { keywords: 'snmp-server', name: /snmp-server community(?= )/y, lead: /^ (?!public\b)(?=\S{1,80} R[OW]\b)/ },
  { keywords: 'codecov', name: /codecov(?:\.io\/bash\))?(?= )/y, lead: /\s-t / },
  { keywords: 'nmcli', name: /nmcli(?= )/y, lead: /\s(?:password|wifi-sec\.psk) / },
  { keywords: 'chpasswd', name: /chpasswd(?= <<<)/y, lead: /^ <<< ?/, joiner: ':' },
  { keywords: 'openssl', name: /openssl(?= )/y, lead: /\spass:|^ (?:enc|aes)\b.* -k / },
];

/** Passwords on the command lines of common tools. */
export const commandFinders = [
  defineJoiningFinder(
    [...new Set(TOOLS.flatMap(({ keywords }) => keywords.split(' ').map((keyword) => keyword.replace('·', ' '))))],
    [passwordRule],
    inAnyLayout(readCommand),
  ),
  defineFinder([' -p '], [passwordRule], inAnyLayout(readAfterUser)),
  defineFinder(
    [
      'chpasswd',
      'sudo -S',
      '--password-stdin',
      'passwd --stdin',
      'smbpasswd',
      '| ConvertTo-SecureString',
      'docker secret create',
    ],
    [passwordRule],
    inAnyLayout(readPiped),
  ),
];

function inAnyLayout(read: Reader): Reader {
  return (source, hit) => {
    const found = read(source, hit) ?? readPieces(source, piecesOfCommand(source, hit), hit, read);
    const isMissing = Array.isArray(found) && found.length === 0;
    return isMissing ? readPieces(source, piecesOfWords(source, hit), hit, read) : found;
  };
}

/** One command, with the lines that a backslash joins to it. */
const ARGUMENTS = /(?:[^\r\n\\]|\\\r?\n|\\.){0,500}/y;

function readCommand(source: Source, hit: number): Candidate | Candidate[] | undefined {
  const { text } = source;
  if (/\w/.test(text.charAt(hit - 1))) return undefined;
  const listed = readListedCommand(source, hit);
  const inList = listed && findArgument(listed.line, listed.at);
  const item = inList && listed.locate(inList.at);
  if (item) return passwordIn(text, item, inList.joiner);
  const found = findArgument(text, hit, (end) => noteExtent(source, hit, end));
  if (!found) return undefined;
  const argument = readQuoted(text, found.at) ?? readShellWord(text, found.at);
  const first = argument && passwordIn(text, argument, found.joiner);
  const others = readInParts(source, found.at, found.joiner);
  return others ? [first ?? [], others].flat() : first;
}

const USER = /"[^"\r\n]{1,80}"|'[^'\r\n]{1,80}'|[\w.@${}-]{1,80}/y;

/** The password of an argument that is written in parts, as `-p'a'b` and `-u "$USER":b` are. */
function readInParts(source: Source, from: number, joiner = ''): Candidate | JoinedCandidate | undefined {
  const { text, place } = source;
  const user = joiner ? endOf(USER, text, from) : from;
  if (user < 0 || !text.startsWith(joiner, user) || joiner === '/' || place.format === 'code') return undefined;
  const at = user + joiner.length;
  const word = readJoinedWord(source, at);
  const isApart = joiner && (/["']/.test(text.charAt(from)) || /["']/.test(text.charAt(at)));
  const value = word ?? (isApart ? (readQuoted(text, at) ?? readShellWord(text, at)) : undefined);
  const password = value && passwordIn(text, value, undefined);
  return password && word ? { ...password, joined: word.joined } : password;
}

/** Where the password starts among the arguments of the tool that is named at `hit`. `onEnd` is told their end. */
function findArgument(
  text: string,
  hit: number,
  onEnd?: (end: number) => void,
): { at: number; joiner?: string } | undefined {
  for (const { name, lead, joiner } of TOOLS) {
    const from = endOf(name, text, hit);
    if (from < 0) continue;
    // Where the tool's name comes again, that later keyword reads the rest.
    const nearby = text.slice(from, from + 500);
    const again = nearby.indexOf(` ${text.slice(hit, from)} `);
    const own = matchAt(ARGUMENTS, again < 0 ? nearby : nearby.slice(0, again), 0)?.[0] ?? '';
    onEnd?.(from + own.length);
    const option = lead.exec(own);
    if (!option || / (?:&&|\|\|?) |; /.test(own.slice(0, option.index).replace(/"[^"]*"|'[^']*'/g, '')))
      return undefined;
    return { at: from + option.index + option[0].length, joiner };
  }
  return undefined;
}

/** `-u name -p x`, whatever the tool. `-p` is as often a port, a path or a project. */
function readAfterUser({ text }: Source, hit: number): Candidate | undefined {
  const before = lineBefore(text, hit, 100);
  // After MySQL's `-p` and a space comes the database.
  if (!/ (?:-u|-U|--user(?:name)?)[ =]\S{1,80}$|\buseradd /.test(before) || /\b(?:mysql|mariadb|compose)/.test(before))
    return undefined;
  const argument = readQuoted(text, hit + 4) ?? readShellWord(text, hit + 4);
  const word = argument && text.slice(argument.start, argument.end);
  return word && looksChosen(word) && characterClasses(word) >= 3 ? passwordIn(text, argument, undefined) : undefined;
}

/** `echo user:x | chpasswd`, `echo x | sudo -S`. */
function readPiped({ text }: Source, hit: number): Candidate[] | undefined {
  if (text.startsWith('sudo -s', hit)) return undefined;
  const before = lineBefore(text, hit, 200);
  const echo =
    /\b(?:echo|printf) (?:-[ne]{1,2} |["']?%s(?:\\n)?["']? )?(?=[^|]+\|[^|]*$)|= (?=["'][^|]{1,190}["'] $)/.exec(
      before,
    );
  if (!echo) return undefined;
  const at = hit - before.length + echo.index + echo[0].length;
  const argument = readQuoted(text, at) ?? readShellWord(text, at);
  if (!argument) return undefined;
  // Each line answers one prompt, and a new password is asked for twice.
  const written = text.slice(argument.start, argument.end);
  const lines = /^(?:printf|echo -n?e)/.test(echo[0]) ? written.split('\\n') : [written];
  let start = argument.start;
  return lines.flatMap(({ length }) => {
    const line = { start, end: start + length };
    start = line.end + 2;
    return passwordIn(text, line, text.startsWith('chpasswd', hit) ? ':' : undefined) ?? [];
  });
}

function passwordIn(text: string, { start, end }: Span, joiner: string | undefined): Candidate | undefined {
  const base = { start, end, construct: 'command-line', kind: 'password' } as const;
  if (!joiner) return base;
  const argument = text.slice(start, end);
  const joint = argument.indexOf(joiner);
  if (joint < 0) return undefined;
  // `curl -u key:` passes an API key as the user.
  if (joint === argument.length - 1) return { ...base, end: end - 1, kind: 'token' };
  const service = joiner === '/' ? argument.lastIndexOf('@') : -1;
  const from = start + joint + 1;
  const quoted = readQuoted(text, from);
  return { ...base, start: quoted?.start ?? from, end: quoted?.end ?? (service > joint ? start + service : end) };
}
