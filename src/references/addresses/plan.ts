import type { ReferenceState } from '../types.js';
import { around, type Block, blockText, holds, parseBlock, sizeOf } from './block.js';
import { LAST_POOLS, POOLS } from './ranges.js';
import { createSpace, type Space } from './space.js';

/** Moves private networks to the documentation ranges, each as a whole, so that an address keeps its place in it. */
export interface AddressPlan {
  /** A private address or range of the project. One that a name will stand for needs no room. */
  see: (block: Block, needsRoom: boolean) => void;
  /** A documentation address that the project holds already. */
  avoid: (block: Block) => void;
  hasSeenNetworkOf: (address: Block) => boolean;
  /** Whether an address or a range of the project starts with the same two parts. */
  hasSeenStartOf: (block: Block) => boolean;
  /** A range that a program may check addresses against. */
  use: (range: Block) => void;
  isInUsedRange: (address: Block) => boolean;
  /** A range that is too large comes back with a longer prefix. */
  move: (block: Block) => Block;
  saved: () => ReferenceState['blocks'];
}

interface Move {
  from: Block;
  to: Block;
  /** Of a range that shrank: the room for what was in it. */
  room?: Space;
}

/** Addresses that no written range joins are taken to share a network of this size. */
const NETWORK = { 32: 24, 128: 48 };
const START = 16;
/** A log may hold more networks than there is room for. Past this many, they are packed closer. */
const MOST_NETWORKS = 300;

export function createAddressPlan(saved: ReferenceState['blocks'] = []): AddressPlan {
  const [pools, lastPools] = [createSpace(POOLS), createSpace(LAST_POOLS)];
  const moves = new Map<string, Move>();
  const prefixes = new Set<number>();
  const networks = new Set<string>();
  const starts = new Set<string>();
  const used = { keys: new Set<string>(), prefixes: new Set<number>() };
  const waiting = new Map<string, Block>();

  const moveAround = (block: Block): Move | undefined => {
    const outer = [...prefixes].filter((prefix) => prefix <= block.prefix).sort((a, b) => b - a);
    return outer.map((prefix) => moves.get(keyOf(around(block, prefix)))).find(Boolean);
  };
  const record = (from: Block, to: Block): void => {
    for (const space of [pools, lastPools]) space.reserve(to);
    const outer = moveAround(from);
    if (outer && holds(outer.to, to)) outer.room?.reserve(to);
    moves.set(keyOf(from), { from, to, ...(to.prefix > from.prefix && { room: createSpace([to]) }) });
    prefixes.add(from.prefix);
  };
  const place = (block: Block, stillNeeded: bigint): void => {
    const outer = moveAround(block);
    if (outer && (!outer.room || outer.from.prefix === block.prefix)) return;
    const spaces = outer?.room ? [outer.room, pools, lastPools] : [pools, lastPools];
    record(block, allot(block, spaces, stillNeeded));
  };
  const settle = (): void => {
    const crowded = networks.size > MOST_NETWORKS;
    // Ranges that are written out get the first pick.
    const blocks = [...waiting.values()].sort((a, b) => a.prefix - b.prefix);
    const units = blocks.map((block) => (crowded && block.prefix === block.bits ? block : unitOf(block)));
    waiting.clear();
    for (const { block, stillNeeded } of inOrder(units)) place(block, stillNeeded);
  };
  const see = (block: Block, needsRoom: boolean): void => {
    if (needsRoom) waiting.set(keyOf(block), block);
    if (block.prefix >= NETWORK[block.bits]) networks.add(keyOf(unitOf(block)));
    if (block.bits === 32) starts.add(keyOf(around(block, START)));
  };

  for (const [from, to] of saved) record(parseBlock(from) as Block, parseBlock(to) as Block);
  return {
    see,
    avoid: (block) => (block.prefix >= NETWORK[block.bits] ? pools.reserve(unitOf(block)) : undefined),
    hasSeenNetworkOf: (address) => networks.has(keyOf(unitOf(address))),
    hasSeenStartOf: (block) => starts.has(keyOf(around(block, START))),
    use(range) {
      used.keys.add(keyOf(around(range)));
      used.prefixes.add(range.prefix);
    },
    isInUsedRange: (address) =>
      [...used.prefixes].some((prefix) => prefix <= address.prefix && used.keys.has(keyOf(around(address, prefix)))),
    move(block) {
      const range = around(block);
      const known = moveAround(range);
      if (!known || known.room) see(range, true);
      if (waiting.size > 0) settle();
      const { from, to } = moveAround(range) as Move;
      const base = to.base + ((block.base - from.base) % sizeOf(to));
      return { ...block, base, prefix: Math.max(block.prefix, from.prefix === block.prefix ? to.prefix : 0) };
    },
    saved: () => [...moves.values()].map(({ from, to }) => [blockText(from), blockText(to)]),
  };
}

function keyOf({ base, prefix }: Block): string {
  return `${base.toString(16)}/${prefix}`;
}

function unitOf(block: Block): Block {
  return around(block, Math.min(block.prefix, NETWORK[block.bits]));
}

/** The largest first, each with the least room that its neighbours still to come will need. */
function inOrder(units: readonly Block[]): { block: Block; stillNeeded: bigint }[] {
  const byKey = new Map(units.map((unit) => [keyOf(unit), unit]));
  const blocks = [...byKey.values()].sort((a, b) => a.prefix - b.prefix);
  const prefixes = [...new Set(blocks.map(({ prefix }) => prefix))].reverse();
  const needs = new Map<string | number, bigint>();
  const fromLast = blocks.toReversed().map((block) => {
    const outer = prefixes.filter((prefix) => prefix < block.prefix).map((prefix) => keyOf(around(block, prefix)));
    const parent = outer.find((key) => byKey.has(key)) ?? block.bits;
    const stillNeeded = needs.get(parent) ?? 0n;
    needs.set(parent, stillNeeded + sizeOf(shrunk(block, NETWORK[block.bits] - 3)));
    return { block, stillNeeded };
  });
  return fromLast.reverse();
}

function shrunk(block: Block, prefix: number): Block {
  return { ...block, prefix: Math.max(block.prefix, prefix) };
}

/** A block of the same size if one can be spared, and else the largest that leaves room for the rest. */
function allot(block: Block, spaces: readonly Space[], stillNeeded: bigint): Block {
  const { bits } = block;
  const smaller = [7, 6, 5, 4, 3, 2, 1, 0].map((steps) => shrunk(block, NETWORK[bits] - steps));
  for (const space of spaces) {
    for (const size of [block, ...smaller]) {
      const spared = size.prefix >= NETWORK[bits] || space.free(bits) - sizeOf(size) >= stillNeeded;
      const taken = spared ? space.take(bits, size.prefix) : undefined;
      if (taken) return taken;
    }
  }
  throw new RangeError('No placeholder addresses are left.');
}
