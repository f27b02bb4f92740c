import { endianness } from 'node:os';
import { damaged } from './types.js';

const INDEX_SIGNATURE = Buffer.from([0xff, 0x74, 0x4f, 0x63, 0, 0, 0, 2]);
const IDS_START = 8 + 256 * 4;
/** An offset with this bit is a place in a table of longer ones. */
const IS_LONG = 0x80000000;
/** The first words of the ids that share their first byte span this much. */
const FAN = 2 ** 24;
/** Ids are spread evenly, so a place can be guessed, in far fewer reads of memory than halving takes. */
const MOST_GUESSES = 6;

/** A pack's `.idx` file, version 2. An object's rank is its place among the sorted ids. */
export class PackIndex {
  readonly count: number;
  private readonly view: DataView;
  private readonly offsetsStart: number;

  constructor(
    private readonly bytes: Buffer,
    private readonly idBytes: number,
  ) {
    if (bytes.length < IDS_START || !bytes.subarray(0, 8).equals(INDEX_SIGNATURE)) throw damaged('A pack index');
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.count = this.view.getUint32(IDS_START - 4);
    this.offsetsStart = IDS_START + this.count * (idBytes + 4);
    if (bytes.length < this.offsetsStart + this.count * 4 + 2 * idBytes) throw damaged('A pack index');
  }

  /** -1 if the pack does not hold the id. */
  rankOf(id: Buffer): number {
    const { view, bytes, idBytes } = this;
    const first = id[0] as number;
    let low = first === 0 ? 0 : view.getUint32(4 + first * 4);
    let high = Math.min(this.count, view.getUint32(8 + first * 4));
    const word = (first * 256 + (id[1] as number)) * 65536 + (id[2] as number) * 256 + (id[3] as number);
    let middle = low + Math.floor(((word % FAN) / FAN) * (high - low));
    const spacing = FAN / (high - low);
    for (let tries = 1; low < high; tries++) {
      const start = IDS_START + middle * idBytes;
      const gap = view.getUint32(start) - word;
      let order = gap;
      for (let at = 4; order === 0 && at < idBytes; at++) order = (bytes[start + at] as number) - (id[at] as number);
      if (order === 0) return middle;
      if (order < 0) low = middle + 1;
      else high = middle;
      const guess = tries < MOST_GUESSES ? middle - Math.round(gap / spacing) : (low + high) >>> 1;
      middle = Math.max(low, Math.min(high - 1, guess));
    }
    return -1;
  }

  idAt(rank: number): string {
    const start = IDS_START + rank * this.idBytes;
    return this.bytes.toString('hex', start, start + this.idBytes);
  }

  /** With no loop of its own, unless the pack is too large for 31 bits. */
  sortedOffsets(): Uint32Array | Float64Array {
    const short = new Uint32Array(this.count);
    const copy = Buffer.from(short.buffer);
    this.bytes.copy(copy, 0, this.offsetsStart);
    if (endianness() === 'LE') copy.swap32();
    if ((short.sort().at(-1) ?? 0) < IS_LONG) return short;
    return new Float64Array(this.count).map((_, rank) => this.offsetAt(rank)).sort();
  }

  offsetAt(rank: number): number {
    const short = this.view.getUint32(this.offsetsStart + rank * 4);
    if (short < IS_LONG) return short;
    const at = this.offsetsStart + this.count * 4 + (short - IS_LONG) * 8;
    if (at + 8 > this.bytes.length) throw damaged('A pack index');
    return Number(this.view.getBigUint64(at));
  }
}
