import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Variables } from '../../../src/fork/plan/variables.js';

const noRelease = () => ({ byValue: new Map(), byPlace: new Map(), placeholders: new Map(), all: new Set() });

test('values and variables pair one to one, and avoid the names that the project reads', () => {
  const name = fc.constantFrom('KEY', 'KEY_2', 'TOKEN', 'PATH');
  const wishes = fc.array(fc.record({ name, value: fc.constantFrom('a', 'b', 'c', 'd', 'e'), place: fc.constant('') }));
  const property = fc.property(fc.array(name), wishes, (read, asked) => {
    const variables = new Variables(
      { ownNames: new Map(), assignments: new Map(), envFiles: [], reads: read.map((each) => ({ name: each })) },
      noRelease(),
    );
    const pairs = asked.map((wish) => [wish.value, variables.nameFor(wish)]);
    const counts = [pairs.map(String), pairs.map(([value]) => value), pairs.map(([, given]) => given)];
    expect(new Set(counts.map((items) => new Set(items).size)).size).toBe(1);
    expect(pairs.filter(([, given]) => [...read, 'PATH'].includes(given))).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});

test('a second spelling of a value gets a variable of its own', () => {
  const variables = new Variables(
    { ownNames: new Map(), assignments: new Map(), envFiles: [], reads: [] },
    noRelease(),
  );
  const name = variables.nameFor({ name: 'KEY', value: 'a\nb', place: '' });
  expect(['a\nb', 'a\n  b', 'a\nb'].map((value) => variables.settle(name, value))).toEqual(['KEY', 'KEY_2', 'KEY']);
});
