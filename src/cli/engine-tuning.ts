// The settings of V8 that the command changes while it runs. The library leaves them to its host.
import type * as V8 from 'node:v8';
import { lazily } from '../load-lazily.js';
import type { Progress } from '../progress.js';

type Setting = [wanted: string, usual: string];

/**
 * Inlining large functions keeps the optimizer busy for most of a scan, while the hot loops wait for their turn. This
 * budget may change while a function is being optimized; other limits on inlining crash V8 if they do.
 */
const LESS_INLINING: Setting = [
  '--max-inlined-bytecode-size-cumulative=0',
  '--max-inlined-bytecode-size-cumulative=920',
];
/** A pattern's bytecode runs once, and is then replaced by machine code. */
const PLAIN_BYTECODE: Setting = ['--no-regexp-peephole-optimization', '--regexp-peephole-optimization'];
/** On a few files, optimizing the patterns takes longer than running them. */
const PLAIN_PATTERNS: Setting = ['--no-regexp-optimization', '--regexp-optimization'];
/** The space for new objects reaches its full size in one step, and not in four that each copy all that is alive. */
const QUICK_GROWTH: Setting = ['--semi-space-growth-factor=16', '--semi-space-growth-factor=2'];
/** Beside a worker, the optimizer has no core of its own, and does its work twice. Only Node 20 has this setting. */
const LATE_OPTIMIZING: Setting = ['--interrupt-budget=300000', '--interrupt-budget=67584'];
/** V8 lets a heap grow to several times what is alive. A limit counts from the next collection, so one comes early. */
const TIGHTER_HEAPS: [fromBytes: number, Setting][] = [
  [48 << 20, ['--heap-growing-percent=50', '--heap-growing-percent=0']],
  [96 << 20, ['--heap-growing-percent=10', '--heap-growing-percent=0']],
];

const LOOK_EVERY_MS = 50;

const v8 = lazily<typeof V8>('node:v8');
const applied = new Set<Setting>();

/** For a run that is most likely over in a moment. */
export function tuneForShortWork(): void {
  for (const setting of [LESS_INLINING, PLAIN_BYTECODE, PLAIN_PATTERNS]) apply(setting);
}

/**
 * Tunes for long work at the first report of progress. Not sooner, since a module or a worker that is loaded after a
 * change of settings cannot use compiled code that was saved.
 */
export function withEngineTuning(progress: Progress): Progress {
  let due = 0;
  if (process.versions.node.startsWith('20.')) process.once('worker', () => apply(LATE_OPTIMIZING));
  return (stage, detail) => {
    if (Date.now() >= due) {
      for (const setting of [LESS_INLINING, PLAIN_BYTECODE, QUICK_GROWTH]) apply(setting);
      const used = v8().getHeapStatistics().used_heap_size;
      for (const [fromBytes, setting] of TIGHTER_HEAPS) if (used > fromBytes) apply(setting);
      due = Date.now() + LOOK_EVERY_MS;
    }
    progress(stage, detail);
  };
}

function apply(setting: Setting): void {
  if (applied.has(setting)) return;
  applied.add(setting);
  const [wanted, usual] = setting;
  v8().setFlagsFromString(wanted);
  // Compiled code that is saved at exit is only of use under the flags with which the next run starts.
  process.prependListener('exit', () => v8().setFlagsFromString(usual));
}
