import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { type OpenContent, WITHOUT_WAITING } from '../content/content.js';

const START_BYTES = 64 * 1024;

/** The memory for a file's start, while no file has it. */
let spare: Buffer | undefined;

/**
 * Opens one of many files, most of them small: those cost no call for their size and no memory of their own.
 * What is read is valid only until the file is closed.
 */
export function openTreeFile(path: string | Buffer): OpenContent {
  const descriptor = openSync(path, WITHOUT_WAITING);
  const start = spare ?? Buffer.allocUnsafeSlow(START_BYTES);
  spare = undefined;
  const close = (): void => {
    closeSync(descriptor);
    spare = start;
  };
  try {
    const held = fill(descriptor, start, 0, 0);
    const size = held < START_BYTES ? held : fstatSync(descriptor).size;
    const read = (offset: number, length: number): Buffer => {
      const end = Math.max(offset, Math.min(offset + length, size));
      if (end <= held) return start.subarray(offset, end);
      const bytes = Buffer.allocUnsafe(end - offset);
      return bytes.subarray(0, fill(descriptor, bytes, offset < held ? start.copy(bytes, 0, offset, held) : 0, offset));
    };
    return { size, read, close };
  } catch (error) {
    close();
    throw error;
  }
}

/** Reads on from the `filled` bytes that are there, and gives how many there are then. `offset` is that of the first. */
function fill(descriptor: number, bytes: Buffer, filled: number, offset: number): number {
  let at = filled;
  for (let got = 1; got > 0 && at < bytes.length; at += got)
    got = readSync(descriptor, bytes, at, bytes.length - at, offset + at);
  return at;
}
