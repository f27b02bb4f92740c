import { readFileSync } from 'node:fs';
import { inflateExactly, inflateInto } from './inflate.js';
import { PackFile } from './pack-file.js';
import { PackIndex } from './pack-index.js';
import { damaged, MAX_OBJECT_BYTES, ObjectError, type ObjectType, PACKED_TYPES } from './types.js';

/** One object as a pack stores it: whole, with a `type`, or as a delta on the entry at `base`. */
export interface PackEntry {
  type: ObjectType | undefined;
  base: number;
  /** Of the object, or of the delta. */
  size: number;
  /** Where the compressed bytes are. */
  start: number;
  end: number;
}

const OFFSET_DELTA = 6;
const ID_DELTA = 7;
const LONGEST_HEADER = 48;

/** A pack file. Its entries are numbered in the order in which they are stored. */
export class Pack {
  readonly index: PackIndex;
  readonly file: PackFile;
  private readonly offsets: Uint32Array | Float64Array;
  /** Of the last entry. */
  private readonly end: number;
  private ranks: Uint32Array | undefined;

  constructor(
    readonly path: string,
    private readonly idBytes: number,
    budget: number,
  ) {
    this.index = new PackIndex(readFileSync(path.replace(/pack$/, 'idx')), idBytes);
    this.offsets = this.index.sortedOffsets();
    this.file = new PackFile(path, budget);
    this.end = this.file.size - idBytes;
  }

  /** -1 if the pack does not hold the id. */
  numberOf(id: Buffer): number {
    const rank = this.index.rankOf(id);
    return rank < 0 ? -1 : this.numberAt(this.index.offsetAt(rank));
  }

  idOf(number: number): string {
    if (!this.ranks) {
      this.ranks = new Uint32Array(this.index.count);
      for (let rank = 0; rank < this.index.count; rank++) this.ranks[this.numberAt(this.index.offsetAt(rank))] = rank;
    }
    return this.index.idAt(this.ranks[number] as number);
  }

  entry(number: number): PackEntry {
    const offset = this.offsets[number] as number;
    const end = number + 1 < this.offsets.length ? (this.offsets[number + 1] as number) : this.end;
    const first = this.file.load(offset, offset + LONGEST_HEADER);
    const { bytes } = this.file;
    let at = first;
    let byte = bytes[at++] ?? 0;
    const code = (byte >> 4) & 7;
    let size = byte & 15;
    for (let scale = 16; byte & 0x80 && at < first + 9; scale *= 128) {
      byte = bytes[at++] ?? 0;
      size += (byte & 0x7f) * scale;
    }
    let base = -1;
    if (code === OFFSET_DELTA) {
      let back = -1;
      do {
        byte = bytes[at++] ?? 0;
        back = (back + 1) * 128 + (byte & 0x7f);
      } while (byte & 0x80 && at < first + 18);
      base = this.numberAt(offset - back);
    } else if (code === ID_DELTA) {
      base = this.numberOf(bytes.subarray(at, at + this.idBytes));
      at += this.idBytes;
    }
    const type = PACKED_TYPES[code];
    const start = offset + at - first;
    if ((!type && base < 0) || start >= end || end > this.end) throw damaged(this.path);
    return { type, base, size, start, end };
  }

  inflate({ start, end, size }: PackEntry): Buffer {
    if (size > MAX_OBJECT_BYTES || end - start > 2 * MAX_OBJECT_BYTES) throw tooLarge();
    const from = this.file.load(start, end);
    return inflateExactly(this.file.bytes, from, from + end - start, size);
  }

  /** As the function of this name. The caller sees to it that there is room. */
  inflateInto({ start, end, size }: PackEntry, output: Buffer, at: number): boolean {
    if (end - start > 2 * MAX_OBJECT_BYTES) return false;
    const from = this.file.load(start, end);
    return inflateInto(this.file.bytes, from, from + end - start, output, at, size);
  }

  private numberAt(offset: number): number {
    const { offsets } = this;
    for (let low = 0, high = this.index.count; low < high; ) {
      const middle = (low + high) >>> 1;
      const found = offsets[middle] as number;
      if (found === offset) return middle;
      if (found < offset) low = middle + 1;
      else high = middle;
    }
    return -1;
  }
}

export function tooLarge(): ObjectError {
  return new ObjectError(`It is larger than ${MAX_OBJECT_BYTES >> 20} MB, the limit for an object that is read whole.`);
}
