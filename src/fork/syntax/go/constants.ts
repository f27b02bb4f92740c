import type { SyntaxNode, Tree } from '@lezer/common';
import { lineEnd, lineEndingOf, lineStart } from '../../../text/lines.js';
import { applyEdits, contains, type Span } from '../../../text/spans.js';
import type { Constant, Survey } from '../code/constants.js';
import { ancestor, nodesNamed, spanOf, textOf } from '../code/tree.js';
import type { Draft } from '../draft.js';
import { spansOf } from '../offsets.js';

export interface GoConstant extends Constant {
  spec: SyntaxNode;
}

export function constantsOf(code: string, tree: Tree): Survey<GoConstant> {
  const constants = nodesNamed(tree, 'ConstSpec').map((spec) => ({
    names: spec.getChildren('DefName').map((name) => textOf(code, name)),
    value: { start: spec.getChild('=')?.to ?? spec.to, end: spec.to },
    spec,
  }));
  const mustStay = ({ spec, names }: GoConstant): boolean => {
    // `iota`, and a line without a value, depend on the lines above them.
    const later = spec.parent?.getChildren('ConstSpec').filter(({ from }) => from >= spec.from) ?? [];
    if (later.some((other) => !other.getChild('=') || /\biota\b/.test(textOf(code, other)))) return true;
    // An unused local constant is allowed, and an unused variable is not.
    const block = ancestor(spec, 'Block');
    return !!block && names.some((name) => !new RegExp(`\\b${name}\\b`).test(code.slice(spec.to, block.to)));
  };
  const lengths = spansOf(code, /\[len\(\w+\)\](?=\w)/g);
  return { code, constants, fixed: [...constants.filter(mustStay).map(({ value }) => value), ...lengths] };
}

/** Changes the keyword; or, where others in the group stay constants, moves these into a group of their own. */
export function makeVariables(draft: Draft, constants: readonly GoConstant[]): void {
  const declarations = new Map<number, SyntaxNode[]>();
  for (const { spec } of constants) {
    const start = ancestor(spec, 'ConstDecl')?.from ?? 0;
    declarations.set(start, [...(declarations.get(start) ?? []), spec]);
  }
  for (const [start, specs] of declarations) {
    const group = (specs[0] as SyntaxNode).parent as SyntaxNode;
    const lines = specs.map((spec) => linesOf(draft.text, spec));
    if (
      group.getChildren('ConstSpec').length === specs.length ||
      !lines.every((span) => contains(spanOf(group), span))
    ) {
      draft.replace({ start, end: start + 'const'.length }, 'var');
      continue;
    }
    const [ending, indent] = [lineEndingOf(draft.text), draft.text.slice(lineStart(draft.text, start), start)];
    const moved = lines.map((span) => cut(draft, span)).join('');
    draft.replace({ start: group.to, end: group.to }, `${ending}${ending}${indent}var (${ending}${moved}${indent})`);
  }
}

/** Whole lines, with the comment above them. */
function linesOf(text: string, spec: SyntaxNode): Span {
  let start = lineStart(text, spec.from);
  for (let above = spec.prevSibling; above?.name === 'LineComment'; above = above.prevSibling) {
    const line = lineStart(text, above.from);
    if (text.slice(line, above.from).trim() || !/^\r?\n$/.test(text.slice(above.to, start))) break;
    start = line;
  }
  return { start, end: text.indexOf('\n', lineEnd(text, spec.to)) + 1 || text.length };
}

/** Removes a span, and returns its text with the edits made so far. */
function cut(draft: Draft, span: Span): string {
  const within = draft.edits.filter((edit) => contains(span, edit));
  draft.edits = draft.edits.filter((edit) => !contains(span, edit));
  draft.replace(span, '');
  const shifted = within.map(({ start, end, text }) => ({ start: start - span.start, end: end - span.start, text }));
  return applyEdits(draft.slice(span), shifted);
}
