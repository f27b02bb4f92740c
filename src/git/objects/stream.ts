import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createInflate } from 'node:zlib';
import { codeOf } from '../../errors.js';
import { deltaSizes, parsePieces } from './delta.js';
import type { Pack, PackEntry } from './pack.js';
import { chainOf } from './pack-reader.js';
import { Spool } from './spool.js';
import type { ObjectStore } from './store.js';
import { damaged } from './types.js';

const CHUNK_BYTES = 1 << 20;

/** An object of any size, in a temporary file. Close it when done. */
export async function spoolObject(store: ObjectStore, id: string): Promise<Spool> {
  const place = store.locate(id);
  if ('bytes' in place) return Spool.of([place.bytes]);
  if ('path' in place) {
    return Spool.of(inflated(createReadStream(place.path), place.size + place.headerBytes, place.headerBytes));
  }
  const [whole, ...deltas] = chainOf(place.pack, place.number) as [PackEntry, ...PackEntry[]];
  let result = await Spool.of(inflatedEntry(place.pack, whole));
  for (const entry of deltas) {
    const base = result;
    try {
      result = await Spool.of(patched(base, inflatedEntry(place.pack, entry)));
    } finally {
      base.close();
    }
  }
  return result;
}

function inflatedEntry(pack: Pack, { start, end, size }: PackEntry): AsyncIterable<Buffer> {
  function* stored(): Iterable<Buffer> {
    for (let at = start; at < end; at += CHUNK_BYTES) yield pack.file.slice(at, Math.min(end, at + CHUNK_BYTES));
  }
  return inflated(Readable.from(stored(), { objectMode: false }), size, 0);
}

async function* inflated(source: Readable, size: number, skip: number): AsyncIterable<Buffer> {
  let seen = 0;
  try {
    // A failure of either stream reaches the loop, so the callback has nothing to do.
    for await (const chunk of pipeline(source, createInflate({ chunkSize: CHUNK_BYTES }), () => {})) {
      yield chunk.subarray(Math.max(0, skip - seen));
      seen += chunk.length;
      if (seen > size) break;
    }
  } catch (error) {
    throw codeOf(error)?.startsWith('Z_') ? damaged('A stored object') : error;
  }
  if (seen !== size) throw damaged('A stored object');
}

/** Applies a delta that may itself be too large to hold, a run of whole instructions at a time. */
async function* patched(base: Spool, delta: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  let pending: Buffer = Buffer.alloc(0);
  let sizes: ReturnType<typeof deltaSizes> | undefined;
  let made = 0;
  for await (const chunk of delta) {
    pending = Buffer.concat([pending, chunk]);
    const from = sizes ? 0 : deltaSizes(pending).end;
    sizes ??= deltaSizes(pending);
    const { pieces, end } = parsePieces(pending, from, base.size);
    for (let index = 0; index < pieces.length; index += 2) {
      const start = pieces[index] as number;
      const length = pieces[index + 1] as number;
      made += length;
      if (made > sizes.size) throw damaged('A delta');
      yield start < 0 ? pending.subarray(~start, ~start + length) : base.read(start, length);
    }
    pending = pending.subarray(end);
  }
  if (pending.length > 0 || sizes?.size !== made || sizes.baseSize !== base.size) throw damaged('A delta');
}
