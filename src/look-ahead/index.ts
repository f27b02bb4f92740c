import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { packageRoot } from '../package-info.js';
import { createBoard, readNote } from './board.js';
import type { Assignment, Task } from './worker.js';

export interface LookAhead<Note> {
  /**
   * A worker's note on this file, if there is one so far. Ask in the order of the list. A caller that has read the
   * file gives its `bytes`, and gets no note that was made on others.
   */
  noteOn: (index: number, bytes?: Buffer) => Note | undefined;
  stop: () => void;
}

export interface Sharing {
  mostWorkers: number;
  /** With few, the workers end long before a caller that has other work; with many, both often read the same file. */
  stretches: number;
}

/** For a caller that reads each file as well, less is done before a worker is up to speed. */
export const WORTH_A_WORKER_BYTES = 8 << 20;
/** Such a caller has much else to do, and holds much in memory. */
const BESIDE_OTHER_WORK: Sharing = { mostWorkers: 1, stretches: 8 };
/** A worker keeps nothing from one file to the next. Under these limits V8 also lets its heap grow in smaller steps. */
const HEAP = { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 1024 };

/**
 * Has other cores search a list of `count` files ahead of the caller. A note spares the caller a search; it makes all
 * other searches itself, so the result is the same if a worker is slow or dies.
 */
export function startLookAhead<Note>(
  task: Task,
  job: unknown,
  count: number,
  { mostWorkers, stretches } = BESIDE_OTHER_WORK,
): LookAhead<Note> {
  const board = createBoard(count);
  const length = Math.min(mostWorkers, availableParallelism() - 1);
  const workers = Array.from({ length }).flatMap(() => startWorker({ task, job, board, stretches }) ?? []);
  return {
    noteOn: (index, bytes) => {
      Atomics.store(board.reached, 0, index + 1);
      return readNote(board, index, bytes);
    },
    stop: () => {
      for (const worker of workers) void worker.terminate();
    },
  };
}

function startWorker(workerData: Assignment<unknown>): Worker | undefined {
  const options: WorkerOptions = { workerData, execArgv: [], resourceLimits: HEAP };
  try {
    return new Worker(join(packageRoot(), 'dist/worker.cjs'), options).on('error', () => {});
  } catch {
    // The system or the host may allow no more threads.
    return undefined;
  }
}
