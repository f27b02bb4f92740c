import { createHash } from 'node:crypto';

/** What a worker has to say of a file. */
export interface Reading<Note> {
  /** Plain data, as JSON can hold it. */
  note: Note;
  /** What the worker read, where the caller reads the file as well. The note then holds for these bytes alone. */
  bytes?: Buffer;
}

/** The memory that the caller shares with its workers. */
export interface Board {
  /** The notes, one after the other. */
  sheet: SharedArrayBuffer;
  /** How much of the sheet is taken. */
  filled: Int32Array;
  /** Where each file's note lies on the sheet. An end of 0 says that there is none. */
  starts: Int32Array;
  ends: Int32Array;
  /** How many turns the workers have taken. */
  turns: Int32Array;
  /** How many files the caller has reached. */
  reached: Int32Array;
}

/** The sheet's size bounds the memory. Once it is full, the caller searches the remaining files itself. */
const ROOM_FOR_A_FILE = 96;
const SPARE_ROOM = 8 << 20;

export function createBoard(count: number): Board {
  const numbers = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));
  return {
    sheet: new SharedArrayBuffer(count * ROOM_FOR_A_FILE + SPARE_ROOM),
    filled: numbers(1),
    starts: numbers(count),
    ends: numbers(count),
    turns: numbers(1),
    reached: numbers(1),
  };
}

/** False if there is no room for it. */
export function writeNote(board: Board, index: number, { note, bytes }: Reading<unknown>): boolean {
  const entry = Buffer.from(JSON.stringify([sealOf(bytes), note]));
  const start = Atomics.add(board.filled, 0, entry.length);
  if (start + entry.length > board.sheet.byteLength) return false;
  new Uint8Array(board.sheet).set(entry, start);
  board.starts[index] = start;
  // The end comes last, so that whoever sees it sees all of the note.
  Atomics.store(board.ends, index, start + entry.length);
  return true;
}

export function readNote<Note>(board: Board, index: number, bytes?: Buffer): Note | undefined {
  const end = Atomics.load(board.ends, index);
  if (end === 0) return undefined;
  const [seal, note]: [string, Note] = JSON.parse(Buffer.from(board.sheet).toString('utf8', board.starts[index], end));
  return seal === sealOf(bytes) ? note : undefined;
}

function sealOf(bytes: Buffer | undefined): string {
  return bytes ? createHash('sha256').update(bytes).digest('base64') : '';
}
