import type { Span } from '../../text/spans.js';
import { looksChosen } from '../judge/chosen.js';
import { noteExtent } from './far-context.js';
import type { Source } from './finder.js';
import { endOfGap } from './gaps.js';
import type { Name, Reading } from './name.js';
import { readQuoted } from './quoted.js';
import { endOf, lineAfter, lineBefore, matchAt } from './surroundings.js';

/** A value after nothing but a space: `--password x`, `ENV PASSWORD x`, `#define KEY "x"`, `requirepass x`. */
export function readSpaced(source: Source, name: Name): Reading | undefined {
  const { text } = source;
  const isListed = name.end < text.length && text[name.start - 1] === '-' && /["']/.test(text.charAt(name.end));
  const at = isListed
    ? startOfListed(source, name)
    : endOf(/[ \t]{1,60}(?:(?:[057]|--plaintext) (?=\S))?|(?<=- --[\w-]{1,40})\r?\n {0,40}- /y, text, name.after);
  // `mysql -pyour-password shop` is no option that ends in "password".
  if (at < 0 || name.text.startsWith('pyour-')) return undefined;
  if (text[name.start - 1] === '-' && /[\s"'[]-?-$/.test(text.slice(Math.max(0, name.start - 3), name.start))) {
    const value = readQuoted(text, at) ?? (isListed ? undefined : readShellWord(text, at));
    // `--secret id=npm,src=.npmrc` says where a secret is.
    if (value && endOf(/(?:id|type|src|source|name)=/y, text, value.start) >= 0) return undefined;
    return (
      value && { start: value.start, end: value.end, construct: 'command-line', doubtful: isHelpText(source, value) }
    );
  }
  const stored = text[at] === '-' ? readStored(text, at) : undefined;
  if (stored) return { start: stored.start, end: stored.end, construct: 'command-line' };
  const value = readDirective(source, name, at);
  return value && { start: value.start, end: value.end, construct: 'directive' };
}

const MOST_SETTINGS = 4;
const SETTING = /(?!default=)\w{1,12}=(?:\w{1,9}|"[^"\r\n]{0,80}"|'[^'\r\n]{0,80}'),/y;

/** The item after an option in a list, or the default among the settings with which a parser declares it. */
function startOfListed(source: Source, name: Name): number {
  const { text } = source;
  const next = endOf(/["'],\s{0,40}/y, text, name.end);
  if (next < 0) return -1;
  let at = next;
  for (let count = 0; count < MOST_SETTINGS; count++) {
    const end = endOf(SETTING, text, at);
    if (end < 0) break;
    at = endOfGap(text, end);
    noteExtent(source, name.start, at);
  }
  return Math.max(next, endOf(/default=/y, text, at));
}

/** On its way into a store of secrets: `gh secret set NAME --body x`, `--name NAME --value x`. */
function readStored(text: string, from: number): Span | undefined {
  const at = endOf(/--(?:value|body)[ =]/y, text, from);
  return at < 0 ? undefined : (readQuoted(text, at) ?? readShellWord(text, at));
}

/** PostgreSQL's clients take `--password` as the wish to be asked, and the word after it as the database. */
export function onlyAsks(text: string, name: Name): boolean {
  return (
    text.startsWith('--password ', name.start - 2) &&
    /\b(?:psql|pg_\w+|createdb|dropdb) [^|;&]*$/.test(lineBefore(text, name.start))
  );
}

/** One unquoted word of a command line that is no option. */
export function readShellWord(text: string, at: number): Span | undefined {
  const word = matchAt(/[^\s"'`;|&<>()\\[=-][^\s"'`;|&<>()\\]{0,500}/y, text, at)?.[0].replace(/[,.\]]$/, '');
  return word ? { start: at, end: at + word.length } : undefined;
}

/** "The --password option" and "--token  Token to use" pass no value. */
function isHelpText({ text, place }: Source, value: Span): boolean {
  if (!/^[A-Za-z-]+$/.test(text.slice(value.start, value.end))) return false;
  return place.format === 'code' || place.format === 'prose' || /^ [a-z]+ [a-z]+/.test(lineAfter(text, value.end, 40));
}

const SETS_VARIABLE =
  /^\s*(?:enable|username \S+(?: privilege \d+)?|ENV|#\s*define|[sS]et[eE]nv|setx?(?: -\w+)?|fastcgi_param|uwsgi_param|proxy_set_header|(?:tacacs|radius)-server|\(def\w*|\(setq)\s+\$?$/;
const TOOL_SETTING = /\b(?:(?:config|configure) (?:set|--global)|config|secrets? set|env set) (?:\S+ ){0,2}\S*$/;

function readDirective({ text, place }: Source, name: Name, at: number): Span | undefined {
  const string = readQuoted(text, at);
  if (!string && place.quotesStrings && !text.startsWith('set ', name.start - 4)) return undefined;
  const value = string ?? readWord(text, at);
  if (!value) return undefined;
  const before = lineBefore(text, name.start, 80);
  // An entry of a .netrc, wherever it is written.
  if (name.text === 'password' && /\b(?:machine \S+|default)\s+login \S+\s+$/.test(before)) return value;
  if (string && /\buser "[^"]{1,80}" (?:there with )?$|\balgorithm [\w-]{1,20}; $/.test(before)) return value;
  // A line on its way into a configuration file.
  const end = string || !/(?:\bline[:=] ?|\becho )["']$/.test(before) ? -1 : endOf(/[^\s"']{6,200}(?=["'])/y, text, at);
  if (end >= 0) return looksChosen(text.slice(at, end)) ? { start: at, end } : undefined;
  // A keyword of Lisp or Clojure.
  if (string && /[\s{(]:$/.test(before)) return value;
  if (endOf(/[ \t]{0,40}(?:[;),]{0,2}[ \t]{0,40}(?:[\r\n#]|\/[/*]|$))/y, text, string?.after ?? value.end) < 0)
    return undefined;
  if (SETS_VARIABLE.test(before) || TOOL_SETTING.test(before)) return value;
  if (string) return /^\s*@?$/.test(before) && place.format !== 'prose' && !name.quoted ? value : undefined;
  return place.format === 'settings' && /^\s*$/.test(before) && !/\.$/.test(text.charAt(value.end - 1))
    ? value
    : undefined;
}

function readWord(text: string, at: number): Span | undefined {
  const word = matchAt(/[^\s=:{(["'`]\S{0,500}/y, text, at)?.[0].replace(/;$/, '');
  return word ? { start: at, end: at + word.length } : undefined;
}
