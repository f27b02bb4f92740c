// Loaded into the command by workers.js. It makes certain what is otherwise a race between the threads.
const { appendFileSync, statSync, utimesSync, writeFileSync } = require('node:fs');
const os = require('node:os');
const threads = require('node:worker_threads');

const { mode, log, change } = JSON.parse(process.env.STEER_WORKERS);

const SIGNAL_AT_EXIT = `
  const { ended, file } = require('node:worker_threads').workerData;
  process.on('exit', () => { Atomics.store(ended, 0, 1); Atomics.notify(ended, 0); });
  require(file);`;

function rewriteKeepingTime({ path, text }) {
  const { atime, mtime } = statSync(path);
  writeFileSync(path, text);
  utimesSync(path, atime, mtime);
}

class FirstToRead extends threads.Worker {
  constructor(file, options) {
    const ended = new Int32Array(new SharedArrayBuffer(4));
    super(SIGNAL_AT_EXIT, { ...options, eval: true, workerData: { ...options.workerData, ended, file } });
    Atomics.wait(ended, 0, 0, 120_000);
    const { task, job, board } = options.workerData;
    const paths = job.paths ?? job.files?.map(({ path }) => path) ?? [...board.ends.keys()];
    appendFileSync(log, `${JSON.stringify([task, paths.filter((_, index) => board.ends[index] > 0)])}\n`);
    if (change?.after === task) rewriteKeepingTime(change);
  }
}

class Dying extends threads.Worker {
  constructor(_file, options) {
    super('throw new Error("died")', { ...options, eval: true });
  }
}

class Refused {
  constructor() {
    throw new Error('no more threads');
  }
}

if (threads.isMainThread) {
  os.availableParallelism = () => (mode === 'none' ? 1 : 2);
  threads.Worker = { first: FirstToRead, dying: Dying, refused: Refused }[mode] ?? threads.Worker;
}
