import { createHash } from 'node:crypto';
import { UserError } from '../../errors.js';
import type { ScanResult } from '../../findings/types.js';

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
  /** A hash of the whole list, which tells whether two shards are of the same scan. */
  list: string;
  /** The flags that changed what it looked for. Reports of earlier releases lack this. */
  filters?: string[];
}

/** A scan of several repositories. */
export interface ManyResult extends ScanResult {
  /** Those that this scan was to read, as they were named. */
  repositories: string[];
  shard?: Shard;
}

export function parseShard(text: string, names: readonly string[]): Shard {
  const [index = 0, count = 0] = /^(\d{1,6})\/(\d{1,6})$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count) {
    throw new UserError(`"${text}" is no shard. Write it as I/N with I from 1 to N: 1/4, 2/4, 3/4 and 4/4.`);
  }
  return { index, count, list: hash(names.toSorted().join('\n')).toString('hex', 0, 8) };
}

/** It depends on the name alone, so a repository stays in its shard, and near its cache, when the list changes. */
export function isInShard(name: string, { index, count }: Shard): boolean {
  return hash(name).readUInt32BE() % count === index - 1;
}

function hash(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
