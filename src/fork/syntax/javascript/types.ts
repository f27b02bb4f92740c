import type { Parser, SyntaxNode, Tree } from '@lezer/common';
import { lineEnd, lineStart } from '../../../text/lines.js';
import { filesThatMention } from '../code/constants.js';
import { childrenOf, nodesNamed, spanOf, textOf, treeOf } from '../code/tree.js';
import type { Draft } from '../draft.js';
import { filesAbove } from './project.js';

export const TYPESCRIPT = /\.[cm]?tsx?$/i;
const CONFIGS = ['tsconfig.json', 'tsconfig.base.json', 'tsconfig.app.json'];
const PROCESS = 'declare const process: { env: Record<string, string | undefined> };';

/** Whether the compiler is set to refuse `process.env.NAME`. */
export function needsBrackets(draft: Draft): boolean {
  const setting = /^[^/\n]*"noPropertyAccessFromIndexSignature"\s*:\s*true|@tsconfig\/strictest/m;
  return TYPESCRIPT.test(draft.path) && filesAbove(draft, ...CONFIGS).some((config) => setting.test(config));
}

/** Declares `process` in a module of a project that lacks Node's types. There it cannot clash with a global one. */
export function declareProcess(draft: Draft, tree: Tree): void {
  const { text } = draft;
  const statements = childrenOf(tree.topNode);
  const isModule = statements.some(({ name }) => /^(?:Im|Ex)portDeclaration$/.test(name));
  if (!TYPESCRIPT.test(draft.path) || !isModule || /\bprocess\b|["']node:|<reference\s+types/.test(text)) return;
  const settings = filesAbove(draft, 'package.json', ...CONFIGS);
  const hasTypes = (setting: string): boolean =>
    /(?:@types\/(?:node|bun)|"next)"|"types"\s*:\s*\[[^\]]*"(?:node|bun)/.test(setting);
  if (settings.length === 0 || settings.some(hasTypes)) return;
  const opening = statements.findIndex(({ name }) => !/Comment$|^Hashbang$|^ImportDeclaration$/.test(name));
  // After the imports, or else after a header that an empty line sets off.
  const last = statements.slice(0, opening).findLast(({ name, to }) => {
    return !name.endsWith('Comment') || /^\r?\n\r?\n/.test(text.slice(to, to + 4));
  });
  if (last) draft.insert(Math.min(lineEnd(text, last.to - 1), statements[opening]?.from ?? 0), `\n\n${PROCESS}`);
  else draft.insert(0, `${PROCESS}\n\n`);
}

/** A value that is read at run time fits no literal type, so the types that spell one of these become `string`. */
export function widenTypes(draft: Draft, tree: Tree, values: ReadonlySet<string>): void {
  for (const node of nodesNamed(tree, 'LiteralType')) {
    if (values.has(textOf(draft.text, node).slice(1, -1))) draft.replace(spanOf(node), 'string');
  }
}

/** Whether this enum holds only strings, and no file uses one of its members as a type. */
export function canBeObject(draft: Draft, body: SyntaxNode, parserFor: (path: string) => Parser): boolean {
  const name = textOf(draft.text, body.prevSibling);
  const members = childrenOf(body).filter((node) => !/Comment$|^[{},]$/.test(node.name));
  if (!/^(?:PropertyName Equals String )+$/.test(members.map((node) => `${node.name} `).join(''))) return false;
  // Declarations of one name merge, which those of a constant do not.
  if (draft.text.match(new RegExp(`\\b(?:enum|namespace)\\s+${name}\\b`, 'g'))?.length !== 1) return false;
  return ![draft.text, ...filesThatMention(draft, [name], (path) => TYPESCRIPT.test(path))].some((text) =>
    nodesNamed(treeOf(parserFor(draft.path), text), 'TypeName').some(
      (node) => textOf(text, node) === name && node.nextSibling?.name === '.',
    ),
  );
}

/** The members of a string enum must be constants, so it becomes an object and a type of the same name. */
export function enumToObject(draft: Draft, body: SyntaxNode): void {
  const { text } = draft;
  const declaration = body.parent as SyntaxNode;
  const name = textOf(text, body.prevSibling);
  const exported = declaration.parent?.name === 'ExportDeclaration' ? 'export ' : '';
  const indent = /^[ \t]*/.exec(text.slice(lineStart(text, declaration.from), declaration.from))?.[0];
  draft.replace({ start: declaration.from, end: body.from }, `const ${name} = `);
  for (const equals of body.getChildren('Equals')) {
    draft.replace({ start: equals.prevSibling?.to ?? equals.from, end: equals.to }, ':');
  }
  const type = `${exported}type ${name} = (typeof ${name})[keyof typeof ${name}]`;
  draft.insert(body.to, ` as const;\n${indent}${type}${text[body.to] === ';' ? '' : ';'}`);
}
