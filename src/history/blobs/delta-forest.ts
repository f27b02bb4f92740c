import { PIECE_BYTES } from '../../content/text-pieces.js';
import { parseDelta } from '../../git/objects/delta.js';
import type { Pack, PackEntry } from '../../git/objects/pack.js';
import type { ObjectStore } from '../../git/objects/store.js';
import { ObjectError } from '../../git/objects/types.js';
import { kernel } from '../../kernel/index.js';
import { ARENA, ARENA_SIZE, HISTORY_END, MOST_PIECES, PIECES } from '../../kernel/layout.js';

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
  /** How it is made from its base, as in `Delta`. The kernel has them too. */
  pieces: readonly number[];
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

/** Rebuilds each blob from its base, once, with no allocation. It passes over what is large or damaged. */
export function walkFamily<State>(root: Family, visit: Visitor<State>): void {
  const arena = openArena();
  const stack = [{ rest: [root], start: 0, end: 0, state: undefined as State | undefined }];
  for (let base = stack.at(-1); base; base = stack.at(-1)) {
    const member = base.rest.pop();
    if (!member) {
      stack.pop();
      continue;
    }
    const built = build(arena, member, base.start, base.end);
    if (!built) continue;
    let start = base.end;
    const bytes = arena.subarray(start, start + built.size);
    const blob = member.id && { id: member.id, bytes, pieces: built.pieces, baseSize: base.end - base.start };
    const state = blob ? visit(blob, base.state) : undefined;
    if (member.children.length === 0) continue;
    if (base.rest.length === 0 && start > ARENA_SIZE / 8) {
      // The base is done with, so a long chain of large blobs need not pile up.
      arena.copyWithin(base.start, start, start + built.size);
      start = base.start;
      stack.pop();
    }
    stack.push({ rest: member.children, start, end: start + built.size, state });
  }
}

/** A blob that has no base. It must be small. */
export function loneBlob(id: string, bytes: Buffer): Blob {
  const arena = openArena();
  return { id, bytes: arena.subarray(0, bytes.copy(arena)), pieces: [], baseSize: 0 };
}

/** Holds the blobs from a family's root to the one being visited. */
function openArena(): Buffer {
  kernel().reserve(HISTORY_END);
  return kernel().bytes.subarray(ARENA, ARENA + ARENA_SIZE);
}

/** Writes the blob into the arena, right after its base. */
function build(
  arena: Buffer,
  { pack, entry }: Family,
  baseStart: number,
  baseEnd: number,
): { size: number; pieces: number[] } | undefined {
  if (entry.size > PIECE_BYTES || baseEnd + 2 * PIECE_BYTES > ARENA_SIZE) return undefined;
  try {
    if (entry.type) return { size: pack.inflate(entry, arena.subarray(baseEnd)).length, pieces: [] };
    const deltaStart = ARENA_SIZE - PIECE_BYTES;
    const { size, baseSize, pieces } = parseDelta(pack.inflate(entry, arena.subarray(deltaStart)));
    if (size > PIECE_BYTES || baseSize !== baseEnd - baseStart) return undefined;
    if (pieces.length > 2 * MOST_PIECES) return undefined;
    const { view, loops } = kernel();
    for (let index = 0; index < pieces.length; index++)
      view.setInt32(PIECES + 4 * index, pieces[index] as number, true);
    loops.copyPieces(pieces.length / 2, ARENA + baseStart, ARENA + deltaStart, ARENA + baseEnd);
    return { size, pieces };
  } catch (error) {
    if (error instanceof ObjectError) return undefined;
    throw error;
  }
}
