import type { Span } from '../../text/spans.js';

/** What is never closed runs on as far as the close was sought, so that no text is read twice. */
function piece(open: string, body: string, close: string): string {
  return `${open}(?:${body}{0,50000}?${close}|${body}{0,50000})`;
}
const over = (open: string, close: string): string => piece(open, String.raw`(?:[^\\]|\\[^])`, close);
const raw = (open: string, close: string): string => piece(open, '[^]', close);

const ONE_LINE = String.raw`\\.|"(?:[^"\\\n]|\\[^]){0,5000}"|'(?:[^'\\\n]|\\[^]){0,5000}'`;
const TRIPLE = `${over('"""', '"""')}|${over("'{3}", "'{3}")}`;
const SLASHES = String.raw`\/\/.*|${raw(String.raw`\/\*`, String.raw`\*\/`)}`;
const PAIRS = ['[]', '()', '{}', '<>', '//', '||'].map(([open, close]) => over(`\\${open}`, `\\${close}`));
const BRACKETED = `(?:${PAIRS.join('|')})`;
const DOUBLE = over('"', '"');
const BOTH = `${DOUBLE}|${over("'", "'")}`;
/** The rest of the line that opens it is code. */
const HEREDOC = raw(String.raw`<<(?:<[ ]?|[~-]|(?=["'A-Z_]))["']?(?<tag>\w{1,60})`, String.raw`\n[ \t]*\k<tag>\b`);

/** A language's strings and comments. */
const SYNTAXES: readonly [path: RegExp, syntax: string][] = [
  [/\.py[iw]?$/i, `#.*|${TRIPLE}|${ONE_LINE}`],
  [/\.rb$/i, String.raw`\\.|\$["']|#.*|${raw('\n=begin', '\n=end')}|${HEREDOC}|%[qQwW]${BRACKETED}|${BOTH}`],
  [/\.pl$/i, String.raw`\\.|\$["'#]|#.*|${raw('\n=[a-z]', '\n=cut')}|${HEREDOC}|\bq[qw]? ?${BRACKETED}|${BOTH}`],
  [/\.php$/i, `#.*|${SLASHES}|${HEREDOC}|${BOTH}`],
  [/\.(?:exs?|r)$/i, `#.*|${TRIPLE}|~[sSwW]${BRACKETED}|${BOTH}`],
  [/\.lua$/i, `${raw(String.raw`(?:--)?\[(?<level>={0,9})\[`, String.raw`\]\k<level>\]`)}|--.*|${ONE_LINE}`],
  [
    /\.rs$/i,
    String.raw`${SLASHES}|'\\?.'|${raw(String.raw`\bb?r(?<level>#{0,9})"`, String.raw`"\k<level>`)}|${DOUBLE}`,
  ],
  [/\.(?:clj|hs|erl)$/i, String.raw`\\.|${DOUBLE}`],
  [/\.go$/i, `${SLASHES}|${raw('`', '`')}|${ONE_LINE}`],
  [/\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/i, `${SLASHES}|${over('`', '`')}|${ONE_LINE}`],
  [
    /$/,
    String.raw`${SLASHES}|${TRIPLE}|@\$?"(?:[^"]|""){0,50000}"?|${raw(String.raw`R"(?<tag>\w*)\(`, String.raw`\)\k<tag>"`)}|${ONE_LINE}`,
  ],
];

/**
 * Tells whether an offset of a program lies in a string, a heredoc, a word list or a comment. It must be asked in
 * ascending order, and reads the text only as far as it is asked.
 */
export function wordingTest(text: string, path: string): (offset: number) => boolean {
  let pieces: Iterator<RegExpExecArray, undefined> | undefined;
  let current: Span = { start: 0, end: 0 };
  return (offset) => {
    pieces ??= text.matchAll(new RegExp(SYNTAXES.find(([name]) => name.test(path))?.[1] ?? ONE_LINE, 'g'));
    while (current.end <= offset) current = spanOf(pieces.next().value);
    return current.start < offset;
  };
}

function spanOf(found: RegExpExecArray | undefined): Span {
  if (!found) return { start: Number.POSITIVE_INFINITY, end: Number.POSITIVE_INFINITY };
  const { 0: whole, index } = found;
  return { start: index + (whole.startsWith('<<') ? Math.max(0, whole.indexOf('\n')) : 0), end: index + whole.length };
}
