import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';

/** Bytes that can be read at any offset without holding them all. */
export interface Content {
  size: number;
  /** Shorter than `length` only at the end. */
  read: (offset: number, length: number) => Buffer;
}

export interface OpenContent extends Content {
  close: () => void;
}

export type ArchiveKind = 'zip' | 'gzip' | 'tar';

/** How many bytes `archiveKind` needs. */
export const HEAD_BYTES = 512;
const STEP = 1024 * 1024;
export const WITHOUT_WAITING = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

/** By their first byte, at which nearly every other file fails. */
const UNSUPPORTED = new Map<number | undefined, { name: string; magic: RegExp }>([
  [0xfd, { name: 'xz', magic: /^\xfd7zXZ\0/ }],
  [0x42, { name: 'bzip2', magic: /^BZh[1-9]1AY&SY/ }],
  [0x37, { name: '7z', magic: /^7z\xbc\xaf\x27\x1c/ }],
  [0x52, { name: 'RAR', magic: /^Rar!\x1a\x07/ }],
  [0x28, { name: 'Zstandard', magic: /^\x28\xb5\x2f\xfd/ }],
  [0x04, { name: 'LZ4', magic: /^\x04\x22\x4d\x18/ }],
]);

/** Opens a file of any size. It never waits on a pipe; the caller closes it. */
export function openContent(path: string | Buffer): OpenContent {
  const descriptor = openSync(path, WITHOUT_WAITING);
  const { size } = fstatSync(descriptor);
  const read = (offset: number, length: number): Buffer => {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - offset)));
    let filled = 0;
    for (let got = 1; got > 0 && filled < bytes.length; filled += got) {
      got = readSync(descriptor, bytes, filled, bytes.length - filled, offset + filled);
    }
    return bytes.subarray(0, filled);
  };
  return { size, read, close: () => closeSync(descriptor) };
}

export function contentOf(bytes: Buffer): Content {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

export async function* chunksOf(content: Content, start = 0, end = content.size): AsyncGenerator<Buffer> {
  for (let offset = start; offset < Math.min(end, content.size); offset += STEP) {
    yield content.read(offset, Math.min(STEP, end - offset));
  }
}

export function archiveKind(head: Buffer): ArchiveKind | undefined {
  if (head[0] === 0x50 && head[1] === 0x4b && head[2] === 3 && head[3] === 4) return 'zip';
  if (head[0] === 0x1f && head[1] === 0x8b && head[2] === 8) return 'gzip';
  return head[257] === 0x75 && /^ustar(?:\0| {2}\0)/.test(head.toString('latin1', 257, 265)) ? 'tar' : undefined;
}

/** The name of a compressed format that cleanfork recognises and cannot open. */
export function unsupportedKind(head: Buffer): string | undefined {
  const kind = UNSUPPORTED.get(head[0]);
  return kind?.magic.test(head.toString('latin1', 0, 10)) ? kind.name : undefined;
}

/** Whether these first bytes begin an archive or a compressed file, readable or not. */
export function isArchive(head: Buffer): boolean {
  return archiveKind(head) !== undefined || unsupportedKind(head) !== undefined;
}

/** Whether a file closes as a zip file does, as a jar with a launch script and a self-extracting program do. */
export function endsInZip(content: Content): boolean {
  if (content.size < 100) return false;
  const record = content.read(content.size - 22, 22);
  return record.length === 22 && record.readUInt32LE(0) === 0x06054b50 && record.readUInt32LE(12) > 0;
}

export function isPdf(head: Buffer): boolean {
  return head[0] === 0x25 && head.toString('latin1', 0, 5) === '%PDF-';
}

/** The id in a Git LFS pointer file. */
export function lfsPointerId(bytes: Buffer): string | undefined {
  if (bytes.length > 1024 || bytes[0] !== 0x76) return undefined;
  return /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n(?:.*\r?\n)*?oid sha256:([\da-f]{64})/.exec(
    bytes.toString('latin1'),
  )?.[1];
}
