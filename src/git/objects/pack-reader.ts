import { constants, inflateSync } from 'node:zlib';
import { applyDelta, deltaSizes, parseDelta } from './delta.js';
import { type Pack, type PackEntry, tooLarge } from './pack.js';
import { damaged, type GitObject, MAX_OBJECT_BYTES, type ObjectInfo } from './types.js';

/** Of each of the cache's two generations. */
const CACHE_BYTES = 12 << 20;
const ENTRY_COST = 200;

/** Rebuilds packed objects from their deltas, keeping the recent ones since each is likely the next one's base. */
export class PackReader {
  private young = new Map<number, GitObject>();
  private old = new Map<number, GitObject>();
  private youngBytes = 0;

  /** `first` keeps the entries of different packs apart in the cache. */
  read(pack: Pack, first: number, number: number): GitObject {
    const chain: { number: number; entry: PackEntry }[] = [];
    let object: GitObject | undefined;
    for (let next = number; !object; ) {
      object = this.young.get(first + next) ?? this.old.get(first + next);
      if (object) break;
      const entry = pack.entry(next);
      if (entry.type) {
        object = { type: entry.type, bytes: pack.inflate(entry) };
        if (entry.type !== 'commit' || next !== number) this.keep(first + next, object);
      } else if (chain.push({ number: next, entry }) > pack.index.count) throw damaged(pack.path);
      next = entry.base;
    }
    for (let link = chain.pop(); link; link = chain.pop()) {
      const delta = parseDelta(pack.inflate(link.entry));
      if (delta.size > MAX_OBJECT_BYTES) throw tooLarge();
      object = { type: object.type, bytes: applyDelta(object.bytes, delta) };
      this.keep(first + link.number, object);
    }
    return object;
  }

  private keep(key: number, object: GitObject): void {
    if (this.youngBytes > CACHE_BYTES) {
      this.old = this.young;
      this.young = new Map();
      this.youngBytes = 0;
    }
    this.young.set(key, object);
    this.youngBytes += object.bytes.length + ENTRY_COST;
  }
}

/** The entries from the one that is stored whole to this one. */
export function chainOf(pack: Pack, number: number): PackEntry[] {
  const chain = [pack.entry(number)];
  for (let entry = chain[0] as PackEntry; !entry.type; ) {
    entry = pack.entry(entry.base);
    if (chain.push(entry) > pack.index.count) throw damaged(pack.path);
  }
  return chain.reverse();
}

export function packedInfo(pack: Pack, number: number): ObjectInfo {
  const chain = chainOf(pack, number);
  const { type } = chain[0] as PackEntry & ObjectInfo;
  const { size, start, end } = chain.at(-1) as PackEntry;
  if (chain.length === 1) return { type, size };
  return { type, size: deltaSizes(inflateStart(pack.file.slice(start, Math.min(end, start + 1024)))).size };
}

/** As much as the first bytes of a compressed stream yield. */
export function inflateStart(bytes: Buffer): Buffer {
  try {
    return inflateSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    throw damaged('A stored object');
  }
}
