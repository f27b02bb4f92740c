import type { Category, Confidence } from '../findings/types.js';
import type { Sign } from '../kernel/sign-list.js';
import type { RuleInfo } from '../rules/define.js';
import type { Span } from '../text/spans.js';

/** One occurrence in a text. The span covers the value as written; for base64 and hex, the whole encoded run. */
export interface Match extends Span {
  /** A finder may hand over a copy with another severity. */
  rule: RuleInfo;
  category: Category;
  confidence: Confidence;
  /** The value itself, decoded. */
  value: string;
  /**
   * Set when it was found after decoding: `base64`, `hex`, `url`, `json`, `html`, `unicode`, or several joined by `+`.
   * The span may still hold the value as it is, when only the text beside it was escaped.
   */
  encoding?: string;
  /** What it sits in: "assignment", "url", "header", "xml-element". */
  construct?: string;
  /** The name that it is assigned to, as written. */
  name?: string;
  /** An allow comment covers it. */
  allowed?: boolean;
  /** Of the value, where an earlier scan has worked it out. */
  fingerprint?: string;
}

/** `extent` is the part of the text in which a change may alter what is found out of its sight; without it, all is. */
export type OnFarSign = (extent?: Span) => void;

export interface FinderInput {
  text: string;
  /** With `/` between folders; empty for a message or standard input. */
  path: string;
  /** Where the finder's keywords start in the text, in rising order. */
  hits: readonly number[];
  /** As in `Detector`. */
  onFarSign?: OnFarSign;
}

/** Detection that takes code and not one pattern. It does no I/O, and runs in time linear in the text. */
export interface Finder {
  rules: readonly RuleInfo[];
  /** It runs on texts that hold one of these. 3 characters or more; ASCII letters are compared in any case. */
  keywords: readonly string[];
  /** It finds nothing at a keyword unless one of these stands between that and the end of its line. */
  signs?: readonly Sign[];
  /** More keywords, at which it finds only values that are telling, but for a `key` or `token` after one of these words. */
  weak?: { keywords: readonly string[]; strongAfter: readonly string[] };
  /** It also runs, keyword or not, on each file for which this is true. */
  appliesTo?: (path: string) => boolean;
  find: (input: FinderInput) => Match[];
}

/** Searches a whole text, and each text decoded from it, with no keyword to wake it. */
export type TextMatcher = (text: string, path: string) => Match[];

export interface Detector {
  /**
   * Every match of any severity, sorted by offset. With `ranges`, it looks only for what touches those spans,
   * and the rest of the text serves as context. `onLimit` is told why, if something could not be decoded.
   * `onFarSign` is told if the text holds a word that bears on lines far from it, or a value whose severity hangs on them.
   */
  scanText: (
    text: string,
    path: string,
    ranges?: readonly Span[],
    onLimit?: (reason: string) => void,
    onFarSign?: OnFarSign,
  ) => Match[];
}

/** A match with its place in a file. */
export interface Hit extends Match {
  entry?: string;
  line: number;
  endLine: number;
  column: number;
  /** Found in another reading of the bytes, so the span is not an offset into the file's text. */
  indirect?: boolean;
  /** Already masked. */
  excerpt?: string;
}

/** A file that is dangerous by its name or kind. */
export interface FileVerdict {
  rule: RuleInfo;
  confidence: Confidence;
}
