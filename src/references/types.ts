import type { InternalConfig } from '../config/types.js';
import type { TextMatcher } from '../detect/types.js';
import type { Edit, Span } from '../text/spans.js';
import type { Block } from './addresses/block.js';

export type ReferenceKind = 'domain' | 'address' | 'email' | 'ssh' | 'home' | 'secrets-path' | 'org' | 'term';

/** A name that nobody configured. Such a name is replaced in fewer places than a configured one. */
export interface InferredName {
  /** Of a `mail-domain` only the addresses go. A `repository` is "org/name". */
  kind: 'domain' | 'mail-domain' | 'org' | 'repository';
  name: string;
  /** What pointed to it, without the name: "the remote origin". */
  why: string;
}

/** The `internal` section of a config. A domain or an organisation may be written `NAME=NEW`, as in the flags. */
export interface ReferenceOptions extends Partial<InternalConfig> {
  inferred?: readonly InferredName[];
  /** The addresses on the commits. Each is somebody's, however much it reads like a role or a sample. */
  authors?: readonly string[];
}

/** A host or URL that code may connect to. It covers its replacement, and `text` is the variable's default. */
export interface Endpoint extends Edit {
  /** What the span holds, and so the variable's real value. */
  original: string;
  /** A name that gives nothing away. Two originals may suggest the same one. */
  variable: string;
}

export interface Replacement extends Edit {
  kind: ReferenceKind;
  /** What the span holds. */
  original: string;
  endpoint?: Endpoint;
  /** No code connects to it here. It becomes this variable only to agree with a real value elsewhere. */
  spare?: Endpoint;
  /** The project gives it to a container, a machine or a network of its own, so it keeps its placeholder. */
  isOwn?: boolean;
  /** Code tests a value against it. */
  isCompared?: boolean;
  /** The range of addresses that it was, where a program may use that. */
  network?: Block;
}

/** Something that a person must look at. The message holds no internal name, and repeats for places of one kind. */
export interface Notice extends Span {
  kind:
    | 'copyright'
    | 'web-link'
    | 'name'
    | 'range'
    | 'host-pattern'
    | 'unfetchable'
    | 'unresolved'
    | 'other-repository';
  message: string;
}

/** Plain JSON. It holds the internal names, so it stays on the private side. */
export interface ReferenceState {
  version: 1;
  options: Omit<Required<ReferenceOptions>, 'inventory' | 'authors'>;
  inventory: [from: string, to: string][];
  /** For each series of placeholders, the number of each original. */
  numbers: Record<string, [original: string, number: number][]>;
  /** Address blocks in CIDR notation. */
  blocks: [from: string, to: string][];
  facts: Record<string, string[]>;
}

/** The arguments of `createReferences`, as plain data that another thread can be given. */
export type Recipe = [given: ReferenceOptions, saved: ReferenceState];

export interface References {
  /** Matches of category `pii` or `internal`. It needs no `observe`. */
  find: TextMatcher;
  /**
   * Show it every file before the first replacement, so that files agree and subnets stay together.
   * False means that this text will have no replacement and no notice, whatever the other files hold.
   */
  observe: (text: string, path: string) => boolean;
  /** Whether `observe` would find nothing in this text and learn nothing from it, whatever the other files hold. */
  isBlank: (text: string, path: string) => boolean;
  /** The inferred names that were handed in, and the private domains that `observe` saw. */
  inferred: () => InferredName[];
  /** Lets a name stay, as `internal.public` does. */
  keep: (name: string) => void;
  /** Sorted, and none overlaps another. The path is the one in the source, or empty for a message. */
  replacements: (text: string, path: string) => Replacement[];
  notices: (text: string, path: string) => Notice[];
  /** The places that name the account of a home folder or a login. Ask only after the last `observe`. */
  accountsIn: (text: string) => Iterable<Notice>;
  /** For a path in the project, or the target of a link. */
  replacePath: (path: string) => string;
  state: () => ReferenceState;
  /** For references with the same names as these. */
  recipe: () => Recipe;
}
