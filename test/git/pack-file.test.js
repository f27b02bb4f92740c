import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { PackFile } from '../../src/git/objects/pack-file.js';
import { seeded } from '../support/history.js';
import { folder } from '../support/project.js';

const SIZE = 3_000_000;
const contentOf = (seed) => createHash('shake128', { outputLength: SIZE }).update(seed).digest();

test.each([
  ['too large to hold', 0],
  ['held after many reads', SIZE],
])('two packs that are %s give each range as it is stored', (_name, budget) => {
  const contents = { a: contentOf('a'), b: contentOf('b') };
  const scratch = folder(contents);
  const packs = Object.entries(contents).map(([name, bytes]) => [new PackFile(scratch.path(name), budget), bytes]);
  const random = seeded(1);
  const wrong = [];
  for (let round = 0, start = 0; round < 8000; round++) {
    const [pack, bytes] = packs[random(2)];
    start = Math.min(SIZE - 1, random(3) ? start + random(3000) : random(SIZE + 9000));
    const end = Math.min(SIZE, start + 1 + random(random(2) ? 50 : 5000));
    const at = pack.load(start, end);
    const stored = bytes.subarray(start, end);
    if (!pack.bytes.subarray(at, at + end - start).equals(stored)) wrong.push([start, end]);
    if (round % 50 === 0 && !pack.slice(start, end).equals(stored)) wrong.push([start, end]);
  }
  for (const [pack] of packs) pack.close();
  expect(wrong).toEqual([]);
  expect(packs[0][0].bytes.length === SIZE).toBe(budget > 0);
});
