import type { Draft, NumberedHole } from '../draft.js';
import { overlapping } from '../offsets.js';
import type { Language, Literal } from './literals.js';

/** What may be the rest of a secret: one word, which does not open the next part of a URL, a header or a command. */
export const CONTINUES = /^(?![@:;,&?\\|"'`)\]}<>]|\/[a-z./]*$)\S+$/;
const BINDS_TIGHTER = /^[ \t]*(?:[[*%]|\.[A-Za-z])/;
const IN_CONCAT = /\bconcat!\([^()]*$/;

export interface Joints<L> {
  /** Whether the program makes one string of two neighbouring literals. */
  join: (a: L, b: L) => boolean;
  /**
   * The hole with the rest of its secret, if that fills a literal and goes on in the next. The detector has no grammar,
   * so a comment or a change of quotes can hide the joint from it.
   */
  widen: (hole: NumberedHole) => NumberedHole;
}

/** `code` is the text with its comments and strings blanked. */
export function jointsOf<L extends Literal>(draft: Draft, code: string, language: Language<L>): Joints<L> {
  const literals = language.literals.toSorted((a, b) => a.start - b.start);
  const starts = new Set(literals.map(({ body }) => body.start));
  const endingAt = new Map(literals.map(({ body }, index) => [body.end, index]));
  const between = (a: L, b: L): string => code.slice(a.end, b.start).trim();
  const join = (a: L, b: L): boolean => {
    const joint = between(a, b);
    if (!language.glue.test(joint)) return false;
    if (joint.includes('+')) return !BINDS_TIGHTER.test(code.slice(b.end, b.end + 20));
    const isLineBreak = joint === '' && draft.slice({ start: a.end, end: b.start }).includes('\n');
    return !isLineBreak || language.goesOnAfter?.(a) === true;
  };
  const endAfter = (end: number): number | undefined => {
    const index = endingAt.get(end) ?? literals.length;
    const [a, b] = [literals[index], literals[index + 1]];
    if (!a || !b || b.start < a.end || b.gaps.length > 0 || overlapping(draft.holes, b).length > 0) return undefined;
    const isInConcat = between(a, b) === ',' && IN_CONCAT.test(code.slice(Math.max(0, a.start - 1000), a.start));
    return (isInConcat || join(a, b)) && CONTINUES.test(draft.slice(b.body)) ? b.body.end : undefined;
  };
  const widen = (hole: NumberedHole): NumberedHole => {
    if (hole.fallback || !starts.has(hole.start)) return hole;
    let { end } = hole;
    for (let next = endAfter(end); next !== undefined; next = endAfter(end)) end = next;
    return { ...hole, end };
  };
  return { join, widen };
}
