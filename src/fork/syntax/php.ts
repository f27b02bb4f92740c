import type { SyntaxNode, Tree } from '@lezer/common';
import { parser } from '@lezer/php';
import { editCode } from './code/edit-code.js';
import { literalOf, type Run, type Slot } from './code/literals.js';
import { concatenate, mark, replaceLoosely } from './code/splice.js';
import {
  ancestor,
  childrenOf,
  commentsOf,
  errorsIn,
  nodesNamed,
  spanOf,
  type TreeLiteral,
  textOf,
  treeOf,
} from './code/tree.js';
import { withEntities } from './data/markup.js';
import { controls, HEX_BYTE, margin, numbered, OCTAL_BYTE, quoted } from './decode.js';
import { type Draft, type Syntax, WHY } from './draft.js';
import { overlapping, spansOf } from './offsets.js';

const EXPANDED = [controls('efnrtv'), HEX_BYTE, OCTAL_BYTE, numbered(/\\u\{\w+\}/, 16), quoted(/\\[\\$]/)];
const INTERPOLATION = /\\[\s\S]|\{\$[^}]*\}|\$\{[^}]*\}|\$[A-Za-z_]\w*(?:\[[^\]\n]*\]|->\w+)?/g;
/** Where a value must be a constant expression. That may name a constant which `define` made at run time. */
const CONSTANT_ONLY = [
  'ConstDeclaration',
  'PropertyDeclaration',
  'ParamList',
  'FunctionStaticDeclaration',
  'Attributes',
];

export const syntax: Syntax = { edit, findErrors: (text) => errorsIn(parser, text) };

function edit(draft: Draft): void {
  const { text } = draft;
  const tree = treeOf(parser, text);
  for (const hole of nodesNamed(tree, 'Text').flatMap((node) => overlapping(draft.holes, spanOf(node)))) {
    if (!draft.results.has(hole.id)) draft.leave(hole, WHY.browser, withEntities(hole.placeholder));
  }
  // Laravel's helper, in a file that uses it already.
  const hasHelper = /(?<![\w>$:])env\(['"]/.test(text);
  const read = ({ variable, otherwise }: Slot): string => {
    if (hasHelper) return `env('${variable}', '${otherwise}')`;
    return otherwise ? `(getenv('${variable}') ?: '${otherwise}')` : `getenv('${variable}')`;
  };
  // Unset, getenv gives false, which only `.` turns into a string.
  const asString = (slot: Slot): string => (read(slot).startsWith('getenv') ? `(string) ${read(slot)}` : read(slot));
  const defined = new Set<string>();

  editCode<TreeLiteral>(draft, {
    literals: nodesNamed(tree, 'String', 'HeredocString').map((node) => literalAt(text, node)),
    comments: commentsOf(tree),
    glue: /^\.$/,
    refusal(run) {
      const needsCall = isHeredoc(run) && !run.whole && ancestor(run.literal.node, ...CONSTANT_ONLY);
      return needsCall || /\b(?:case\s+\w+|declare\s*\(\s*\w+)\s*=\s*$/.test(run.before) ? WHY.constant : undefined;
    },
    rewrite(run) {
      const declaration = loneGlobalConstant(run, tree);
      if (declaration) {
        const name = textOf(text, run.literal.node.parent?.firstChild);
        draft.replace(
          { start: declaration.from, end: run.end },
          `define('${name}', ${asString(run.slots[0] as Slot)})`,
        );
      } else if (ancestor(run.literal.node, ...CONSTANT_ONLY)) {
        concatenate(draft, run, (slot) => define(draft, tree, run, defined, slot, asString(slot)), ' . ');
      } else if (run.whole) {
        const expression = asString(run.slots[0] as Slot);
        if (expression.startsWith('(string)')) replaceLoosely(draft, run, expression);
        else draft.replace(run, expression);
      } else if (isHeredoc(run)) {
        draft.insert(run.start, 'strtr(');
        draft.insert(run.end, `, [${mark(draft, run, (marker, slot) => `'${marker}' => ${read(slot)}`).join(', ')}])`);
      } else concatenate(draft, run, read, ' . ');
    },
  });
}

function isHeredoc({ open }: Run<TreeLiteral>): boolean {
  return open.includes('<<<');
}

/** `const NAME = '...';` outside any class or namespace, which is the same as a call of `define`. */
function loneGlobalConstant({ literal: { node }, whole, after }: Run<TreeLiteral>, tree: Tree): SyntaxNode | undefined {
  const declaration = node.parent?.parent;
  if (declaration?.name !== 'ConstDeclaration' || !declaration.parent?.type.isTop) return undefined;
  const isLone = declaration.getChildren('VariableDeclarator').length === 1 && /^\s*;/.test(after);
  return whole && isLone && !tree.topNode.getChild('NamespaceDefinition') ? declaration : undefined;
}

/** Defines a global constant at the top of the file or namespace, and returns its name. */
function define(
  draft: Draft,
  tree: Tree,
  run: Run<TreeLiteral>,
  defined: Set<string>,
  slot: Slot,
  value: string,
): string {
  const name = `ENV_${slot.variable}`;
  const scope = ancestor(run.literal.node, 'NamespaceDefinition')?.getChild('Block') ?? tree.topNode;
  const isPreamble = (node: SyntaxNode): boolean =>
    /^(?:TextInterpolation|DeclareStatement|NamespaceDefinition|NamespaceUseDeclaration|\{)$|Comment$/.test(node.name);
  let first = childrenOf(scope).find((node) => !isPreamble(node));
  // A comment right above a statement belongs to it.
  while (
    first?.prevSibling?.name.endsWith('Comment') &&
    !/\n\s*\n/.test(draft.text.slice(first.prevSibling.to, first.from))
  ) {
    first = first.prevSibling;
  }
  const key = `${scope.from} ${name}`;
  if (!defined.has(key)) {
    const at = first?.from ?? run.start;
    // One empty line follows the last definition.
    const above = draft.edits.findLast(({ start, text }) => start === at && text.startsWith('defined('));
    if (above) above.text = above.text.replace(/\r?\n$/, '');
    draft.insert(at, `defined('${name}') || define('${name}', ${value});\n\n`);
  }
  defined.add(key);
  return name;
}

function literalAt(text: string, node: SyntaxNode): TreeLiteral {
  const written = textOf(text, node);
  const open = /^b?(?:<<<.*\r?\n|.)/i.exec(written)?.[0] ?? '';
  const foot = node.name === 'HeredocString' ? /\r?\n([ \t]*)\w+$/.exec(written) : null;
  const isExpanded = !open.includes("'");
  const quotes = foot ? [] : [quoted(isExpanded ? /\\"/ : /\\[\\']/)];
  const escapes = [...margin(foot?.[1]?.length ?? 0), ...quotes, ...(isExpanded ? EXPANDED : [])];
  const literal = literalOf(spanOf(node), open.length, foot?.[0].length ?? 1, escapes);
  const gaps = isExpanded ? spansOf(text, INTERPOLATION, literal.body).filter(({ start }) => text[start] !== '\\') : [];
  return { ...literal, gaps, node };
}
