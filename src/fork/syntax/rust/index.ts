import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/rust';
import { editCode } from '../code/edit-code.js';
import { literalOf, type Run, type Slot } from '../code/literals.js';
import { interpolate, standsAlone } from '../code/splice.js';
import { ancestor, commentsOf, errorsIn, nodesNamed, spanOf, type TreeLiteral, textOf, treeOf } from '../code/tree.js';
import { ANY_QUOTED, CRLF, controls, type Escape, HEX_BYTE, quoted, UNICODE } from '../decode.js';
import { type Draft, type Syntax, WHY } from '../draft.js';
import { isEvaluatedEarly, planFunction } from './constants.js';
import { addArgument, roleInMacro } from './macros.js';

const ESCAPES: Escape[] = [[/\\\r?\n\s*/, ''], controls('0nrt'), HEX_BYTE, UNICODE, ANY_QUOTED];

export const syntax: Syntax = { edit, findErrors: (text) => errorsIn(parser, text) };

function edit(draft: Draft): void {
  const { text } = draft;
  const tree = treeOf(parser, text);
  const converted = new Set<number>();
  editCode<TreeLiteral>(draft, {
    literals: nodesNamed(tree, 'String', 'RawString').map((node) => literalAt(text, node)),
    comments: commentsOf(tree),
    glue: /^$/,
    refusal(run) {
      const { node } = run.literal;
      const isFixed = ancestor(node, 'Attribute', 'InnerAttribute', 'LiteralPattern') || run.open.startsWith('c');
      if (isFixed || roleInMacro(text, node) === 'unknown') return WHY.constant;
      const canWait = !isEvaluatedEarly(node) || planFunction(draft, tree, node);
      return canWait || (run.whole && !run.open.startsWith('b')) ? undefined : WHY.constant;
    },
    rewrite(run) {
      const { node } = run.literal;
      const convert = planFunction(draft, tree, node);
      const item = ancestor(node, 'ConstItem', 'StaticItem')?.from ?? -1;
      if (convert && !converted.has(item)) convert();
      converted.add(item);
      if (isEvaluatedEarly(node) && !convert) readAtBuild(draft, run);
      else if (roleInMacro(text, node) !== 'format') readAtRunTime(draft, run);
      else {
        const nameOf = ({ variable }: Slot): string => `env_${variable.toLowerCase()}`;
        interpolate(draft, run, (slot) => `{${nameOf(slot)}}`);
        for (const slot of run.slots) addArgument(draft, node, nameOf(slot), read(slot));
      }
    },
  });
}

function read({ variable, otherwise }: Slot): string {
  return `std::env::var("${variable}").${otherwise ? `unwrap_or_else(|_| "${otherwise}".to_string())` : 'unwrap_or_default()'}`;
}

/** A literal lives for ever. Where the code may count on that, the `String` is leaked so that it does too. */
function readAtRunTime(draft: Draft, run: Run<TreeLiteral>): void {
  const isBytes = run.open.startsWith('b');
  const owning = isBytes ? undefined : /^\.to_(?:string|owned)\(\)/.exec(run.after)?.[0];
  const from = !isBytes && run.after.startsWith(')') ? /(?<![\w:])String::from\($/.exec(run.before)?.[0] : undefined;
  const isBrief =
    /(?:String::from\(|\.(?:push_str|starts_with|ends_with|contains|bearer_auth)\(|[=!]=)\s*$/.test(run.before) ||
    /^\s*(?:[=!]=|\.(?:len|to_\w+|parse)\b)/.test(run.after) ||
    roleInMacro(draft.text, run.literal.node) === 'argument';
  if (owning) draft.replace({ start: run.end, end: run.end + owning.length }, '');
  if (from) {
    draft.replace({ start: run.start - from.length, end: run.start }, '');
    draft.replace({ start: run.end, end: run.end + 1 }, '');
  }
  const isOwned = owning || from || (!isBytes && run.after.startsWith('.into()'));
  const [head, tail] = isOwned ? ['', ''] : isBrief ? ['', isBytes ? '.as_bytes()' : '.as_str()'] : leaking(run);

  if (run.whole) draft.replace(run, head + read(run.slots[0] as Slot) + tail);
  else {
    interpolate(draft, run, () => '{}', {
      open: `${head}format!(${run.open.replace('b', '')}`,
      close: `${run.close}, ${run.slots.map(read).join(', ')})${tail}`,
      special: run.open.includes('r') ? /[{}]/g : /\\\\|\\u\{\w+\}|[{}]/g,
      protect: (written) => (written.length === 1 ? written + written : written),
    });
  }
}

function leaking(run: Run<TreeLiteral>): [head: string, tail: string] {
  if (run.open.startsWith('b')) return ['Box::leak(', '.into_boxed_str()).as_bytes()'];
  return standsAlone(run) ? ['&*Box::leak(', '.into_boxed_str())'] : ['(&*Box::leak(', '.into_boxed_str()))'];
}

function readAtBuild(draft: Draft, run: Run<TreeLiteral>): void {
  const { hole, variable, value, otherwise } = run.slots[0] as Slot;
  const expression = `match option_env!("${variable}") { Some(value) => value, None => "${otherwise}" }`;
  draft.replace(run, standsAlone(run) ? expression : `(${expression})`);
  const warning = `Only a constant may stand here, so ${variable} is read when the program is built and stays in the binary.`;
  draft.resolve(hole, variable, value, hole.fallback ? undefined : warning);
}

function literalAt(text: string, node: SyntaxNode): TreeLiteral {
  const [open = '', hashes = ''] = /^\w*(#*)"/.exec(textOf(text, node)) ?? [];
  const braces = roleInMacro(text, node) === 'format' ? [quoted(/\{\{|\}\}/)] : [];
  const escapes = [CRLF, ...braces, ...(node.name === 'String' ? ESCAPES : [])];
  return { ...literalOf(spanOf(node), open.length, hashes.length + 1, escapes), node };
}
