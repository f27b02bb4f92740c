import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createBoard, readNote, writeNote } from '../../src/look-ahead/board.js';
import { fillBoard } from '../../src/look-ahead/worker.js';

const notesOf = (board) => Array.from(board.ends, (_, index) => readNote(board, index));

test('a note holds only for the bytes that it was made on', () => {
  const board = createBoard(2);
  writeNote(board, 0, { note: ['é\ud800'], bytes: Buffer.from('a') });
  writeNote(board, 1, { note: 0 });
  const asked = (index) =>
    [Buffer.from('a'), Buffer.from('b'), undefined].map((bytes) => readNote(board, index, bytes));
  expect(asked(0)).toEqual([['é\ud800'], undefined, undefined]);
  expect(asked(1)).toEqual([undefined, undefined, 0]);
});

test('workers read each file once, apart from those that the caller has reached', async () => {
  const upTo = (max, min = 0) => fc.integer({ min, max });
  await fc.assert(
    fc.asyncProperty(upTo(40), upTo(9, 1), upTo(40), async (count, stretches, reached) => {
      const board = createBoard(count);
      board.reached[0] = reached;
      const read = [];
      const work = () => fillBoard({ board, stretches }, async (index) => void read.push(index));
      await Promise.all([work(), work()]);
      expect(read.sort((a, b) => a - b)).toEqual([...Array(count).keys()].slice(reached));
    }),
  );
});

test('a file that cannot be read gets no note, and stops nothing', async () => {
  const board = createBoard(3);
  await fillBoard({ board, stretches: 1 }, async (note) => (note === 1 ? Promise.reject(new Error()) : { note }));
  expect(notesOf(board)).toEqual([0, undefined, 2]);
});

test('a full board keeps its notes, and takes no more', async () => {
  const board = createBoard(4);
  const note = 'x'.repeat(Math.floor(board.sheet.byteLength * 0.4));
  await fillBoard({ board, stretches: 1 }, async () => ({ note }));
  expect(notesOf(board).map((each) => each?.length)).toEqual([undefined, undefined, note.length, note.length]);
});
