import { lineEnd, lineStart } from '../../text/lines.js';

/** Tries a sticky pattern at an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Where a sticky pattern's match at an offset ends; -1 if there is none. */
export function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** The line up to an offset, or its last `limit` characters. */
export function lineBefore(text: string, at: number, limit = 160): string {
  return text.slice(lineStart(text, at, limit), at);
}

export function lineAfter(text: string, at: number, limit = 160): string {
  return text.slice(at, lineEnd(text, at, limit));
}

/** The quote of the string that is still open at the end of this piece of a line. */
export function openQuote(line: string): string | undefined {
  return line.charAt(openQuoteAt(line)) || undefined;
}

/** The offset of that quote; -1 if no string is open. */
export function openQuoteAt(line: string): number {
  let open = -1;
  for (let at = 0; at < line.length; at++) {
    const sign = line[at];
    if (sign === '\\') at++;
    else if (open >= 0) open = sign === line[open] ? -1 : open;
    else if (sign === '"' || sign === "'" || sign === '`') open = at;
  }
  return open;
}

export function isInComment(text: string, at: number): boolean {
  return /^\s*(?:#(?!\s*define)|\/[/*]|\*[\s*]|;|--\s|<!--|>>>|\.\.\.\s|rem\s|%\s)|\s(?:\/\/|#)\s/i.test(
    sourceLineBefore(text, at),
  );
}

/** How far above a line the mark may stand that makes it documentation. */
export const LONGEST_DOCUMENTATION = 4000;

/** Whether a line of this file may be documentation without showing it, by a mark far above. */
export function hasLongDocumentation(path: string): boolean {
  return /\.p[ylm]$/.test(path);
}

/** In a documentation comment, a Python docstring or Perl's POD. */
export function isInDocumentation(text: string, path: string, at: number): boolean {
  const before = `\n${text.slice(Math.max(0, at - LONGEST_DOCUMENTATION), at)}`;
  if (path.endsWith('.py')) return endsInDocstring(before);
  if (/\.p[lm]$/.test(path))
    return Math.max(before.lastIndexOf('\n=head'), before.lastIndexOf('\n=item')) > before.lastIndexOf('\n=cut');
  return /^\s*(?:\*|\/\/[/!])\s/.test(sourceLineBefore(text, at));
}

/** On a line of a block comment that starts with a star. */
export function isInStarredComment(text: string, at: number): boolean {
  return /^\s*\*\s/.test(sourceLineBefore(text, at));
}

/** Whether such a line is under `@example` or in a fenced block. */
export function isInDocumentedSample(text: string, at: number): boolean {
  const before = text.slice(Math.max(0, at - LONGEST_DOCUMENTATION / 2), at);
  return /@example|```/.test(before.slice(before.lastIndexOf('/*') + 1));
}

/** A source map holds a whole program on one line, with its line breaks escaped. */
function sourceLineBefore(text: string, at: number): string {
  const line = lineBefore(text, at);
  const escaped = line.length < 160 ? -1 : line.lastIndexOf('\\n');
  return escaped < 0 ? line : line.slice(escaped + 2);
}

/** Whether the last triple quote in sight opens a Python docstring: one that closes has text above it and none after it. */
function endsInDocstring(before: string): boolean {
  const quote = before.lastIndexOf('"""');
  if (quote < 0 || !/^\s*r?$/.test(lineBefore(before, quote, 80))) return false;
  const above = before.slice(0, quote).trimEnd();
  return (
    /[A-Za-z]/.test(before.charAt(quote + 3)) ||
    /^$|^#|(?:\)|^\s*class .*|-> .*):$/.test(lineBefore(above, above.length))
  );
}

const NAMES_THE_ACCOUNT =
  /(?:\b(?:admin|root|db|database|wi-?fi|vpn|ssh|ftp|sudo|prod|production|staging|server|router|shared) |\buser(?:name)? is \S{1,40} and (?:the )?)pass(?:word|phrase)(?: is|:)[ *"'`]{1,4}$/i;

/** Whether the words before a value say whose password it is. */
export function namesTheAccount(text: string, at: number): boolean {
  return NAMES_THE_ACCOUNT.test(lineBefore(text, at, 80));
}

/** Whether a user or a host is given a value within a few lines. */
export function isNearLogin(text: string, start: number, end: number): boolean {
  if (namesTheAccount(text, start)) return true;
  const around = `${text.slice(Math.max(0, start - 160), start)}\n${text.slice(end, end + 120)}`;
  return /(?:user(?:_?name)?|login|host(?:_?name)?|server|account|e-?mail)["'*]{0,2}\s{0,20}(?:=>?|:|>|\|)[\s*]{0,20}["'`]?(?!user(?:_?name|\b)|name|e-?mail|login|host|string)\w/i.test(
    around,
  );
}
