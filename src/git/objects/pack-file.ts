import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';

/** Reading this much more of a file takes about as long as one more call. */
const BYTES_WORTH_A_READ = 3000;
const BLOCK = 4096;
/** A block is read with as much again after it, so that any short range lies whole in one. */
const SLOT = 2 * BLOCK;
const SLOTS = 512;

/** The blocks that were read last, of any pack. git stores what is read together side by side. */
let recent: { bytes: Buffer; files: Float64Array; blocks: Float64Array } | undefined;
let opened = 0;

/** The bytes of a pack: held whole, or read as they are needed. Past its end there are zeros. */
export class PackFile {
  readonly size: number;
  /** The size of the file if it fits in the budget, and so may be held whole; else 0. */
  readonly reserved: number;
  /** Where `load` has put what it was last asked for. */
  bytes: Buffer = Buffer.alloc(0);
  private readonly descriptor: number;
  private readonly serial = ++opened;
  private isHeld = false;
  private reads = 0;

  constructor(path: string, budget: number) {
    this.descriptor = openSync(path, 'r');
    this.size = fstatSync(this.descriptor).size;
    this.reserved = this.size <= budget ? this.size : 0;
  }

  /** Gives the offset of a range in `bytes`, where it stays until any pack loads another. */
  load(start: number, end: number): number {
    // A scan from the cache reads a few objects, and need not pay for the whole file.
    if (this.reads * BYTES_WORTH_A_READ > this.reserved) this.hold();
    if (this.isHeld) return start;
    if (end - start > BLOCK) {
      this.bytes = this.slice(start, end);
      return 0;
    }
    recent ??= {
      bytes: Buffer.allocUnsafe(SLOTS * SLOT),
      files: new Float64Array(SLOTS),
      blocks: new Float64Array(SLOTS),
    };
    const block = Math.floor(start / BLOCK);
    const slot = (block + this.serial * 61) % SLOTS;
    if (recent.files[slot] !== this.serial || recent.blocks[slot] !== block) {
      recent.files[slot] = 0;
      this.read(recent.bytes, slot * SLOT, SLOT, block * BLOCK);
      recent.files[slot] = this.serial;
      recent.blocks[slot] = block;
    }
    this.bytes = recent.bytes;
    return slot * SLOT + start - block * BLOCK;
  }

  /** A range that the caller may keep. */
  slice(start: number, end: number): Buffer {
    if (this.isHeld) return this.bytes.subarray(start, end);
    const bytes = Buffer.allocUnsafe(end - start);
    this.read(bytes, 0, bytes.length, start);
    return bytes;
  }

  hold(): void {
    if (this.isHeld || this.reserved === 0) return;
    this.bytes = readFileSync(this.descriptor);
    this.isHeld = true;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private read(into: Buffer, at: number, length: number, position: number): void {
    this.reads++;
    const count = readSync(this.descriptor, into, at, length, position);
    if (count < length) into.fill(0, at + count, at + length);
  }
}
