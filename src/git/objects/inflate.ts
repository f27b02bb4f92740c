import { constants, createInflate, inflateSync } from 'node:zlib';
import { SPOILT } from '../../kernel/layout.js';
import { damaged } from './types.js';

type Inflater = typeof inflateInto;

interface Engine {
  _writeState?: Uint32Array;
  _handle?: {
    onerror: () => void;
    reset: () => void;
    writeSync: (flush: number, ...inputThenOutput: [Buffer, number, number, Buffer, number, number]) => void;
  };
}

/** The word "sample". */
const SAMPLE_DEFLATED = '789c2b4ecc2dc849050008de0283';
/** zlib leaves its quick loop this near the end of its input, and `SPOILT` near that of its output: most of a small object. */
const SPARE_INPUT = 32;
/** Small objects share a buffer. */
const SLAB_BYTES = 16 << 10;

let inflater: Inflater | undefined;
let slab = Buffer.alloc(0);
let slabUsed = 0;

/** Inflates `input[start..end]`, which must yield exactly `size` bytes and pass its checksum. */
export function inflateExactly(input: Buffer, start: number, end: number, size: number): Buffer {
  const isSmall = size <= SLAB_BYTES / 4;
  const at = isSmall ? placeInSlab(size) : 0;
  const output = isSmall ? slab : Buffer.allocUnsafe(size);
  if (!inflateInto(input, start, end, output, at, size)) throw damaged('A stored object');
  return output.subarray(at, at + size);
}

/** The same into `output` from `at`, and up to `SPOILT` bytes past it. It says whether all was as it must be. */
export function inflateInto(
  input: Buffer,
  start: number,
  end: number,
  output: Buffer,
  at: number,
  size: number,
): boolean {
  inflater ??= reusedEngine() ?? freshEngine;
  return inflater(input, start, end, output, at, size);
}

function placeInSlab(size: number): number {
  if (slabUsed + size + SPOILT > slab.length) {
    slab = Buffer.allocUnsafe(SLAB_BYTES);
    slabUsed = 0;
  }
  slabUsed += size;
  return slabUsed - size;
}

/**
 * `inflateSync` sets up a stream for each call, which costs five times what inflating a commit does. This keeps one
 * engine. Its handle is not a documented part of Node, so it is tried on a sample and dropped if it differs.
 */
function reusedEngine(): Inflater | undefined {
  const stream = createInflate() as Engine;
  const { _handle: handle, _writeState: state } = stream;
  if (!handle || !state || typeof handle.writeSync !== 'function') return undefined;
  let failed = false;
  handle.onerror = () => {
    failed = true;
  };
  const inflate: Inflater = (input, start, end, output, at, size) => {
    const spareInput = Math.min(SPARE_INPUT, input.length - end);
    const spareOutput = Math.min(SPOILT, output.length - at - size);
    failed = false;
    handle.reset();
    handle.writeSync(constants.Z_FINISH, input, start, end - start + spareInput, output, at, size + spareOutput);
    // With its output full, zlib stops without an error; only input that is left over tells of a longer object.
    const isExact = !failed && state[0] === spareOutput && state[1] === spareInput;
    return isExact || freshEngine(input, start, end, output, at, size);
  };
  const sample = Buffer.from('sample');
  const packed = Buffer.from(SAMPLE_DEFLATED, 'hex');
  const copy = Buffer.alloc(sample.length);
  try {
    return inflate(packed, 0, packed.length, copy, 0, copy.length) && copy.equals(sample) ? inflate : undefined;
  } catch {
    return undefined;
  }
}

function freshEngine(input: Buffer, start: number, end: number, output: Buffer, at: number, size: number): boolean {
  try {
    const bytes = inflateSync(input.subarray(start, end), { maxOutputLength: Math.max(1, size) });
    return bytes.length === size && bytes.copy(output, at) === size;
  } catch {
    return false;
  }
}
