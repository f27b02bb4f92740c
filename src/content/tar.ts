import { pathFromBytes } from '../text/paths.js';
import type { ByteReader, Chunks } from './byte-reader.js';
import { type Member, Unreadable } from './member.js';

const BLOCK = 512;
const LONGEST_HEADER = 1024 * 1024;

/** The members of a tar stream. A link's content is its target. */
export async function* tarMembers(tar: ByteReader): AsyncGenerator<Member> {
  let longName: string | undefined;
  for (;;) {
    const header = await tar.read(BLOCK);
    if (header.length === 0) return;
    // Reading on past the closing blocks finds archives that were joined.
    if (header.every((byte) => byte === 0)) continue;
    if (header.length < BLOCK || !checksumHolds(header)) throw new Unreadable('the tar file is damaged');
    const size = numberAt(header, 124, 12);
    const type = String.fromCharCode(header[156] as number);
    let left = size;
    const data = async function* (): Chunks {
      yield* '12'.includes(type) ? [field(header, 157, 100)] : [];
      for await (const chunk of tar.chunks(left)) {
        left -= chunk.length;
        yield chunk;
      }
    };

    if ((type === 'L' || type === 'x') && size <= LONGEST_HEADER) {
      const record = await tar.peek(size);
      const name = type === 'L' ? field(record, 0, size) : paxPath(record);
      longName = name ? pathFromBytes(name) : longName;
      yield { name: longName ?? nameOf(header), open: data };
    } else {
      yield { name: longName ?? nameOf(header), size, open: data };
      longName = undefined;
    }
    for await (const _skipped of data());
    if (left > 0) throw new Unreadable('the tar file is cut short');
    await tar.read((BLOCK - (size % BLOCK)) % BLOCK);
  }
}

function nameOf(header: Buffer): string {
  const prefix = header[262] === 0 ? pathFromBytes(field(header, 345, 155)) : '';
  const name = pathFromBytes(field(header, 0, 100));
  return prefix ? `${prefix}/${name}` : name;
}

function paxPath(record: Buffer): Buffer | undefined {
  const path = /^\d+ path=(.*)$/m.exec(record.toString('latin1'))?.[1];
  return path === undefined ? undefined : Buffer.from(path, 'latin1');
}

function field(bytes: Buffer, start: number, length: number): Buffer {
  const whole = bytes.subarray(start, start + length);
  return whole.includes(0) ? whole.subarray(0, whole.indexOf(0)) : whole;
}

function numberAt(header: Buffer, start: number, length: number): number {
  // GNU tar writes a size of 8 GiB or more in binary.
  if (header[start] === 0x80) return header.readUIntBE(start + length - 6, 6);
  return Math.max(0, Number.parseInt(header.toString('latin1', start, start + length), 8) || 0);
}

function checksumHolds(header: Buffer): boolean {
  let sum = 0;
  for (let at = 0; at < BLOCK; at++) sum += at >= 148 && at < 156 ? 32 : (header[at] as number);
  return sum === numberAt(header, 148, 8);
}
