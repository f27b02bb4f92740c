import type { Span } from '../../../text/spans.js';
import type { Escape } from '../decode.js';
import type { NumberedHole } from '../draft.js';
import { blank } from '../offsets.js';

/** A string literal, quotes included. */
export interface Literal extends Span {
  /** Between the quotes. */
  body: Span;
  /** The interpolations in the body, in order. */
  gaps: readonly Span[];
  escapes: readonly Escape[];
}

/** A hole that is to become a variable, widened to whole escapes. */
export interface Slot extends Span {
  hole: NumberedHole;
  variable: string;
  value: string;
  /** The value when the variable is unset: empty for a secret. */
  otherwise: string;
}

/** A literal that holds slots; or several that a slot joins, seen as one. */
export interface Run<L extends Literal> extends Span {
  literal: L;
  body: Span;
  open: string;
  close: string;
  slots: Slot[];
  /** One slot fills it. */
  whole: boolean;
  /** The code just before and after it, with comments and the text of strings blanked. */
  before: string;
  after: string;
}

/** The parts of a program that are not code. */
export interface Lexed<L extends Literal = Literal> {
  literals: readonly L[];
  comments: readonly Span[];
}

/** What `editCode` needs to know of a programming language, for one file. */
export interface Language<L extends Literal> extends Lexed<L> {
  /** What joins two literals into one string. */
  glue: RegExp;
  /** Whether the string goes on in the next literal, though only a line break lies between them. */
  goesOnAfter?: (literal: L) => boolean;
  /** Why no variable can be read here. It may narrow `run.slots` by settling some itself. */
  refusal?: (run: Run<L>) => string | undefined;
  rewrite: (run: Run<L>) => void;
}

/** The literal between these offsets, whose delimiters have these lengths. */
export function literalOf(
  { start, end }: Span,
  openLength: number,
  closeLength: number,
  escapes: readonly Escape[],
  gaps: readonly Span[] = [],
): Literal {
  return { start, end, body: { start: start + openLength, end: end - closeLength }, gaps, escapes };
}

/** The parts of a literal's body that are text. */
export function textsOf({ body, gaps }: Pick<Literal, 'body' | 'gaps'>): Span[] {
  return [...gaps, { start: body.end, end: body.end }]
    .map((gap, index) => ({ start: gaps[index - 1]?.end ?? body.start, end: gap.start }))
    .filter(({ start, end }) => start < end);
}

/** The text with its comments and the text of its strings blanked. */
export function codeOf(text: string, { literals, comments }: Lexed): string {
  return blank(text, [...comments, ...literals.flatMap(textsOf)]);
}
