import { posix } from 'node:path';
import type { SyntaxNode, Tree } from '@lezer/common';
import { parser } from '@lezer/go';
import { lineStart } from '../../../text/lines.js';
import type { Span } from '../../../text/spans.js';
import { realign } from '../code/align.js';
import { constantRefusal, constantsAt, filesThatMention, type Survey } from '../code/constants.js';
import { editCode } from '../code/edit-code.js';
import { codeOf, type Lexed, literalOf, type Slot } from '../code/literals.js';
import { concatenate } from '../code/splice.js';
import {
  childrenOf,
  commentsOf,
  errorsIn,
  nodesNamed,
  spanOf,
  type TreeLiteral,
  textOf,
  treeOf,
} from '../code/tree.js';
import { ANY_QUOTED, controls, type Escape, HEX_BYTE, OCTAL_BYTE, UNICODE } from '../decode.js';
import { type Draft, type Syntax, WHY } from '../draft.js';
import { isSetTight, passAsArguments } from './calls.js';
import { constantsOf, type GoConstant, makeVariables } from './constants.js';
import { importOs, nameForOs } from './import-os.js';
import { namedTypeAt } from './named-types.js';

const ESCAPES = [controls('abfnrtv'), HEX_BYTE, OCTAL_BYTE, UNICODE, ANY_QUOTED];
const RAW: Escape[] = [[/\r/, '']];

export const syntax: Syntax = { edit, findErrors: (text) => errorsIn(parser, parsable(text)), tidy };

function edit(draft: Draft): void {
  const { text, path } = draft;
  const tree = parse(text);
  const own = survey(text, tree);
  const isInPackage = (other: string): boolean => other.endsWith('.go') && posix.dirname(other) === posix.dirname(path);
  const others = { isOurs: (other: string) => other.endsWith('.go'), survey, hasKeyword: true };
  const siblings = filesThatMention(draft, ['package'], isInPackage);
  const os = nameForOs(text, tree, siblings);
  const helper = helperName(draft, siblings);
  const read = ({ variable, otherwise }: Slot): string =>
    otherwise ? `${helper}("${variable}", "${otherwise}")` : `${os}.Getenv("${variable}")`;
  const scope = { code: own.code, packageCode: [own.code, ...siblings].join('\n') };
  // A constant without a type fits a named string type wherever it is used. A variable does not.
  const typedUses = (code: string, within: Tree, spans: readonly Span[]): [SyntaxNode, string][] => {
    const names = constantsAt(own, spans).flatMap(({ names, spec }) =>
      namedTypeAt(draft, scope, spec.lastChild ?? spec) ? [] : names,
    );
    return nodesNamed(within, 'VariableName').flatMap((node): [SyntaxNode, string][] => {
      const type = names.includes(textOf(code, node)) && namedTypeAt(draft, { ...scope, code }, node);
      return type ? [[node, type]] : [];
    });
  };

  const runs = editCode<TreeLiteral>(draft, {
    ...lexed(text, tree),
    glue: /^\+$/,
    refusal(run) {
      if (/^(?:ImportSpec|FieldDecl)$/.test(run.literal.node.parent?.name ?? '')) return WHY.constant;
      const names = constantsAt(own, [run]).flatMap((constant) => constant.names);
      const users = names.length > 0 ? filesThatMention(draft, names, isInPackage) : [];
      if (users.some((user) => typedUses(user, parse(user), [run]).length > 0)) {
        return `another file uses ${names[0]} as a string of a named type`;
      }
      return constantRefusal(draft, own, run, others);
    },
    rewrite(run) {
      if (passAsArguments(draft, run, read)) return;
      const { node } = run.literal;
      const type = namedTypeAt(draft, scope, node);
      if (type) draft.insert(run.start, `${type}(`);
      concatenate(draft, type ? { ...run, before: '', after: '' } : run, read, isSetTight(node) ? '+' : ' + ');
      if (type) draft.insert(run.end, ')');
    },
  });
  if (runs.length === 0) return;
  for (const [node, type] of typedUses(own.code, tree, runs))
    draft.replace(spanOf(node), `${type}(${textOf(text, node)})`);
  makeVariables(draft, constantsAt(own, runs));
  importOs(draft, tree, os);
  if (runs.some(({ slots }) => slots.some(({ otherwise }) => otherwise))) {
    const body = `\tif value := ${os}.Getenv(name); value != "" {\n\t\treturn value\n\t}\n\treturn fallback\n`;
    draft.insert(text.length, `\nfunc ${helper}(name, fallback string) string {\n${body}}\n`);
  }
}

/** The files of a package share their names, and build tags may leave any of them out, so each has its own. */
function helperName({ path, text, holes, surroundings: { declared } }: Draft, siblings: readonly string[]): string {
  const key = `${posix.dirname(path)}/envOr()`;
  if (!declared.has(key) && holes.some(({ fallback }) => fallback)) declared.set(key, path);
  if (declared.get(key) === path && ![text, ...siblings].some((code) => /\benvOr\b/.test(code))) return 'envOr';
  return `envOr_${posix.basename(path, '.go')}`.replace(/[\W_]+(\w?)/g, (_, letter: string) => letter.toUpperCase());
}

/** The `=` in groups of declarations, and then the comments at the ends of lines. */
function tidy(edited: string, original: string): string {
  const gapsBefore = (find: (tree: Tree, text: string) => SyntaxNode[]) => (text: string) =>
    find(parse(text), text).flatMap(({ from }) => {
      const spaces = /(?<=\S) +$/.exec(text.slice(lineStart(text, from), from))?.[0];
      return spaces ? [{ start: from - spaces.length, end: from }] : [];
    });
  const equals = gapsBefore((tree) =>
    nodesNamed(tree, 'SpecList')
      .flatMap(childrenOf)
      .flatMap((spec) => spec.getChild('=') ?? []),
  );
  const comments = gapsBefore((tree) => nodesNamed(tree, 'LineComment'));
  return realign(realign(edited, original, equals), original, comments);
}

function lexed(text: string, tree: Tree): Lexed<TreeLiteral> {
  const literals = nodesNamed(tree, 'String').map((node) => {
    return { ...literalOf(spanOf(node), 1, 1, text[node.from] === '`' ? RAW : ESCAPES), node };
  });
  return { literals, comments: commentsOf(tree) };
}

function survey(text: string, tree: Tree = parse(text)): Survey<GoConstant> {
  return constantsOf(codeOf(text, lexed(text, tree)), tree);
}

function parse(text: string): Tree {
  return treeOf(parser, parsable(text));
}

/** The grammar fails to end a statement after `true` or `false`, so they become names of the same length. */
function parsable(text: string): string {
  return text.replace(/\b(?:true|false)\b/g, (word) => word.toUpperCase());
}
