import { shellWord } from '../../../text/quote.js';
import type { Span } from '../../../text/spans.js';
import {
  ANY_QUOTED,
  CONTINUED_LINE,
  controls,
  decode,
  type Escape,
  HEX_BYTE,
  OCTAL_BYTE,
  quoted,
  UNICODE,
  valueAt,
} from '../decode.js';
import { type Draft, type NumberedHole, type Syntax, variableOf, WHY } from '../draft.js';
import { overlapping, spansOf } from '../offsets.js';
import { widen } from './joined.js';
import { type Context, lexShell, type Stretch } from './lex.js';

const ESCAPES: Partial<Record<Context, Escape[]>> = {
  '': [CONTINUED_LINE, ANY_QUOTED],
  '"': [CONTINUED_LINE, quoted(/\\[$`"\\]/)],
  "$'": [controls('abefnrtv'), HEX_BYTE, OCTAL_BYTE, UNICODE, quoted(/\\["'?\\]/)],
  heredoc: [CONTINUED_LINE, quoted(/\\[$`\\]/)],
};
const LEADING_TABS: Escape = [/(?<=^|\n)\t+/, ''];
const STOPS_ON_UNSET = /^(?:#!.*|[ \t]*set(?: [-+\w ]*)?) (?:-[a-zA-Z]*u|-o nounset)/m;

export const syntax: Syntax = { edit: editShell, findErrors: (text) => lexShell(text).unclosed };

/** Also edits a script that lies within another `file`. */
export function editShell(draft: Draft, file: Draft = draft): void {
  const { stretches } = lexShell(draft.text);
  const stopsOnUnset = STOPS_ON_UNSET.test(draft.text);
  const unquoted = new Set<Stretch>();
  const holes = draft.holes.map((hole) => widen(draft, stretches, hole));
  for (const hole of holes) {
    const touched = overlapping(stretches, hole);
    const [first, last] = [touched[0], touched.at(-1)];
    if (!first || !last || first.context === 'comment') {
      draft.leave(hole, first ? WHY.comment : WHY.notString);
      continue;
    }
    const parts = touched.map((stretch) => partOf(draft, stretch, hole));
    const span = { start: parts[0]?.start ?? hole.start, end: parts.at(-1)?.end ?? hole.end };
    const value = parts.map((part) => part.value).join('');
    const why = refusalOf(draft, touched, parts) ?? draft.obstacle(hole, value);
    const around = { first: contextAround(stretches, first), last: contextAround(stretches, last) };
    if (why) {
      const isEnclosed = around.first === around.last && around.first !== '';
      const word = closing(around.first) + shellWord(hole.placeholder) + opening(around.last);
      draft.leave(hole, why, isEnclosed ? hole.placeholder : word, span);
      continue;
    }
    const variable = freeName(file.text, file === draft ? holes : file.holes, hole);
    const otherwise = hole.fallback ? hole.placeholder : '';
    const read = otherwise || stopsOnUnset ? `\${${variable}:-${otherwise}}` : `\${${variable}}`;
    draft.resolve(hole, variable, value);
    if (isDefaultOf(draft, variable, span)) draft.replace(span, otherwise);
    else putRead(draft, span, first, last, read);
    if (first.delimiter) unquoted.add(first);
  }
  for (const heredoc of unquoted) unquote(draft, heredoc);
}

function refusalOf(draft: Draft, touched: readonly Stretch[], parts: readonly Span[]): string | undefined {
  if (touched.some(({ context }) => context === 'expansion')) return 'the shell computes a part of it';
  // As a key does that is written out by one `echo` for each line.
  const spansWords = parts.some(
    (part, index) =>
      touched[index]?.context === '' && /[\s;&|<>()]/.test(draft.slice(part).replace(/\\\r?[\s\S]/g, '')),
  );
  return spansWords ? WHY.notString : undefined;
}

function partOf(draft: Draft, stretch: Stretch, hole: Span): Span & { value: string } {
  if (stretch.context === 'expansion') return { ...stretch, value: '' };
  const escapes = [...(ESCAPES[stretch.context] ?? []), ...(stretch.stripsTabs ? [LEADING_TABS] : [])];
  return valueAt(decode(draft.text, [stretch], escapes), hole);
}

/** An expansion is quoted as the text that it touches is. */
function contextAround(stretches: readonly Stretch[], stretch: Stretch): Context {
  if (stretch.context !== 'expansion') return stretch.context;
  const neighbours = overlapping(stretches, { start: stretch.start - 1, end: stretch.end + 1 });
  return neighbours.find(({ context }) => context !== 'expansion')?.context ?? '"';
}

function putRead(draft: Draft, span: Span, first: Stretch, last: Stretch, read: string): void {
  if (first.context === last.context && /"|heredoc/.test(first.context)) {
    draft.replace(span, read);
    return;
  }
  const [open, close] = [opening(first.context), closing(last.context)];
  const isAlone = first === last && overlapping(draft.holes, first).length === 1;
  const rest = draft.slice({ start: first.start, end: span.start }) + draft.slice({ start: span.end, end: last.end });
  if (open && isAlone && !/["$`\\!]/.test(rest)) {
    draft.replace({ start: first.start - open.length, end: first.start }, '"');
    draft.replace(span, read);
    draft.replace({ start: last.end, end: last.end + 1 }, '"');
    return;
  }
  // Leave no empty pair of quotes at either end.
  const [opens, closes] = [span.start === first.start, span.end === last.end];
  draft.replace(
    { start: span.start - (opens ? open.length : 0), end: span.end + (closes ? close.length : 0) },
    `${opens ? '' : closing(first.context)}"${read}"${closes ? '' : opening(last.context)}`,
  );
}

function opening(context: Context): string {
  return /["']/.test(context) ? context : '';
}

function closing(context: Context): string {
  return opening(context).slice(-1);
}

/** Lets a quoted heredoc expand variables, and protects all that it held before. */
function unquote(draft: Draft, heredoc: Stretch): void {
  const delimiter = heredoc.delimiter as Span;
  draft.replace(delimiter, draft.slice(delimiter).replace(/["'\\]/g, ''));
  for (const special of spansOf(draft.text, /[$`\\]/g, heredoc)) {
    if (overlapping(draft.holes, special).length === 0) draft.insert(special.start, '\\');
  }
}

/** As in `${TOKEN:-secret}`. */
function isDefaultOf(draft: Draft, variable: string, { start, end }: Span): boolean {
  const before = draft.text.slice(Math.max(0, start - variable.length - 5), start);
  return /\$\{(\w+):?[-=]["']?$/.exec(before)?.[1] === variable && /^["']?\}/.test(draft.text.slice(end, end + 2));
}

/** The hole's variable; or another, if the script gives that name a different value before or after. */
function freeName(text: string, holes: readonly NumberedHole[], hole: NumberedHole): string {
  const variable = variableOf(hole);
  const assignment = new RegExp(`(?<![\\w$-])${variable}=(?:\\$?["'])?`, 'g');
  const isTaken = spansOf(text, assignment).some(({ end }) => {
    if (new RegExp(`^\\$\\{?${variable}\\b`).test(text.slice(end, end + variable.length + 3))) return false;
    const [assigned] = overlapping(holes, { start: end, end: end + 1 });
    const endsThere = assigned && /^["']?(?:[\s;&|)`<>]|$)/.test(text.slice(assigned.end, assigned.end + 2));
    return !(endsThere && assigned.variable === variable);
  });
  return isTaken ? `${variable}_VALUE` : variable;
}
