import type { Parser, SyntaxNode, Tree } from '@lezer/common';
import { remembered } from '../../../remembered.js';
import type { Span } from '../../../text/spans.js';
import type { Literal } from './literals.js';

/** A literal with its place in the syntax tree. */
export interface TreeLiteral extends Literal {
  node: SyntaxNode;
}

/** Editing, tidying and checking a file each parse the same few versions of it. */
const RECENT_TREES = 4;
const recentTreesOf = remembered((parser: Parser) => remembered((text) => parser.parse(text), RECENT_TREES));

export function treeOf(parser: Parser, text: string): Tree {
  return recentTreesOf(parser)(text);
}

/** The nodes with any of these names, in the order of the text. */
export function nodesNamed(tree: Tree, ...names: string[]): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  for (const cursor = tree.cursor(); cursor.next(); ) if (names.includes(cursor.name)) nodes.push(cursor.node);
  return nodes;
}

export function commentsOf(tree: Tree): Span[] {
  return nodesNamed(tree, 'Comment', 'LineComment', 'BlockComment', 'Hashbang').map(spanOf);
}

export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** The nearest node above this one that has any of these names. */
export function ancestor(node: SyntaxNode, ...names: string[]): SyntaxNode | undefined {
  for (let above = node.parent; above; above = above.parent) if (names.includes(above.name)) return above;
  return undefined;
}

export function spanOf({ from, to }: SyntaxNode): Span {
  return { start: from, end: to };
}

export function textOf(text: string, node: SyntaxNode | null | undefined): string {
  return node ? text.slice(node.from, node.to) : '';
}

/** The parser stumbled here, so the node's place in the tree says nothing. */
export function isBesideError(node: SyntaxNode): boolean {
  return [node.parent, node.prevSibling, node.nextSibling].some((other) => other?.type.isError);
}

/** Where the parser stumbled, and where it made nodes with these names. */
export function errorsIn(parser: Parser, text: string, ...alsoWrong: string[]): number[] {
  return nodesNamed(treeOf(parser, text), '⚠', ...alsoWrong).map(({ from }) => from);
}
