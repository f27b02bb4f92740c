import type { Span } from '../text/spans.js';
import type { Block } from './addresses/block.js';
import type { AddressPlan } from './addresses/plan.js';
import type { Names } from './names.js';
import type { Numbering } from './numbering.js';
import type { Source } from './source.js';
import type { Notice, ReferenceKind } from './types.js';

export const FACTS = [
  'privateDomains',
  'containerUsers',
  'people',
  'logins',
  'homesTogether',
  'literalAddresses',
  'endpoints',
  'ownHosts',
  'terraformKeys',
  'identifiers',
  'publicScopes',
  'packages',
] as const;

/** What one file tells about how to treat the others. */
export type Facts = Record<(typeof FACTS)[number], Set<string>>;

/** All that is known about a project. */
export interface Scope {
  names: Names;
  authors: ReadonlySet<string>;
  facts: Facts;
  numbering: Numbering;
  addresses: AddressPlan;
  /** Replaces what is internal in a path or a label. */
  rename: (name: string) => string;
}

/** One internal name in a text. Finding it changes nothing: only `learn` and `write` do. */
export interface Reference extends Span {
  kind: ReferenceKind;
  /** The same for every way of writing it. */
  value: string;
  /** Its placeholder. Without one it stays, and `notice` says why. */
  write?: () => string;
  /** Called when its file is observed. */
  learn?: () => void;
  /** It is a host or an address, written plainly. */
  isHost?: boolean;
  /** It is this range of addresses, where a program may use it. Known once it is written. */
  network?: Block;
  notice?: Pick<Notice, 'kind' | 'message'>;
}

/** Stands for something that is no reference so far, but that other files may show to be one. */
export const UNDECIDED: Reference = { start: 0, end: 0, kind: 'term', value: '' };

export type Locator = (source: Source, scope: Scope) => Iterable<Reference>;
