import type { Pack, PackEntry } from '../git/objects/pack.js';
import type { ObjectStore } from '../git/objects/store.js';
import { ObjectError } from '../git/objects/types.js';
import { kernel } from '../kernel/index.js';
import { HISTORY_END, SHELF, SHELF_SIZE, SPOILT } from '../kernel/layout.js';
import type { Span } from '../text/spans.js';
import { buildObject } from './build-object.js';

const HALF = SHELF_SIZE / 2;
/** For a larger tree, the calls that the shelf spares count for little, and its chain of deltas would crowd others out. */
const LARGEST_TREE = 32 << 10;
/** For the trees of one comparison, with their chains. */
const HEADROOM = 64 * LARGEST_TREE;
/** What a tree costs on the heap, so that tiny ones do not pile up there. */
const LEAST_SPACE = 160;

/** All shelves of a thread share one place in the kernel's memory. This one has filled it last. */
let holder: symbol | undefined;

/** Rebuilds small packed trees in the kernel's memory, and keeps the recent ones: each is soon a parent's, or a base. */
export class TreeShelf {
  private readonly token = Symbol();
  /** By id, and by the number of the pack's entry. Each has one half of the shelf. */
  private young = new Map<string | number, Span>();
  private old = new Map<string | number, Span>();
  private free = SHELF;
  private end = SHELF + HALF;

  constructor(private readonly store: ObjectStore) {}

  /** Comes before each comparison. What `find` gave before may be gone after it. */
  makeRoom(): void {
    if (holder !== this.token) {
      kernel().reserve(HISTORY_END);
      this.young.clear();
      this.old.clear();
      holder = this.token;
    }
    if (this.free + HEADROOM <= this.end) return;
    this.old = this.young;
    this.young = new Map();
    this.free = this.end === SHELF + HALF ? this.end : SHELF;
    this.end = this.free + HALF;
  }

  /** Undefined for a tree that is loose, large or damaged, or for which there is no room. */
  find(id: string): Span | undefined {
    const known = this.young.get(id) ?? this.old.get(id);
    const packed = known ? undefined : this.store.packed(id);
    if (!packed) return known;
    try {
      const tree = this.build(packed.pack, packed.first, packed.number);
      if (tree) (tree.start < this.end && tree.start >= this.end - HALF ? this.young : this.old).set(id, tree);
      return tree;
    } catch (error) {
      if (error instanceof ObjectError) return undefined;
      throw error;
    }
  }

  private build(pack: Pack, first: number, number: number): Span | undefined {
    const chain: { number: number; entry: PackEntry }[] = [];
    let tree: Span | undefined;
    for (let next = number; next >= 0; ) {
      tree = this.young.get(first + next) ?? this.old.get(first + next);
      if (tree) break;
      const entry = pack.entry(next);
      if ((entry.type && entry.type !== 'tree') || chain.push({ number: next, entry }) > pack.index.count)
        return undefined;
      next = entry.base;
    }
    for (let link = chain.pop(); link; link = chain.pop()) {
      const start = this.free;
      const room = Math.min(LARGEST_TREE, this.end - start - SPOILT);
      const size = buildObject(pack, link.entry, tree?.start ?? 0, tree ? tree.end - tree.start : 0, start, room);
      if (size < 0) return undefined;
      tree = { start, end: start + size };
      this.free += Math.max(size, LEAST_SPACE);
      this.young.set(first + link.number, tree);
    }
    return tree;
  }
}
