import type { Span } from '../../../text/spans.js';

/** A stretch of the text that is kept, and what takes the place of the gap after it. */
export interface Piece extends Span {
  glue: string;
}

export const LONGEST_LINE = 1200;
export const NO_PIECES: readonly Piece[] = [];
