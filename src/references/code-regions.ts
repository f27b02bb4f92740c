import { lineEnd } from '../text/lines.js';
import type { Region } from './regions.js';

const QUOTES = String.raw`"""|["'\x60]`;
const SLASHES = String.raw`\/\/|\/\*`;
const HASH = `"""|'{3}|["'#]`;
/** A slash opens a regular expression where no value has just ended, and if its line has another. */
const REGEX = String.raw`\/(?<=(?:[(,=:!&|?[~]|\breturn)[ \t]{0,9}\/)(?![/*>])(?=.{1,200}\/)`;
const HEREDOC = String.raw`(?<![\w)\]])<<(?:[~-]["']?[A-Za-z_]\w*["']?|["']?[A-Z_]\w*["']?)`;
const DOCUMENTATION = String.raw`(?<![^\n])=(?:begin|pod|head\d)\b`;

/** What opens a string or a comment. */
const OPENERS = {
  hash: HASH,
  slash: `${QUOTES}|${SLASHES}|<!--`,
  javascript: `["'\x60]|${SLASHES}|<!--|${REGEX}`,
  csharp: String.raw`@\$?"|${QUOTES}|${SLASHES}`,
  // The quote of a lifetime, as in &'static, opens nothing.
  rust: String.raw`\bb?r#{0,9}"|"|'(?=\\|.')|${SLASHES}`,
  ruby: String.raw`${HASH}|${HEREDOC}|${DOCUMENTATION}|${REGEX}|(?<![\w)\]}])%[qQwWiIrx]?[([{]`,
  perl: String.raw`${HASH}|${HEREDOC}|${DOCUMENTATION}|${REGEX}|(?<![\w$@%])q[qwrx]? ?[([{]`,
  elixir: `${HASH}|~[a-zA-Z][([{]`,
  lua: String.raw`["']|--\[\[|--|\[\[`,
  haskell: '"|--',
  lisp: '[";]',
  erlang: `["'%]`,
  /** A PHP file starts as a page, with scripts of its own, and is PHP between its tags. */
  page: String.raw`${QUOTES}|${SLASHES}|<!--|<\?(?!xml)`,
  php: String.raw`["']|${SLASHES}|#(?!\[)|<<< ?["']?\w+["']?|\?>`,
};

export type Family = keyof typeof OPENERS;

const COMMENT = /^(?:\/[/*]|<!--|--|=|[#;%]$)/;
const BRACKETS: Record<string, RegExp> = { '(': /\\[\s\S]|\)/g, '[': /\\[\s\S]|\]/g, '{': /\\[\s\S]|\}/g };
/** Each may also match what does not close: an escape, or a class in a regular expression. */
const CLOSERS: Record<string, RegExp> = {
  '"""': /\\[\s\S]|"""/g,
  "'''": /\\[\s\S]|'''/g,
  '"': /\\[\s\S]|["\r\n]/g,
  "'": /\\[\s\S]|['\r\n]/g,
  '`': /\\[\s\S]|`/g,
  '/': /\\[\s\S]|\[[^\]\r\n]{0,200}\]|[/\r\n]/g,
  '/*': /\*\//g,
  '<!--': /-->/g,
  '[[': /\]\]/g,
  '--[[': /\]\]/g,
};
const OVER_LINES: Partial<Record<Family, Record<string, RegExp>>> = {
  php: { '"': /\\[\s\S]|"/g, "'": /\\[\s\S]|'/g },
  rust: { '"': /\\[\s\S]|"/g },
};
const TAGS: Record<string, Family> = { '<?': 'php', '?>': 'page' };

/**
 * The strings and comments of source code, in order. It parses no language, so it only informs a guess;
 * in most of them, a quote that it misreads misleads it no further than the end of that line.
 */
export function codeRegions(text: string, first: Family): Region[] {
  const regions: Region[] = [];
  for (let [family, at] = [first, 0]; ; ) {
    const open = search(openerOf(family), text, at);
    if (!open) return regions;
    const start = open.index + open[0].length;
    at = start;
    if (text[open.index - 1] === '\\') continue;
    const switched = TAGS[open[0]];
    if (switched) {
      family = switched;
      continue;
    }
    const closer = OVER_LINES[family]?.[open[0]] ?? CLOSERS[open[0]] ?? closerOf(open[0]);
    const close = closer && closeOf(text, start, closer);
    const end = closer ? (close?.index ?? text.length) : lineEnd(text, start);
    regions.push({ start, end, type: COMMENT.test(open[0]) ? 'comment' : 'string' });
    at = end + (close?.[0].length ?? 0);
  }
}

const compiled: Partial<Record<Family, RegExp>> = {};

function openerOf(family: Family): RegExp {
  compiled[family] ??= new RegExp(OPENERS[family], 'g');
  return compiled[family];
}

/** For what names its own end. A comment of one line has none. */
function closerOf(open: string): RegExp | undefined {
  if (open.startsWith('<<')) return new RegExp(String.raw`\n[ \t]*${/\w+/.exec(open)?.[0]}\b`, 'g');
  if (open.startsWith('=')) return /\n=(?:end|cut)\b/g;
  if (open.startsWith('@')) return /(?<!")(?:"")*"(?!")/g;
  if (open.endsWith('"')) return new RegExp(`"${open.replace(/[^#]/g, '')}`, 'g');
  return BRACKETS[open.slice(-1)];
}

function closeOf(text: string, from: number, closer: RegExp): RegExpExecArray | undefined {
  for (let close = search(closer, text, from); close; close = search(closer, text, closer.lastIndex))
    if (close[0][0] !== '\\' && close[0][0] !== '[') return close;
  return undefined;
}

function search(pattern: RegExp, text: string, from: number): RegExpExecArray | undefined {
  pattern.lastIndex = from;
  return pattern.exec(text) ?? undefined;
}
