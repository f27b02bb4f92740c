import { answerAt, copyBlock } from '../../kernel/block.js';
import { kernel } from '../../kernel/index.js';
import { remembered } from '../../remembered.js';
import { lineEnd, lineStart } from '../../text/lines.js';
import type { Span } from '../../text/spans.js';
import { readQuoted } from '../context/quoted.js';
import { endOf } from '../context/surroundings.js';
import { widenToWords } from '../widen.js';
import { layerOf } from './escapes.js';
import type { Layer } from './layer.js';

export const JOINED = 'joined';

const REACH = 300;
const LONGEST_CHAIN = 200;
const LONGEST_JOINT = 1200;
const QUOTES = '"\'`';
const CONTINUED = String.raw`\\(?<=\w\\)\r?\n[ \t]*(?=\w)`;
/** Space, with up to two comments: more could lie outside the lines that a history scan reads around a change. */
const GAP = String.raw`\s*(?:(?:(?:#|//)[^\r\n]{0,200}[\r\n]|/\*[^\r\n]{0,200}?\*/)\s*){0,2}`;

interface Joint {
  pattern: RegExp;
  /** The one sign in it, beside spaces and backslashes. */
  operator: number;
}

/** What makes one string of two literals, by the file's name. In a shell script, two literals are two words. */
const JOINTS: readonly [path: RegExp, joint: Joint][] = [
  [/\.(?:py[iw]?|rb|c|h|cc|cpp|hpp|m)$/, between('+', String.raw`(?:${GAP}\+|(?=\s))${GAP}(?:\\\s+)?[bfr]?`)],
  [/\.(?:[cm]?[jt]sx?|go|java|kts?|cs|swift|scala|groovy|dart)$/, between('+', String.raw`${GAP}\+${GAP}`)],
  [/\.(?:php|pl)$/, between('.', String.raw`${GAP}\.${GAP}`)],
  [/\.rs$/, between(',', String.raw`,(?<=concat!\([^()]{0,300})${GAP}`)],
  [/\.(?:(?:ba|z)?sh|properties|ya?ml|toml)$/, between('\\', String.raw`\\\r?\n`)],
];

const jointOf = remembered((path) => JOINTS.find(([name]) => name.test(path))?.[1], 1000);

function between(operator: string, glue: string): Joint {
  const pattern = new RegExp(
    String.raw`[${QUOTES}](?<=[^\s${QUOTES}\\(,].)(?:${glue})[${QUOTES}](?=[^\s${QUOTES}),;])|${CONTINUED}`,
    'y',
  );
  return { pattern, operator: operator.charCodeAt(0) };
}

/** Makes one string of the literals that a program joins, and one line of those that a backslash continues. */
export function decodeJoints(text: string, range: Span, path: string, onLayer: (layer: Layer) => void): void {
  const kind = jointOf(path);
  if (!kind) return;
  const chains: (Span & { decoded: string })[][] = [];
  for (const { start, end } of findJoints(text, range, kind)) {
    const joint = { start, end, decoded: '' };
    const chain = chains.at(-1);
    if (chain && lineEnd(text, (chain.at(-1) as Span).end, REACH) >= joint.start) chain.push(joint);
    else chains.push([joint]);
  }
  for (const chain of chains.filter(({ length }) => length <= LONGEST_CHAIN)) {
    const [start, end] = [lineStart(text, (chain[0] as Span).start, REACH), (chain.at(-1) as Span).end];
    const lines = widenToWords(text, { start, end: lineEnd(text, end, REACH) });
    const layer = { ...layerOf(text, lines, chain, () => JOINED), lines };
    // The search for private keys reads across literals itself.
    if (!layer.text.includes('-----')) onLayer(layer);
  }
}

/** The insides of the literals that the language joins, one by one, to that whose closing quote is at `end`. */
export function literalsAfter(text: string, end: number, path: string): Span[] {
  const pattern = jointOf(path)?.pattern;
  const literals: Span[] = [];
  for (let at = end; pattern && literals.length < LONGEST_CHAIN && QUOTES.includes(text[at] ?? ' '); ) {
    // The pattern looks back for the call that joins, and has no limit of its own.
    const from = Math.max(0, at - 2 * REACH);
    const inside = endOf(pattern, text.slice(from, at + LONGEST_JOINT), at - from);
    const next = inside < 0 ? undefined : readQuoted(text, from + inside - 1);
    if (!next) break;
    literals.push({ start: next.start, end: next.end });
    at = next.end;
  }
  return literals;
}

function findJoints(text: string, range: Span, { pattern, operator }: Joint): Span[] {
  const joints: Span[] = [];
  for (let first = range.start, done = first; first < range.end; ) {
    const length = copyBlock(text, first, range.end);
    for (let index = 0, count = kernel().loops.listJoints(length, operator); index < count; index++) {
      const start = first + answerAt(index);
      const end = start < done ? -1 : endOf(pattern, text, start);
      if (end < 0) continue;
      joints.push({ start, end });
      done = end;
    }
    first += length;
  }
  return joints;
}
