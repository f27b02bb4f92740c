import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/python';
import { contains } from '../../../text/spans.js';
import { editCode } from '../code/edit-code.js';
import { literalOf, type Run, type Slot } from '../code/literals.js';
import { concatenate, interpolate } from '../code/splice.js';
import {
  ancestor,
  childrenOf,
  commentsOf,
  errorsIn,
  isBesideError,
  nodesNamed,
  spanOf,
  type TreeLiteral,
  textOf,
  treeOf,
} from '../code/tree.js';
import {
  ANY_LINE_END,
  CONTINUED_LINE,
  controls,
  type Escape,
  HEX,
  HEX_BYTE,
  OCTAL,
  OCTAL_BYTE,
  quoted,
  UNDECODABLE,
  UNICODE,
} from '../decode.js';
import { type Draft, type Syntax, WHY } from '../draft.js';
import { importOs, nameForOs } from './import-os.js';

const COMMON = [CONTINUED_LINE, controls('abfnrtv'), quoted(/\\["'\\]/)];
const TEXT: Escape[] = [...COMMON, HEX, OCTAL, UNICODE, [/\\N\{[^}]*\}/, UNDECODABLE]];
const BYTES = [...COMMON, HEX_BYTE, OCTAL_BYTE];
const BRACES = quoted(/\{\{|\}\}/);

export const syntax: Syntax = { edit, findErrors: (text) => errorsIn(parser, text) };

function edit(draft: Draft): void {
  const { text } = draft;
  const tree = treeOf(parser, text);
  const os = nameForOs(text, tree);
  const isPython2 = /^#!.*python2/.test(text) || nodesNamed(tree, 'PrintStatement').length > 0;
  const [first] = editCode<TreeLiteral>(draft, {
    literals: nodesNamed(tree, 'String', 'FormatString').map((node) => literalAt(text, node)),
    comments: commentsOf(tree),
    glue: /^\\?\s*\+?\s*\\?$/,
    goesOnAfter: ({ node }) => node.parent?.name === 'ContinuedString' && node.to < node.parent.to,
    refusal: (run) => refusalAt(text, run),
    rewrite: (run) => rewrite(draft, run, os, isPython2),
  });
  if (first) importOs(draft, tree, os, first.start);
}

function literalAt(text: string, node: SyntaxNode): TreeLiteral {
  const [, prefix = '', quote = ''] =
    /^(\w*)("""|'''|.)/.exec(text.slice(node.from, Math.min(node.to, node.from + 6))) ?? [];
  const backslashes = /r/i.test(prefix) ? [] : /b/i.test(prefix) ? BYTES : TEXT;
  const escapes = [...backslashes, ANY_LINE_END, ...(node.name === 'FormatString' ? [BRACES] : [])];
  const gaps = node.getChildren('FormatReplacement').map(spanOf);
  return { ...literalOf(spanOf(node), prefix.length + quote.length, quote.length, escapes, gaps), node };
}

function refusalAt(text: string, { literal: { node } }: Run<TreeLiteral>): string | undefined {
  const string = node.parent?.name === 'ContinuedString' ? node.parent : node;
  if (string.parent?.name === 'ExpressionStatement') return WHY.comment;
  const subscripted = textOf(text, ancestor(node, 'Subscript')?.prevSibling);
  if (ancestor(node, 'TypeDef') || /\bLiteral$/.test(subscripted)) return WHY.type;
  if (ancestor(node, 'LiteralPattern')) return WHY.constant;
  return isBesideError(string) ? WHY.wouldNotParse : undefined;
}

function rewrite(draft: Draft, run: Run<TreeLiteral>, os: string, isPython2: boolean): void {
  const { node } = run.literal;
  const quote = run.close.charAt(0);
  const isBytes = /b/i.test(run.open);
  const read = ({ variable, otherwise }: Slot, mark = quote): string =>
    `${os}.environ.get(${mark}${variable}${mark}, ${mark}${otherwise}${mark})${isBytes ? '.encode()' : ''}`;
  const isContinued = node.parent?.name === 'ContinuedString' && !contains(run, spanOf(node.parent));
  // Before Python 3.12, an f-string inside an f-string would run out of quotes.
  const canFormat = !isBytes && !isPython2 && !ancestor(node, 'FormatReplacement');
  if (!canFormat || (run.whole && !isContinued)) {
    if (isContinued) joinWithPlus(draft, node.parent as SyntaxNode, run);
    concatenate(draft, isContinued ? { ...run, before: '', after: '' } : run, (slot) => read(slot));
    return;
  }
  const field = (slot: Slot): string => `{${read(slot, quote === '"' ? "'" : '"')}}`;
  if (node.name === 'FormatString') interpolate(draft, run, field);
  else {
    interpolate(draft, run, field, {
      open: run.open.replace(/^u?(r?)/i, '$1f'),
      special: /r/i.test(run.open) ? /[{}]/g : /\\\\|\\N\{[^}]*\}|[{}]/g,
      protect: (written) => (written.length === 1 ? written + written : written),
    });
  }
}

/** Makes a bracketed sum of literals that stand side by side, so that one of them can become an expression. */
function joinWithPlus(draft: Draft, continued: SyntaxNode, { slots }: Run<TreeLiteral>): void {
  if (draft.edits.some(({ start, text }) => start === continued.from && text === '(')) return;
  draft.insert(continued.from, '(');
  for (const part of childrenOf(continued).slice(1)) {
    const isSwallowed = [...draft.holes, ...slots].some((hole) => hole.start < part.from && part.from < hole.end);
    if (part.name !== 'Comment' && !isSwallowed) draft.insert(part.from, '+ ');
  }
  draft.insert(continued.to, ')');
}
