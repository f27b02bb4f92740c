import type { Span } from '../../text/spans.js';
import { meaningOf } from '../judge/names.js';
import { noteExtent, noteLookBack } from './far-context.js';
import { type Candidate, defineFinder, type Source } from './finder.js';
import { endOfGap } from './gaps.js';
import { piecesOfLiterals, readPieces } from './layout/index.js';
import { readList } from './lists.js';
import { readQuoted } from './quoted.js';
import { passwordRule, secretRule } from './rules.js';
import { endOf, lineBefore, matchAt } from './surroundings.js';

/** `IDENTIFIED BY 'x'`, `CREATE ROLE r PASSWORD 'x'`, and the secret columns of an `INSERT` or a `COPY`. */
export const sqlFinder = defineFinder(
  ['identified', 'password', 'insert into', 'from stdin;'],
  [passwordRule, secretRule],
  readInAnyLiterals,
);

/** The clause is cut off by the end of a literal, and another is joined to that. */
const IS_CUT =
  /(?:password(?: for \S{1,80})?(?: ?=)?(?: |\\n)?(?:\\?')?|identified[\w '\\]{0,80})["'`](?:[ \t]{0,40}(?:[+.&\\\r\n"'#]|\/\/)| ?\)(?:;?\s{0,80}\w{0,40}\.[aA]ppend))|insert into/iy;

/** How far above its password a statement may open, and above an `INSERT` the definition of its table. */
const LONGEST_HEAD = 200;
const LONGEST_DEFINITION = 3000;
/** As much of the head of an `INSERT` as is there. */
const START_OF_INSERT = /insert into\s{0,40}[^\s(]{0,80}\s{0,40}(?:\([^()]{0,600}\)?\s{0,40})?(?:values\s{0,40})?/iy;

const PASSWORD_CLAUSE = /password(?: for \S{1,80} ?=)?\s{0,9}(?:PASSWORD)?\(?(?=[EN]?\\?')/iy;
/** Within one literal, `PASSWORD = 'x'` is found by its name. */
const JOINED_CLAUSE = /password(?: for \S{1,80} ?=| ?=)?\s{0,9}(?:PASSWORD)?\(?(?=[EN]?\\?')/iy;

function readInAnyLiterals(source: Source, hit: number): Candidate | Candidate[] | undefined {
  const { text, place } = source;
  // `password` is mostly a part of a name.
  if ((text.charCodeAt(hit) | 32) === 112 && (isInWord(text, hit - 1) || isInWord(text, hit + 8))) return undefined;
  const direct = readSql(source, hit, PASSWORD_CLAUSE);
  if (place.format !== 'code' || endOf(IS_CUT, text, hit) < 0) return direct;
  const pieces = piecesOfLiterals(source, hit);
  // Offsets in the joined text mean nothing outside it, and the pieces have told how far down they go.
  const onFarSign = (): void => noteLookBack(source, hit, LONGEST_HEAD);
  const joined = readPieces(source, pieces, hit, (plain, at) => readSql({ ...plain, onFarSign }, at, JOINED_CLAUSE));
  return joined.length > 0 ? joined.concat(direct ?? []) : direct;
}

function isInWord(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code === 95 || (code >= 48 && code <= 57) || ((code | 32) >= 97 && (code | 32) <= 122);
}

function readSql(source: Source, hit: number, clause: RegExp): Candidate | Candidate[] | undefined {
  const { text } = source;
  if ((text.charCodeAt(hit) | 32) === 112) return readPasswordClause(source, hit, clause);
  if ((text.charCodeAt(hit) | 32) === 102) return readCopy(source, hit);
  return (text.charCodeAt(hit + 1) | 32) === 100 ? readIdentifiedBy(source, hit) : readInsert(source, hit);
}

function readIdentifiedBy(source: Source, hit: number): Candidate | undefined {
  const { text } = source;
  const at = endOf(
    /identified\s{1,40}(?:(?:with|via) ['"]?\w{1,40}['"]?\s{1,40})?by\s{1,40}(?:password )?/iy,
    text,
    hit,
  );
  if (at < 0) return undefined;
  // Oracle needs no quotes.
  const end = endOf(/[\w#$]{1,60}(?=;|\s{1,40}(?:DEFAULT|ACCOUNT|QUOTA|default tablespace))/y, text, at);
  const value = readQuoted(text, at) ?? (end < 0 ? undefined : { start: at, end });
  return value && ofAccount(source, hit, value);
}

function readPasswordClause(source: Source, hit: number, clause: RegExp): Candidate | undefined {
  const { text } = source;
  const at = endOf(clause, text, hit);
  if (at < 0) return undefined;
  // A quote before it must open the next literal of a statement.
  if (
    /['"]/.test(text.charAt(hit - 1)) &&
    !/ (?:\\n)?["'][\s+.&_\\]+["']$/.test(text.slice(Math.max(0, hit - 90), hit))
  )
    return undefined;
  const value = readQuoted(text, at);
  return value && ofAccount(source, hit + 8, value);
}

/** The value, if the statement that has come as far as `at` is about an account. */
function ofAccount(source: Source, at: number, { start, end }: Span): Candidate | undefined {
  noteLookBack(source, end, end - at + LONGEST_HEAD);
  const before = source.text.slice(Math.max(0, at - LONGEST_HEAD), at);
  const isAboutAccount =
    /\b(?:(?:create|alter)[\s"'+.]+(?:user|role|login|database link)|grant |set password)[^;]*$/i.test(before);
  return isAboutAccount ? { start, end, construct: 'sql', kind: 'password' } : undefined;
}

function readInsert(source: Source, hit: number): Candidate[] | undefined {
  const { text, onFarSign } = source;
  if (onFarSign) noteExtent(source, hit, endOf(START_OF_INSERT, text, hit));
  const head = matchAt(
    /insert into\s{1,40}([^\s(]{1,80})(?:\s{0,40}\(([^()]{1,600})\))?\s{0,40}values\s{0,40}(?=\()/iy,
    text,
    hit,
  );
  if (!head) return undefined;
  const names = columnsOf(head[2] ?? definitionOf(head[1] as string, source, hit));
  if (!names.some(meaningOf)) return undefined;
  const candidates: Candidate[] = [];
  let reached = hit;
  for (let open = hit + head[0].length; open >= 0; ) {
    const { items, end } = readList(text, open, names.length);
    for (const [column, { string }] of items.entries()) {
      if (string) candidates.push(...cell(names[column] as string, string));
    }
    // A row that holds another statement ends this one, or the same rows could be read again and again.
    const next =
      text.startsWith('),', end) && !/insert into/i.test(text.slice(open, end)) ? endOfGap(text, end + 2) : -1;
    open = text[next] === '(' ? next : -1;
    reached = Math.max(end, next);
  }
  onFarSign?.({ start: hit, end: reached });
  return candidates;
}

/** The rows of a PostgreSQL dump. */
function readCopy({ text, onFarSign }: Source, hit: number): Candidate[] | undefined {
  const names = columnsOf(/^COPY \S{1,200} \(([^()]{1,1000})\) $/.exec(lineBefore(text, hit, 1000))?.[1] ?? '');
  if (!names.some(meaningOf)) return undefined;
  const candidates: Candidate[] = [];
  for (let at = hit + 'from stdin;'.length; ; ) {
    const [whole = '', row = ''] = matchAt(/(?:\r\n?|\n)(?!COPY )([^\r\n]{1,20000})/y, text, at) ?? [];
    const values = row.split('\t');
    if (values.length !== names.length || !row || row === '\\.') {
      onFarSign?.({ start: hit, end: at + whole.length });
      return candidates;
    }
    let start = at + whole.length - row.length;
    for (const [column, { length }] of values.entries()) {
      candidates.push(...cell(names[column] as string, { start, end: start + length }));
      start += length + 1;
    }
    at += whole.length;
  }
}

/** The columns of a table that is created shortly above, as in a MySQL dump. */
function definitionOf(table: string, source: Source, hit: number): string {
  noteLookBack(source, hit, LONGEST_DEFINITION);
  const before = source.text.slice(Math.max(0, hit - LONGEST_DEFINITION), hit);
  const at =
    [...before.matchAll(/(?:table|exists) ([^\s(]{1,80})\s{0,40}\(/gi)].findLast((found) => found[1] === table)
      ?.index ?? -1;
  const body = at < 0 ? '' : before.slice(before.indexOf('(', at) + 1).split(';')[0];
  return body?.replace(/\([^()]{0,200}\)/g, '') ?? '';
}

function columnsOf(list: string): string[] {
  return list.split(',').map((column) => /\w{1,80}/.exec(column)?.[0] ?? '');
}

function cell(name: string, { start, end }: Span): Candidate[] {
  const meaning = meaningOf(name);
  return meaning ? [{ start, end, construct: 'sql', name, kind: meaning.kind, doubtful: meaning.doubtful }] : [];
}
