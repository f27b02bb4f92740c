import { PIECE_BYTES } from '../../content/text-pieces.js';
import type { Pack, PackEntry } from '../../git/objects/pack.js';
import type { ObjectStore } from '../../git/objects/store.js';
import { ObjectError } from '../../git/objects/types.js';
import { answerAt } from '../../kernel/block.js';
import { kernel } from '../../kernel/index.js';
import { ARENA, ARENA_SIZE, HISTORY_END, SPOILT } from '../../kernel/layout.js';
import { buildObject } from '../build-object.js';

/** A packed blob, with those that are stored as deltas on it. */
export interface Family {
  pack: Pack;
  entry: PackEntry;
  /** Undefined if it is needed only as a base. */
  id: string | undefined;
  children: Family[];
}

export interface Blob {
  id: string;
  /** In the kernel's memory, and valid only during the visit. */
  bytes: Buffer;
  /** Of how many pieces a delta has made it. The kernel has their list. */
  pieces: number;
  baseSize: number;
}

/** Gives what the blob's children need to know of it. */
export type Visitor<State> = (blob: Blob, base: State | undefined) => State | undefined;

/** Arranges the packed ones among these blobs under their bases. Damaged ones are left out. */
export function deltaForest(store: ObjectStore, ids: Iterable<string>): Family[] {
  const roots: Family[] = [];
  const members = new Map<number, Family>();
  const join = (pack: Pack, first: number, start: number): void => {
    let child: Family | undefined;
    for (let number = start; number >= 0; ) {
      const known = members.get(first + number);
      const member = known ?? { pack, entry: pack.entry(number), id: undefined, children: [] };
      if (child) member.children.push(child);
      if (known) return;
      members.set(first + number, member);
      if (member.entry.type === 'blob') roots.push(member);
      child = member;
      number = member.entry.base;
    }
  };
  for (const id of ids) {
    const packed = store.packed(id);
    try {
      if (!packed) continue;
      join(packed.pack, packed.first, packed.number);
      (members.get(packed.first + packed.number) as Family).id = id;
    } catch (error) {
      if (!(error instanceof ObjectError)) throw error;
    }
  }
  return roots;
}

/** Those that are not needed only as bases. */
export function idsIn(root: Family): string[] {
  const ids: string[] = [];
  const rest = [root];
  for (let member = rest.pop(); member; member = rest.pop()) {
    if (member.id) ids.push(member.id);
    for (const child of member.children) rest.push(child);
  }
  return ids;
}

/**
 * Rebuilds each blob from its base, once, with no allocation. It passes over what is large or damaged. `onSettled` is
 * told of each blob for which the visitor gave a state. The family is used up.
 */
export function walkFamily<State>(root: Family, visit: Visitor<State>, onSettled: (id: string) => void): void {
  const arena = openArena();
  const stack = [{ rest: [root], start: 0, end: 0, state: undefined as State | undefined }];
  for (let base = stack.at(-1); base; base = stack.at(-1)) {
    const member = base.rest.pop();
    if (!member) {
      stack.pop();
      continue;
    }
    let start = base.end;
    const baseSize = start - base.start;
    const room = Math.min(PIECE_BYTES, ARENA_SIZE - start - SPOILT);
    const size = buildObject(member.pack, member.entry, ARENA + base.start, baseSize, ARENA + start, room);
    if (size < 0) continue;
    const pieces = member.entry.type ? 0 : answerAt(0);
    const blob = member.id && { id: member.id, bytes: arena.subarray(start, start + size), pieces, baseSize };
    const state = blob ? visit(blob, base.state) : undefined;
    if (blob && state) onSettled(blob.id);
    if (member.children.length === 0) continue;
    if (base.rest.length === 0 && start > ARENA_SIZE / 8) {
      // The base is done with, so a long chain of large blobs need not pile up.
      arena.copyWithin(base.start, start, start + size);
      start = base.start;
      stack.pop();
    }
    stack.push({ rest: member.children, start, end: start + size, state });
  }
}

/** A blob that has no base. It must be small. */
export function loneBlob(id: string, bytes: Buffer): Blob {
  const arena = openArena();
  return { id, bytes: arena.subarray(0, bytes.copy(arena)), pieces: 0, baseSize: 0 };
}

/** Holds the blobs from a family's root to the one being visited. */
function openArena(): Buffer {
  kernel().reserve(HISTORY_END);
  return kernel().bytes.subarray(ARENA, ARENA + ARENA_SIZE);
}
