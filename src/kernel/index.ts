import { readFileSync } from 'node:fs';
import { compiled } from '#compiled-kernel';
import { listCharacters } from './character-tables.js';
import { TEXT_END } from './layout.js';
import * as plainLoops from './loops/index.js';
import { attach } from './primitives.js';

export type Loops = typeof plainLoops;

/** The loops that touch every byte, and the memory in which they work. */
export interface Kernel {
  loops: Loops;
  bytes: Buffer;
  view: DataView;
  /** Makes the memory this large. That replaces `bytes` and `view`, so neither may be kept across it. */
  reserve: (size: number) => void;
}

interface WebAssemblyApi {
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer; grow: (pages: number) => number };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Loops };
}

declare const WebAssembly: WebAssemblyApi;

const PAGE = 1 << 16;
const STEP = 32 * PAGE;

let shared: Kernel | undefined;

/** This thread's kernel. Whoever puts something into its memory must take the answer out before calling other code. */
export function kernel(): Kernel {
  shared ??= (addressesAreCapped() ? undefined : compiledKernel()) ?? plainKernel();
  return shared;
}

/** Under `ulimit -v`, the 10 GB of addresses that WebAssembly takes in each thread can leave Node too few to go on. */
function addressesAreCapped(): boolean {
  try {
    return process.platform === 'linux' && /^Max address space +\d/m.test(readFileSync('/proc/self/limits', 'utf8'));
  } catch {
    return false;
  }
}

/** Undefined where Node has no WebAssembly (`--jitless`), or cannot get the memory for it. */
export function compiledKernel(): Kernel | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: 0 });
    const module = new WebAssembly.Module(Buffer.from(compiled, 'base64'));
    return kernelOf(new WebAssembly.Instance(module, { env: { memory } }).exports, (size) => {
      memory.grow((size - memory.buffer.byteLength) / PAGE);
      return memory.buffer;
    });
  } catch {
    return undefined;
  }
}

/** The same source as JavaScript, which is several times slower. A thread can have only one. */
function plainKernel(): Kernel {
  return kernelOf(plainLoops, (size, before) => {
    const memory = new ArrayBuffer(size);
    before.copy(Buffer.from(memory));
    attach(memory);
    return memory;
  });
}

function kernelOf(loops: Loops, enlarge: (size: number, before: Buffer) => ArrayBuffer): Kernel {
  const bytes = Buffer.alloc(0);
  const made: Kernel = {
    loops,
    bytes,
    view: new DataView(bytes.buffer),
    reserve: (size) => {
      if (size <= made.bytes.length) return;
      const memory = enlarge(Math.ceil(size / STEP) * STEP, made.bytes);
      made.bytes = Buffer.from(memory);
      made.view = new DataView(memory);
    },
  };
  made.reserve(TEXT_END);
  loops.listDigits();
  listCharacters(made.bytes);
  return made;
}
