import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  commitLinks,
  formatHeaded,
  isoDate,
  parseHeaded,
  parseIdentity,
  tagTarget,
} from '../../src/git/objects/commit.js';
import { applyDelta, createDelta, parseDelta, sizeBytes } from '../../src/git/objects/delta.js';
import { Pack } from '../../src/git/objects/pack.js';
import { PackReader, packedInfo } from '../../src/git/objects/pack-reader.js';
import { formatTree, parseTree } from '../../src/git/objects/tree.js';
import { ObjectError } from '../../src/git/objects/types.js';
import { createChangeWalk } from '../../src/history/tree-changes.js';
import { kernel } from '../../src/kernel/index.js';
import { ARENA, DELTA, HISTORY_END } from '../../src/kernel/layout.js';
import { importCommits } from '../support/history.js';
import { folder, repository } from '../support/project.js';
import { fill } from '../support/secrets.js';

const RUNS = { seed: 1, numRuns: 600 };
const ID = 'ab'.repeat(20);
const WHO = 'A <a@example.com> 1600000000 -0130';
const bytes = fc.uint8Array({ maxLength: 300, size: 'max' }).map((array) => Buffer.from(array));

/** The sample with a few bytes changed, and perhaps its end cut off. */
const damaged = (sample) =>
  fc
    .tuple(fc.array(fc.tuple(fc.nat(sample.length - 1), fc.nat(255)), { maxLength: 4 }), fc.nat(sample.length * 4))
    .map(([edits, end]) => {
      const copy = Buffer.from(sample);
      for (const [at, byte] of edits) copy[at] = byte;
      return copy.subarray(0, end);
    });

/** Undefined if it was refused in the proper way. */
function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof ObjectError) return undefined;
    throw error;
  }
}

test('a damaged commit is refused, or read without loss', () => {
  const sample = `tree ${ID}\nparent ${ID}\nauthor ${WHO}\ncommitter ${WHO}\ngpgsig a\n \n b\n\nMessage\n`;
  const property = fc.property(damaged(Buffer.from(sample)), (commit) => {
    attempt(() => [commitLinks(commit, 20), tagTarget(commit)]);
    const headed = attempt(() => parseHeaded(commit));
    if (headed) expect(formatHeaded(headed)).toEqual(commit);
    for (const [, value] of headed?.headers ?? []) expect(isoDate(parseIdentity(value))).toMatch(/T\d\d:/);
  });
  fc.assert(property, RUNS);
});

test('whatever a damaged tree holds and its parent does not is visited, or the tree is reported', () => {
  const entries = [
    ['100644', 'a'],
    ['120000', 'a.b'],
    ['160000', 'm'],
    ['100755', 'é'],
  ];
  const sample = formatTree(entries.map(([mode, name]) => ({ mode, name, id: ID })));
  const property = fc.property(damaged(sample), (tree) => {
    const trees = { tree, parent: sample };
    const store = { idBytes: 20, packed: () => undefined, read: (id) => ({ bytes: trees[id] ?? Buffer.alloc(0) }) };
    const seen = parseTree(sample, 20);
    let failed = false;
    createChangeWalk(store)('tree', ['parent'], {
      entry: ({ mode, name }, id) => seen.push({ mode, name, id }),
      failure: (_path, error) => {
        failed = error instanceof ObjectError;
      },
    });
    const parsed = attempt(() => parseTree(tree, 20));
    expect(failed).toBe(parsed === undefined);
    expect(seen).toEqual(expect.arrayContaining(parsed ?? []));
  });
  fc.assert(property, RUNS);
});

test('a delta that is written here gives its result, and a damaged one is refused or has the size that it states', () => {
  const property = fc.property(bytes, bytes, bytes, bytes, (head, tail, before, after) => {
    const [base, result] = [before, after].map((middle) => Buffer.concat([head, middle, tail]));
    expect(applyDelta(base, parseDelta(createDelta(base, result)))).toEqual(result);
  });
  fc.assert(property, { ...RUNS, numRuns: 100 });
  const base = Buffer.from(fill('{lower:300}'));
  const stated = fc.property(damaged(createDelta(base, Buffer.from(`${base.subarray(0, 99)}new${base}`))), (stored) => {
    const delta = attempt(() => parseDelta(stored));
    const result = delta && attempt(() => applyDelta(base, delta));
    if (result) expect(result).toHaveLength(delta.size);
  });
  fc.assert(stated, RUNS);
});

test('the kernel makes of a delta what the plain reader does, and refuses what that refuses', () => {
  const base = Buffer.from(fill('{lower:300}').repeat(230));
  const [result, room] = [ARENA + base.length, 1 << 17];
  const inKernel = (delta) => {
    kernel().reserve(HISTORY_END);
    const { bytes: memory, loops } = kernel();
    memory.set(base, ARENA);
    memory.set(delta, DELTA);
    const size = loops.applyDelta(DELTA, DELTA + delta.length, ARENA, base.length, result, room);
    return size < 0 ? undefined : memory.toString('latin1', result, result + size);
  };
  // A copy whose length is left out takes 64 KiB.
  const pieces = [0x80, 3, 1, 2, 3, 0x91, 7, 9, 0xb6, 1, 1, 0, 2, 0x9f, 5, 0, 0, 0, 4];
  const sample = Buffer.from([...sizeBytes(base.length), ...sizeBytes(65536 + 3 + 9 + 512 + 4), ...pieces]);
  expect(inKernel(sample)).toHaveLength(66064);
  const property = fc.property(damaged(sample), (delta) => {
    expect(inKernel(delta) === attempt(() => applyDelta(base, parseDelta(delta)))?.toString('latin1')).toBe(true);
  });
  fc.assert(property, RUNS);
});

test('a damaged pack or index never hangs or crashes the reader', () => {
  const body = fill('{lower:400}');
  const project = importCommits(
    repository(),
    [1, 2, 3].map((step) => ({ files: { a: body + step } })),
  );
  project.git('repack', '-adfq');
  const packs = project.path('.git/objects/pack');
  const [pack, index] = ['.pack', '.idx'].map((ending) =>
    readFileSync(`${packs}/${readdirSync(packs).find((name) => name.endsWith(ending))}`),
  );
  const scratch = folder();
  const pairs = fc.oneof(fc.tuple(damaged(pack), fc.constant(index)), fc.tuple(fc.constant(pack), damaged(index)));
  let read = 0;
  const property = fc.property(pairs, fc.constantFrom(0, 1 << 20), (pair, budget) => {
    scratch.write({ 'p.pack': pair[0], 'p.idx': pair[1] });
    const opened = attempt(() => new Pack(scratch.path('p.pack'), 20, budget));
    for (let number = 0; number < (opened?.index.count ?? 0); number++) {
      attempt(() => packedInfo(opened, number));
      if (attempt(() => new PackReader().read(opened, 0, number))) read++;
    }
    opened?.file.close();
  });
  fc.assert(property, RUNS);
  expect(read).toBeGreaterThan(100);
});
