import { buffer } from 'node:stream/consumers';
import { Spool } from '../../git/objects/spool.js';
import { strictOutput } from '../../git/strict-output.js';

export interface StoredObject {
  id: string;
  type: string;
  size: number;
}

/** How much of the store is in memory at once. */
export const BATCH_BYTES = 16 << 20;

/** Every object, reachable or not, with those of alternate stores. git reads them, and not the reader that a fork uses. */
export async function listObjects(gitDir: string): Promise<Map<string, StoredObject>> {
  const objects = new Map<string, StoredObject>();
  for (const line of await outputLines(gitDir, ['cat-file', '--batch-all-objects', '--batch-check'])) {
    const [id = '', type = '', size] = line.split(' ');
    if (size === undefined) throw new Error(`the object ${id} is damaged, or may not be read`);
    objects.set(id, { id, type, size: Number(size) });
  }
  return objects;
}

/** Gives each item with the bytes of its object, in order. */
export async function* readObjects<Item extends { object: StoredObject }>(
  gitDir: string,
  items: readonly Item[],
): AsyncIterable<[Item, Buffer]> {
  for (const batch of inBatches(items)) {
    const input = batch.map(({ object }) => `${object.id}\n`).join('');
    const chunks: Buffer[] = [];
    for await (const chunk of strictOutput(['cat-file', '--batch', '--buffer'], { cwd: gitDir, input }))
      chunks.push(chunk);
    const output = Buffer.concat(chunks.splice(0));
    let at = 0;
    for (const item of batch) {
      const { id, type, size } = item.object;
      const header = `${id} ${type} ${size}\n`;
      const start = at + header.length;
      if (output.toString('latin1', at, start) !== header) throw new Error(`the object ${id} is damaged`);
      yield [item, output.subarray(start, start + size)];
      at = start + size + 1;
    }
  }
}

export type ObjectReader = <Item extends { object: StoredObject }>(
  items: readonly Item[],
) => AsyncIterable<[Item, Buffer]> | Iterable<[Item, Buffer]>;

/** As `readObjects`, for commits, tags and trees. Where they all fit in one batch, git is started only once. */
export async function structureReader(gitDir: string, objects: Iterable<StoredObject>): Promise<ObjectReader> {
  const all = [...objects].filter(({ type }) => type !== 'blob');
  if (all.reduce((sum, { size }) => sum + size, 0) > BATCH_BYTES) return (items) => readObjects(gitDir, items);
  const held = new Map<StoredObject, Buffer>();
  for await (const [{ object }, bytes] of readObjects(
    gitDir,
    all.map((object) => ({ object })),
  ))
    held.set(object, bytes);
  // A damaged tree may name a blob as a folder.
  return (items) =>
    items.every(({ object }) => held.has(object))
      ? items.map((item) => [item, held.get(item.object) as Buffer])
      : readObjects(gitDir, items);
}

/** A blob that is too large to hold. Close it when done. */
export function spoolBlob(gitDir: string, id: string): Promise<Spool> {
  return Spool.of(strictOutput(['cat-file', 'blob', id], { cwd: gitDir }));
}

export async function outputLines(cwd: string, args: readonly string[]): Promise<string[]> {
  return (await buffer(strictOutput(args, { cwd }))).toString().split('\n').filter(Boolean);
}

function* inBatches<Item extends { object: StoredObject }>(items: readonly Item[]): Iterable<Item[]> {
  let batch: Item[] = [];
  let bytes = 0;
  for (const item of items) {
    if (batch.length > 0 && bytes + item.object.size > BATCH_BYTES) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(item);
    bytes += item.object.size;
  }
  if (batch.length > 0) yield batch;
}
