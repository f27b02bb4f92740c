import { type Board, type Reading, writeNote } from './board.js';

export type Task = 'scan' | 'history' | 'survey' | 'hunt' | 'audit';

/** What a worker is given. */
export interface Assignment<Job> {
  task: Task;
  job: Job;
  board: Board;
  stretches: number;
}

/** Reads the file at an index. It gives undefined for one that it leaves to the caller. */
export type Reader<Note> = (index: number) => Promise<Reading<Note> | undefined>;

/**
 * A worker's part. It takes the list stretch by stretch, each from its end until it meets the caller. So the two share
 * the searching in whatever parts the caller's other work leaves time for.
 */
export async function fillBoard({ board, stretches }: Assignment<unknown>, read: Reader<unknown>): Promise<void> {
  const count = board.ends.length;
  const length = Math.ceil(count / stretches);
  const take = (): number => Atomics.add(board.turns, 0, 1);
  for (let turn = take(); turn < length * stretches; turn = take()) {
    const index = (Math.floor(turn / length) + 1) * length - 1 - (turn % length);
    if (index >= count || index < Atomics.load(board.reached, 0)) continue;
    // Without a note the caller meets the fault itself, and reports it.
    const reading = await read(index).catch(() => undefined);
    if (reading && !writeNote(board, index, reading)) return;
  }
}
