import type { Span } from '../../text/spans.js';

/** A part of a text, decoded once. */
export interface Layer {
  text: string;
  /** True where the decoded text has nothing to do with the syntax around it, as with base64. */
  opaque: boolean;
  /** Where it is written, if it joins several lines. */
  lines?: Span;
  /** Where a span of the decoded text is written in the outer one; undefined if decoding made no difference to it. */
  locate: (span: Span) => (Span & { encoding: string }) | undefined;
}

export interface DecodeOptions {
  /** For known values: also undo a backslash before any punctuation, terminal colours and all wrapped runs. */
  looseEscapes?: boolean;
  /** Told when a limit leaves something undecoded. */
  onLimit?: (reason: string) => void;
}
