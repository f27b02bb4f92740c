import { expect, test } from 'vitest';
import { formatTree } from '../../src/git/objects/tree.js';
import { createChangeWalk } from '../../src/history/tree-changes.js';
import { kernel } from '../../src/kernel/index.js';
import { HISTORY_END } from '../../src/kernel/layout.js';
import { seeded } from '../support/history.js';

const NAMES = Array.from({ length: 100 }, (_, index) => `${1000 + index}`.padEnd(4000, 'n'));

test.each([20, 32])('a merge of many wide trees with ids of %i bytes is compared in little memory', (idBytes) => {
  const random = seeded(idBytes);
  const trees = Array.from({ length: 80 }, () =>
    NAMES.filter(() => random(10) > 0).map((name) => ({
      mode: '100644',
      name,
      id: `${random(100)}`.padStart(2 * idBytes, '0'),
    })),
  );
  const [merged, ...parents] = trees;
  const store = { idBytes, packed: () => undefined, read: (id) => ({ bytes: formatTree(trees[id]) }) };
  const ids = parents.map((_, index) => `${index + 1}`);
  const seen = [];
  createChangeWalk(store)('0', [...ids, 'missing', ...ids], {
    entry: ({ name }, _id, earlier) => seen.push([NAMES.indexOf(name), earlier]),
    failure: (_path, error) => seen.push(error),
  });

  const wanted = merged.flatMap(({ name, id }) => {
    const earlier = parents.flatMap((tree) => tree.find((entry) => entry.name === name)?.id ?? []);
    return earlier.includes(id) ? [] : [[NAMES.indexOf(name), earlier]];
  });
  expect(wanted.length).toBeGreaterThan(10);
  expect(seen).toEqual(wanted);
  expect(kernel().bytes.length - HISTORY_END).toBeLessThan(2 << 20);
});
