import type { OnFarSign } from '../../detect/types.js';
import type { Span } from '../../text/spans.js';
import type { RewriteResult } from '../types.js';

export interface Occurrence extends Span {
  value: string;
  encoding?: string;
}

/** One of the ways to select text: the findings, the internal names, or a replacement list. */
export interface Replacer {
  /** `onFarSign` is as in `Detector`. */
  find: (text: string, path: string, onFarSign?: OnFarSign) => Occurrence[];
  replace: (text: string, path: string) => string;
  /** What `replace` should have removed and is still there; `find` unless given. */
  findLeft?: Replacer['find'];
  /** For a path; `replace` unless given. */
  replacePath?: (path: string) => string;
  /** A ref whose name holds a match gets a warning, and does not stop the rewrite. */
  mayStayInRefs?: boolean;
  /** As in `BlobScan`. */
  reach: number;
}

export type Finder = Pick<Replacer, 'find' | 'reach'>;

/** What a selection has to tell the user. */
export type Description = Pick<RewriteResult, 'replacements' | 'rotate' | 'warnings' | 'blockers' | 'skipped'>;

export type Person = { name: string; email: string };

/** All that a rewrite is to change. */
export interface Selection {
  replacers: Replacer[];
  removes: (path: string, id: string) => boolean;
  /** Undefined without a mailmap. */
  mapPerson: ((person: Person) => Person) | undefined;
}

/** What to search a history for. Undefined if no text is selected. */
export function finderOf(replacers: readonly Replacer[], which: 'find' | 'findLeft' = 'find'): Finder | undefined {
  if (replacers.length === 0) return undefined;
  return {
    find: (text, path, onFarSign) => replacers.flatMap((each) => (each[which] ?? each.find)(text, path, onFarSign)),
    reach: Math.max(...replacers.map(({ reach }) => reach)),
  };
}

export function replaceIn({ replacers }: Selection, text: string, path: string): string {
  return replacers.reduce((current, replacer) => replacer.replace(current, path), text);
}

export function replacePathIn({ replacers }: Selection, path: string): string {
  return replacers.reduce((current, each) => each.replacePath?.(current) ?? each.replace(current, ''), path);
}
