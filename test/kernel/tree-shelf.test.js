import { expect, test } from 'vitest';
import { findRepository } from '../../src/git/locate.js';
import { openObjects } from '../../src/git/objects/store.js';
import { createChangeWalk } from '../../src/history/tree-changes.js';
import { SHELF_SIZE } from '../../src/kernel/layout.js';
import { importCommits, seeded } from '../support/history.js';
import { repository } from '../support/project.js';

const COMMITS = 500;
/** The trees of the first two fit on the shelf, and together pass its size; those of the third do not fit. */
const FOLDERS = { a: 100, 'b/c': 100, large: 200 };

function history(seed) {
  const random = seeded(seed);
  const pathOf = (folder, index) => `${folder}/${`${index}`.padEnd(200, 'n')}`;
  const all = Object.entries(FOLDERS).flatMap(([folder, count]) =>
    Array.from({ length: count }, (_, index) => pathOf(folder, index)),
  );
  const commits = Array.from({ length: COMMITS }, (_, number) => {
    const paths = number === 0 ? all : Object.entries(FOLDERS).map(([folder, count]) => pathOf(folder, random(count)));
    return { files: Object.fromEntries(paths.map((path) => [path, `${seed} ${number}`])) };
  });
  const project = importCommits(repository(), commits);
  const store = openObjects(findRepository(project.dir));
  const trees = project.git('log', '--reverse', '--format=%T').trim().split('\n');
  const log = project.git('log', '--reverse', '--format=', '--raw', '--no-abbrev', '--no-renames');
  const expected = [...log.matchAll(/ (\w{40}) (\w{40}) \w\t(.*)/g)].map(([, old, id, path]) => `${path} ${id} ${old}`);
  return { store, trees, expected, walk: createChangeWalk(store), seen: [] };
}

function visit({ walk, trees, seen }, from, to) {
  for (let index = from; index < to; index++) {
    walk(trees[index], trees.slice(Math.max(0, index - 1), index), {
      entry: ({ path, kind }, id, [old = '0'.repeat(40)]) => kind === 'file' && seen.push(`${path} ${id} ${old}`),
      failure: (_path, error) => seen.push(`${error}`),
    });
  }
}

test('two walks that take turns, over more trees than the shelf holds, each see the changes that git lists', () => {
  expect(COMMITS * 2 * 100 * 200).toBeGreaterThan(SHELF_SIZE);
  const [first, second] = [history(1), history(2)];
  visit(first, 0, 20);
  visit(second, 0, 20);
  visit(first, 20, COMMITS);
  visit(second, 20, COMMITS);
  for (const { store, seen, expected } of [first, second]) {
    store.close();
    expect(seen.sort()).toEqual(expected.sort());
  }
});
