import { SLASH, startsWord } from '../forms.js';
import { type Reference, type Scope, UNDECIDED } from '../scope.js';
import type { Source } from '../source.js';
import { isSampleWord, wordSet } from '../words.js';

const NAME = String.raw`[\p{L}_](?:[\p{L}\d_.-]{0,40}[\p{L}\d_])?`;
const BACKSLASH = String.raw`(?:\\{1,8}|%5[cC]|${SLASH})`;
const POSIX_HOME = new RegExp(`(${SLASH})(home|Users)\\1(${NAME}(?: \\p{Lu}[\\p{L}'-]{0,20}(?=\\1))?)`, 'gu');
const WINDOWS_HOME = new RegExp(
  String.raw`(?:(?::|%3[aA]|%|\b(?:mnt|cygdrive)/[a-z]|(?<![\w/])/[a-z])${BACKSLASH}(?:[Uu]sers|USERS|Documents(?: |%20)and(?: |%20)Settings)${BACKSLASH})` +
    String.raw`(${NAME}(?:(?: |%20)${NAME}){1,2}(?=${BACKSLASH})|${NAME}(?:~\d)?)`,
  'gu',
);
const SECRETS =
  /(?:~|\\?"\$\{?HOME\}?\\?"|\$HOME|\$\{HOME\}|%USERPROFILE%|\/(?:home|Users)\/[\w.-]{1,40}|\/root)([\\/]{1,4})\.secrets(?![\w-]|\.\w)(?:\1(?:[\w.*-]{0,80}[\w*]|\$\{?\w+\}?)*){0,8}/g;
/** The same path as code puts it together: `Path.home() / ".secrets" / "key"`, `${homedir()}/.secrets/key`. */
const JOINED_SECRETS =
  /\.secrets(?<=(?:\bhome(?:_?dir)?(?:\(\))?|["'](?:~|HOME)["'][)\]])(?:\}\/|\s{0,9}[,/+]\s{0,9}["']\/?)\.secrets)(?![\w.-])(?:(?:\/|(["'])\s{0,9}[,/]\s{0,9}\1)[\w.-]{1,80}){0,8}/gi;

/** Accounts of images, services and build machines, the folders that a system makes, and stand-ins for a name. */
const NOBODY = wordSet(`
  node runner runneradmin app apps appuser application user username users ubuntu debian centos ec2-user azureuser
  vagrant vscode codespace codespaces gitpod coder circleci travis jenkins gitlab-runner github git gitlab buildkite
  vsts vssadministrator appveyor docker container containeruser containeradministrator nonroot nobody linuxbrew jovyan
  www www-data web nginx postgres mysql redis mongodb gradle maven rust go python pptruser pwuser seluser airflow spark
  hadoop sagemaker-user site wwwroot build builder bun deno dotnet nextjs rails laravel sail pi root admin
  administrator guest public default shared all me you someone somebody dev developer worker cloudsdk opam conda`);
/** After /home/, these make it a page or a view. */
const PAGES = wordSet(`
  index about contact dashboard settings profile login logout page pages main feed search privacy error list edit new
  create delete details detail view views components images img assets static css js home news overview welcome help`);
const ROUTE_BEFORE =
  /(?:\b(?:get|post|put|patch|delete|all|route|navigate\w*|redirect\w*|fetch|visit|goto|\w+Mapping|location)[\s(]+|\b(?:href|to|action|src|routerLink)=\{?|\b(?:href|route|url|pathname)\s*[=:]\s*(?=["'`])|\]\()["'`]?$/i;
const FILE_NAME =
  /\.(?:html?|php|aspx?|[jt]sx?|s?css|png|jpe?g|gif|svg|md|vue|json|log|txt|sh|py|conf|ya?ml|sql|xml|jar|db)$/;
/** No site has these under /home/name/. */
const ON_DISK =
  /^\\?\/(?:\.\w|(?:desktop|documents|downloads|library|projects|src|code|dev|work(?:space)?|git|repos?)\b|[^\s"')]*\/[^\s"')]*\.\w)/i;
const CREATED_USER =
  /\b(?:useradd|adduser)\b((?:[^\r\n&;|\\]|\\\r?\n){1,300})|^(?:USER|(?:ARG|ENV) \w*USER(?:NAME)?)[ =]"?([\w.-]+)/gm;

/** With more people than this in a file, each simply gets a number of their own. */
const CROWD = 50;

export function* locateHomes(source: Source, scope: Scope): Iterable<Reference> {
  const { text } = source;
  for (const match of text.includes('.secrets') ? text.matchAll(SECRETS) : []) {
    const end = match.index + match[0].length;
    // A folder called .env would stand in the file's way.
    const write = (): string => (/\b(?:mkdir|cd)(?: -\w+)* "?$/.test(source.before(match.index)) ? '.' : '.env');
    yield { start: match.index, end, kind: 'secrets-path', value: match[0], write };
  }
  for (const { 0: value, index } of text.includes('.secrets') ? text.matchAll(JOINED_SECRETS) : []) {
    if (source.before(index).endsWith('${HOME}/')) continue;
    yield { start: index, end: index + value.length, kind: 'secrets-path', value, write: () => '.env' };
  }
  if (!/(?:home|[Uu]sers|USERS)[\\/%]|Documents[ %]/.test(text)) return;
  let createdHere: Set<string> | undefined;
  const isPerson = (name: string): boolean => {
    if (NOBODY.has(name) || /^user\d+$/.test(name) || isSampleWord(name) || name === 'all users') return false;
    createdHere ??= new Set(containerUsersIn(source));
    return !createdHere.has(name) && !scope.facts.containerUsers.has(name);
  };
  const windows = [...text.matchAll(WINDOWS_HOME)].filter((match) => isPerson(nameOf(match)));
  const named = [...text.matchAll(POSIX_HOME)].filter((match) => isPerson(nameOf(match)));
  const posix = named.filter((match) => isFolder(source, match, scope));
  if (posix.length < named.length) yield UNDECIDED;
  for (const matches of [windows, posix]) {
    // Most people can share "user". Only those who meet in a file must differ.
    const together = [...new Set(matches.map(nameOf))];
    for (const match of matches) yield homeReference(match, matches === posix, together, scope);
  }
}

/** The accounts that a Dockerfile or a set-up script makes. */
export function containerUsersIn({ text, path }: Source): string[] {
  if (!/(?:docker|container)file|entrypoint/i.test(path)) return [];
  return [...text.matchAll(CREATED_USER)].flatMap(
    (match) => (match[1] ?? match[2] ?? '').toLowerCase().match(/[a-z_][\w.-]*/g) ?? [],
  );
}

function homeReference(match: RegExpExecArray, isPosix: boolean, together: string[], scope: Scope): Reference {
  const name = nameOf(match);
  const end = match.index + match[0].length;
  const { people, homesTogether } = scope.facts;
  const write = (): string => {
    const rivals = (): string[] => [
      ...together,
      ...[...people].filter((other) => homesTogether.has(`${name}/${other}`)),
    ];
    const user = `user${scope.numbering.suffix('home', name, '', together.length > CROWD ? undefined : rivals)}`;
    return isPosix ? `${match[1]}home${match[1]}${user}` : user;
  };
  const learn = (): void => {
    people.add(name);
    for (const other of together.length > CROWD ? [] : together) homesTogether.add(`${name}/${other}`);
  };
  const start = isPosix ? match.index : end - (match.at(-1) as string).length;
  return { start, end, kind: 'home', value: isPosix ? `/${match[2]}/${name}` : `C:\\Users\\${name}`, write, learn };
}

function nameOf(match: RegExpExecArray): string {
  return (match.at(-1) as string).toLowerCase().replaceAll('%20', ' ');
}

/** Whether it is a folder at the top of a disk, and no route or part of another path. */
function isFolder(source: Source, match: RegExpExecArray, { facts }: Scope): boolean {
  const name = nameOf(match);
  const before = source.before(match.index);
  const after = source.after(match.index + match[0].length);
  if (/(?:\b[a-z]:|%3a|\/[a-z])$/i.test(before) && match[2] === 'Users') return false;
  const isRooted = /(?:file:(?:\\?\/){0,2}|sqlite\S*\/|\s-[a-zA-Z]|\.\.|\/(?:var|usr|export|mnt|nfs))$/.test(before);
  const isInside = !startsWord(source.text, match.index) || /(?:[.~})\]*]|\S#|["']@)$/.test(before);
  if (isInside && !isRooted) return false;
  if (facts.people.has(name)) return true;
  if (PAGES.has(name) || (ROUTE_BEFORE.test(before) && !ON_DISK.test(after))) return false;
  const isLast = !after.startsWith(match[1] as string);
  return !(isLast && (FILE_NAME.test(name) || /^[?#$<{]/.test(after)));
}
