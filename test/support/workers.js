import { join } from 'node:path';
import { folder, ROOT } from './project.js';

/**
 * The `env` for a command whose workers are `none`, `racing` as usual, `first` to read every file, `dying` or
 * `refused`. With `first`, `change` rewrites a file once the worker of one task is done, and `noted()` gives for each
 * task the paths that got a note, or the numbers of a history's families.
 */
export function workers(mode, change) {
  const scratch = folder({ log: '' });
  const env = {
    NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, 'test/support/steer-workers.cjs'))}`,
    STEER_WORKERS: JSON.stringify({ mode, change, log: scratch.path('log') }),
  };
  const lines = () => scratch.read('log').split('\n').filter(Boolean);
  return { env, noted: () => Object.fromEntries(lines().map((line) => JSON.parse(line))) };
}

/** Harmless files that are enough for a fork and an audit to start a worker. */
export function ballast() {
  const text = 'The quick brown fox jumps over the lazy dog.\n'.repeat(5000);
  return Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`docs/${index}.md`, text]));
}
