import type { SyntaxNode, Tree } from '@lezer/common';
import { parser } from '@lezer/java';
import { splitLines } from '../../text/lines.js';
import { type Constant, constantRefusal, type Survey } from './code/constants.js';
import { editCode } from './code/edit-code.js';
import { codeOf, type Lexed, type Literal, literalOf, type Slot } from './code/literals.js';
import { concatenate, mark } from './code/splice.js';
import { commentsOf, errorsIn, nodesNamed, spanOf, textOf, treeOf } from './code/tree.js';
import { ANY_LINE_END, ANY_QUOTED, CONTINUED_LINE, controls, margin, marginOf, OCTAL, UNICODE } from './decode.js';
import { type Draft, type Syntax, WHY } from './draft.js';
import { fillValueAnnotation } from './spring.js';

const ESCAPES = [controls('bfnrst'), UNICODE, OCTAL, ANY_QUOTED];

export const syntax: Syntax = { edit, findErrors: (text) => errorsIn(parser, text) };

function edit(draft: Draft): void {
  const { text } = draft;
  const tree = treeOf(parser, text);
  const own = survey(text, tree);
  const others = { isOurs: (path: string) => path.endsWith('.java'), survey, hasKeyword: false };
  const isApp = /^import androidx?\./m.test(text);
  const system = /\b(?:class|enum|interface|record)\s+System\b|\.System;/.test(own.code)
    ? 'java.lang.System'
    : 'System';
  const read = ({ variable, otherwise }: Slot): string =>
    `${system}.getenv().getOrDefault("${variable}", "${otherwise}")`;
  editCode(draft, {
    ...lexed(text, tree),
    glue: /^\+$/,
    refusal(run) {
      if (fillValueAnnotation(draft, run)) return undefined;
      return isApp ? WHY.app : constantRefusal(draft, own, run, others);
    },
    rewrite(run) {
      // Split in two, a text block would work out its margin anew for each half.
      if (run.open === '"' || run.whole) concatenate(draft, run, read);
      else draft.insert(run.end, mark(draft, run, (marker, slot) => `.replace("${marker}", ${read(slot)})`).join(''));
    },
  });
}

function lexed(text: string, tree: Tree): Lexed {
  const literals = nodesNamed(tree, 'StringLiteral', 'TextBlock').map((node) => literalAt(text, node));
  return { literals, comments: commentsOf(tree) };
}

function literalAt(text: string, node: SyntaxNode): Literal {
  if (node.name === 'StringLiteral') return literalOf(spanOf(node), 1, 1, ESCAPES);
  const written = textOf(text, node);
  const openLength = written.indexOf('\n') + 1;
  const lines = splitLines(written.slice(openLength)).filter((line) => line.trim() !== '');
  const layout = [...margin(marginOf(lines)), [/[ \t]+(?=\r?\n)/, ''] as const, CONTINUED_LINE, ANY_LINE_END];
  return literalOf(spanOf(node), openLength, 3, [...layout, ...ESCAPES]);
}

/** A final variable is a constant if its value is one, so none needs an edit. */
function survey(text: string, tree: Tree = treeOf(parser, text)): Survey<Constant> {
  const constants = nodesNamed(tree, 'VariableDeclarator')
    .filter(({ parent }) => parent?.name === 'ConstantDeclaration' || parent?.getChild('Modifiers')?.getChild('final'))
    .map((node) => ({
      names: [textOf(text, node.firstChild)],
      value: { start: node.firstChild?.to ?? node.from, end: node.to },
    }));
  const fixed = nodesNamed(tree, 'Annotation', 'SwitchLabel', 'AnnotationTypeElementDeclaration').map(spanOf);
  return { code: codeOf(text, lexed(text, tree)), constants, fixed };
}
