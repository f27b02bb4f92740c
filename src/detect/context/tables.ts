import { lineEnd, lineStart } from '../../text/lines.js';
import type { Span } from '../../text/spans.js';
import { meaningOf } from '../judge/names.js';
import { noteExtent } from './far-context.js';
import { type Candidate, defineFinder, type Source } from './finder.js';
import { passwordRule, secretRule } from './rules.js';
import { endOf } from './surroundings.js';

/** The column headed "Password" or the like, in a Markdown table or a CSV file. */
export const tableFinder = defineFinder(
  ['passw', 'pwd', 'secret', 'token', 'key'],
  [passwordRule, secretRule],
  readColumn,
  ['|'],
);

/** A file that is one table, whose columns may be parted by any sign. */
export function isDelimitedFile(path: string): boolean {
  return /\.[ct]sv$/i.test(path);
}

/** A header lies this close to the top of a CSV file, below any title rows. */
const TOP = 600;
const WIDEST = 4000;
const RULE = /\r?\n[ |:]{1,9}-[ |:-]{2,400}/y;

function readColumn(source: Source, hit: number): Candidate[] | undefined {
  const { text, path, place } = source;
  if (place.format === 'code') return undefined;
  const isDelimited = hit < TOP && isDelimitedFile(path);
  if (!isDelimited && endOf(/\w{1,20}\*{0,3}[ \t]{0,60}\|/y, text, hit) < 0) return undefined;
  const start = lineStart(text, hit, TOP);
  const end = lineEnd(text, hit, TOP);
  const top = isDelimited ? end : endOf(RULE, text, end);
  if (top < 0) return undefined;
  const separator = isDelimited ? (/[,;\t|]/.exec(text.slice(start, end))?.[0] ?? ',') : '|';
  const header = readRow(text, start, separator).cells;
  const column = header.findIndex((cell) => cell.start <= hit && hit < cell.end);
  const name = text.slice(header[column]?.start ?? 0, header[column]?.end ?? 0);
  const meaning = meaningOf(name);
  // With digits it is rather somebody's password than a heading.
  if (!meaning || meaning.kind === 'hint' || /\d\d/.test(name)) return undefined;
  const candidates: Candidate[] = [];
  let at = top;
  while (at < text.length) {
    const row = readRow(text, Math.max(at, endOf(/\r\n?|\n/y, text, at)), separator);
    const cell = row.cells.length === header.length ? row.cells[column] : undefined;
    at = row.end;
    if (!isDelimited && (!cell || endOf(RULE, text, row.end) >= 0)) break;
    if (cell)
      candidates.push({
        ...cell,
        construct: 'table',
        name,
        byName: true,
        isLogin: isDelimited,
        kind: meaning.kind,
        doubtful: meaning.doubtful,
      });
  }
  noteExtent(source, start, at);
  return candidates;
}

/** Each cell without its padding, quotes and emphasis, and where the row ends. */
function readRow(text: string, from: number, separator: string): { cells: Span[]; end: number } {
  const cells: Span[] = [];
  const ceiling = Math.min(text.length, from + WIDEST);
  let start = from;
  let isQuoted = false;
  for (let at = from; ; at++) {
    const sign = text[at];
    if (sign === '"' && separator !== '|' && (isQuoted || at === start || text[at - 1] === '"')) isQuoted = !isQuoted;
    const endsRow = at >= ceiling || (!isQuoted && (sign === '\n' || sign === '\r'));
    if (!endsRow && (isQuoted || sign !== separator)) continue;
    const cell = text.slice(start, at);
    const inner = cell.trim().replace(/^(["`]|\*\*)(.*)\1$/, '$2');
    const innerStart = start + cell.indexOf(inner);
    cells.push({ start: innerStart, end: innerStart + inner.length });
    if (endsRow) return { cells, end: at };
    start = at + 1;
  }
}
