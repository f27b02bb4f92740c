import type { Parser, SyntaxNode, Tree } from '@lezer/common';
import { parser } from '@lezer/javascript';
import { remembered } from '../../../remembered.js';
import { editCode } from '../code/edit-code.js';
import { literalOf, type Run, type Slot } from '../code/literals.js';
import { concatenate, interpolate, replaceLoosely } from '../code/splice.js';
import {
  ancestor,
  commentsOf,
  errorsIn,
  isBesideError,
  nodesNamed,
  spanOf,
  type TreeLiteral,
  textOf,
  treeOf,
} from '../code/tree.js';
import { withEntities } from '../data/markup.js';
import { ANY_LINE_END, ANY_QUOTED, CONTINUED_LINE, controls, HEX, OCTAL, UNICODE } from '../decode.js';
import { type Draft, type Syntax, WHY } from '../draft.js';
import { overlapping } from '../offsets.js';
import { bundlerOf, runsInBrowser } from './browser.js';
import { canBeObject, declareProcess, enumToObject, needsBrackets, TYPESCRIPT, widenTypes } from './types.js';

const ESCAPES = [CONTINUED_LINE, ANY_LINE_END, controls('bfnrtv'), HEX, UNICODE, OCTAL, ANY_QUOTED];
const parserOf = remembered((dialect) => parser.configure({ dialect }));

export const syntax: Syntax = { edit, findErrors: (text, path) => errorsIn(parserFor(path), text) };

function edit(draft: Draft): void {
  const { text } = draft;
  const tree = treeOf(parserFor(draft.path), text);
  const inBrowser = runsInBrowser(draft, tree);
  const bundler = inBrowser ? bundlerOf(draft) : undefined;
  leaveMarkup(draft, tree);
  const environment = bundler?.environment ?? environmentOf(text, tree);
  const usesBrackets = (text.includes('process.env[') && !text.includes('process.env.')) || needsBrackets(draft);
  const isModern = TYPESCRIPT.test(draft.path) || !/\bvar\s/.test(text) || /^\s*(?:const|let|import)\s|=>/m.test(text);

  const runs = editCode<TreeLiteral>(draft, {
    literals: nodesNamed(tree, 'String', 'TemplateString').map((node) => {
      const escapes = isRaw(text, node) ? [ANY_LINE_END] : ESCAPES;
      return { ...literalOf(spanOf(node), 1, 1, escapes, node.getChildren('Interpolation').map(spanOf)), node };
    }),
    comments: commentsOf(tree),
    glue: /^\+$/,
    refusal(run) {
      const why = refusalAt(draft, run) ?? (inBrowser && !bundler ? WHY.browser : undefined);
      if (why || !bundler) return why;
      // A bundler may put in a host name, but never a secret.
      for (const slot of run.slots) {
        if (slot.hole.fallback) slot.variable = bundler.prefix + slot.variable.replace(bundler.prefix, '');
        else draft.leave(slot.hole, WHY.browser, slot.hole.placeholder, slot);
      }
      run.slots = run.slots.filter((slot) => slot.hole.fallback);
      return undefined;
    },
    rewrite(run) {
      const quote = run.open === '`' ? "'" : run.open;
      rewrite(draft, run, isModern, ({ variable, otherwise }) => {
        const name = quote + variable + quote;
        const access = environment === 'Deno.env' ? `.get(${name})` : usesBrackets ? `[${name}]` : `.${variable}`;
        const operator = TYPESCRIPT.test(draft.path) && !otherwise ? '??' : '||';
        return `${environment}${access} ${operator} ${quote}${otherwise}${quote}`;
      });
    },
  });
  const enums = runs.flatMap(({ literal: { node } }) => (node.parent?.name === 'EnumBody' ? [node.parent] : []));
  for (const body of new Map(enums.map((node) => [node.from, node])).values()) enumToObject(draft, body);
  const hosts = runs.flatMap(({ whole, slots }) => (whole && slots[0]?.otherwise) || []);
  widenTypes(draft, tree, new Set(hosts));
  if (runs.length > 0 && environment === 'process.env') declareProcess(draft, tree);
}

/** `String.raw` is the one tag that is known to treat a variable as text. */
function isRaw(text: string, node: SyntaxNode): boolean {
  return node.parent?.name === 'TaggedTemplateExpression' && textOf(text, node.prevSibling) === 'String.raw';
}

function rewrite(draft: Draft, run: Run<TreeLiteral>, isModern: boolean, read: (slot: Slot) => string): void {
  const computed = isKey(run.literal.node);
  if (computed) draft.insert(run.start, '[');
  // `as const` is allowed only after a literal.
  const assertion = /^\s+as\s+const\b/.exec(run.after)?.[0] ?? '';
  if (assertion) draft.replace({ start: run.end, end: run.end + assertion.length }, '');
  const placed = {
    ...run,
    before: computed ? '' : run.before,
    after: computed ? '' : run.after.slice(assertion.length),
  };
  if (run.whole && !isRaw(draft.text, run.literal.node)) replaceLoosely(draft, placed, read(run.slots[0] as Slot));
  else if (run.open === '`') interpolate(draft, run, (slot) => `\${${read(slot)}}`);
  // Templates know no octal escapes.
  else if (!isModern || /\\\d/.test(draft.slice(run))) concatenate(draft, placed, (slot) => `(${read(slot)})`);
  else {
    const protect = (written: string): string => (written.startsWith('\\') ? written : `\\${written}`);
    interpolate(draft, run, (slot) => `\${${read(slot)}}`, {
      open: '`',
      close: '`',
      special: /\\.|`|\$(?=\{)/g,
      protect,
    });
  }
  if (computed) draft.insert(run.end, ']');
}

function refusalAt(draft: Draft, run: Run<TreeLiteral>): string | undefined {
  const { node } = run.literal;
  const parent = node.parent?.name ?? '';
  if (parent === 'LiteralType') {
    if (run.slots.every(({ hole }) => hole.fallback) && !run.whole) return WHY.type;
    // The values of this type are no longer known before run time.
    for (const { hole } of run.slots.splice(0)) draft.leave(hole, WHY.type, 'string', run);
    return undefined;
  }
  if (ancestor(node, 'AmbientDeclaration', 'PropertyType')) return WHY.type;
  if (isBesideError(node)) return WHY.wouldNotParse;
  if (parent === 'TaggedTemplateExpression' && !isRaw(draft.text, node)) {
    return 'a tagged template would treat a variable differently from text';
  }
  const isSpecifier =
    /^(?:Import|DynamicImport)/.test(parent) ||
    (parent === 'ExportDeclaration' && node.prevSibling?.name !== 'default') ||
    /\brequire\(\s*$/.test(run.before);
  if (isSpecifier) return 'it is in the name of a module';
  // A directive, or the start of a statement, which a bracket or backtick would join to the line before.
  if (ancestor(node, 'ExpressionStatement')?.from === node.from) return WHY.constant;
  const members = ancestor(node, 'EnumBody');
  return members && !canBeObject(draft, members, parserFor) ? WHY.constant : undefined;
}

function isKey(node: SyntaxNode): boolean {
  const isMember = /^(?:Property|PatternProperty|PropertyDeclaration|MethodDeclaration)$/.test(node.parent?.name ?? '');
  return isMember && !/^(?:[:[]|Equals|Spread)$/.test(node.prevSibling?.name ?? '');
}

/** What JSX holds is sent to the browser, whoever renders it. */
function leaveMarkup(draft: Draft, tree: Tree): void {
  for (const node of nodesNamed(tree, 'JSXText', 'JSXAttributeValue')) {
    for (const hole of overlapping(draft.holes, spanOf(node))) {
      if (draft.results.has(hole.id)) continue;
      draft.leave(hole, WHY.browser, node.name === 'JSXText' ? withEntities(hole.placeholder) : hole.placeholder);
    }
  }
}

function environmentOf(text: string, tree: Tree): string {
  if (/\bDeno\.\w/.test(text) && !text.includes('process.env')) return 'Deno.env';
  const isShadowed = nodesNamed(tree, 'VariableDefinition', 'PatternProperty').some((node) => {
    if (!/^process\b(?!\s*:)/.test(textOf(text, node))) return false;
    return !/^(?:import|const|let|var)\b.*["'](?:node:)?process["']/.test(textOf(text, node.parent));
  });
  return isShadowed ? 'globalThis.process.env' : 'process.env';
}

function parserFor(path: string): Parser {
  // In a .ts file `<T>x` is a cast and no element.
  if (!TYPESCRIPT.test(path)) return parserOf('jsx');
  return parserOf(/x$/i.test(path) ? 'ts jsx' : 'ts');
}
