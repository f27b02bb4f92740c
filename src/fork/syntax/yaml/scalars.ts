import { type Document, isCollection, isPair, isScalar, type Node, parseAllDocuments, type Scalar, visit } from 'yaml';
import { lineStart } from '../../../text/lines.js';
import { contains, type Span } from '../../../text/spans.js';
import { ANY_QUOTED, CRLF, controls, decode, type Escape, HEX, margin, marginOf, UNICODE } from '../decode.js';
import { type Draft, type Syntax, WHY } from '../draft.js';
import { leaveAll } from '../expand.js';
import { overlapping } from '../offsets.js';

/** A scalar that holds a hole. */
export interface Place {
  /** Of the scalar's value, with YAML's own escapes resolved. */
  value: Draft;
  node: Scalar;
  /** The keys that lead to it. */
  keys: string[];
  /** From the document down, pairs included. */
  parents: readonly unknown[];
  document: Document;
  inFlow: boolean;
}

/** Settles the holes of one value. It may edit the file around the scalar, or replace the scalar and return true. */
export type Dialect = (place: Place, file: Draft) => unknown;

const FOLD: Escape = [/[ \t]*\r?\n\s*/, (written) => '\n'.repeat(written.split('\n').length - 2) || ' '];
const DOUBLE: Escape[] = [[/\\\r?\n[ \t]*/, ''], controls('0abefnrtv'), HEX, UNICODE, ANY_QUOTED, FOLD];

/** YAML in which a dialect decides what becomes of the holes in values. */
export function yamlSyntax(dialect: Dialect): Syntax {
  return {
    edit: (draft) => edit(draft, dialect),
    findErrors: (text) => documentsOf(text).flatMap(({ errors }) => errors.map(({ pos }) => pos[0])),
  };
}

export function rangeOf(node: Node): Span {
  return { start: node.range?.[0] ?? 0, end: node.range?.[1] ?? 0 };
}

function documentsOf(text: string): Document[] {
  return parseAllDocuments(text, { uniqueKeys: false, prettyErrors: false });
}

function edit(draft: Draft, dialect: Dialect): void {
  for (const document of documentsOf(draft.text)) {
    visit(document, {
      Scalar(role, node, parents) {
        const holes = overlapping(draft.holes, rangeOf(node)).filter((hole) => contains(rangeOf(node), hole));
        if (holes.length === 0) return;
        const { body, escapes, encode } = styleOf(draft, node);
        const inBody = overlapping(holes, body);
        const decoded = decode(draft.text, [body], escapes);
        const value = draft.inside(decoded, inBody);
        const keys = parents.flatMap((pair) => (isPair(pair) && isScalar(pair.key) ? [String(pair.key.value)] : []));
        const inFlow = parents.some((parent) => isCollection(parent) && parent.flow);
        if (role === 'key') leaveAll(value, WHY.constant);
        else if (decoded.text.trim() !== node.source?.trim()) leaveAll(value, WHY.wouldNotParse);
        else if (dialect({ value, node, keys, parents, document, inFlow }, draft)) return;
        const edited = value.finish();
        if (node.type === 'PLAIN' && !isPlain(edited, inFlow)) draft.replace(body, JSON.stringify(edited));
        else draft.absorb(value, decoded, encode);
      },
    });
  }
  for (const hole of draft.holes) {
    const isComment = /(?:^|\s)#/.test(draft.text.slice(lineStart(draft.text, hole.start, 1000), hole.start));
    if (isComment && !draft.results.has(hole.id)) draft.leave(hole, WHY.comment);
  }
}

function styleOf(draft: Draft, node: Scalar): { body: Span; escapes: Escape[]; encode?: (text: string) => string } {
  const { start, end } = rangeOf(node);
  const inQuotes = { start: start + 1, end: end - 1 };
  if (node.type === 'PLAIN') return { body: { start, end }, escapes: [FOLD] };
  if (node.type === 'QUOTE_DOUBLE') {
    return { body: inQuotes, escapes: DOUBLE, encode: (text) => JSON.stringify(text).slice(1, -1) };
  }
  if (node.type === 'QUOTE_SINGLE') {
    return { body: inQuotes, escapes: [[/''/, "'"], FOLD], encode: (text) => text.replaceAll("'", "''") };
  }
  const body = { start: draft.text.indexOf('\n', start) + 1, end };
  const width = marginOf(draft.slice(body).match(/^.*\S.*$/gm) ?? []);
  const folded: Escape[] =
    node.type === 'BLOCK_FOLDED' ? [[new RegExp(`(?:\\r?\\n)+ {${width}}(?=\\S)`), FOLD[1]]] : [];
  return { body, escapes: [...folded, CRLF, ...margin(width)] };
}

function isPlain(text: string, inFlow: boolean): boolean {
  return !/^[,[\]{}#&*!|>'"%@`]|^[-?:]\s|:(?:\s|$)|\s#/.test(text) && !(inFlow && /[,[\]{}]/.test(text));
}
