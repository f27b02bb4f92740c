import { expect, test } from 'vitest';
import { sourceOf } from '../../../src/detect/context/finder.js';
import { nameAround } from '../../../src/detect/context/name.js';
import { readValueOf, SYNTAXES } from '../../../src/detect/context/syntaxes.js';
import { seeded } from '../../support/history.js';
import { readCases } from './cases.js';

const CASES = ['leaks-in-code', 'leaks-in-settings', 'leaks-in-notes', 'doubtful', 'clean'].flatMap(readCases);
const PIECES = [...' \t\n\r\v\u00a0："\'`=:!?|<>-()[]*{}.,;#/\\$', ' '.repeat(61), ' or ', ' string', 'name: ', ''];
const NAME = /[\w.-]*?(pass|pwd|secret|token|key)[\w.-]*/dgi;

test('the signs beside a name rule out no syntax that would have read something', () => {
  const random = seeded(1);
  const used = new Set();
  const differences = [];
  for (let round = 0; round < 30 * CASES.length; round++) {
    const { path, text: written } = CASES[round % CASES.length];
    const places = [...written.matchAll(NAME)].flatMap(({ indices }) => indices[0]);
    const at = round < CASES.length ? 0 : (places[random(places.length)] ?? 0);
    const text = at ? written.slice(0, at) + PIECES[random(PIECES.length)] + written.slice(at + random(2)) : written;
    const source = sourceOf(text, path);
    for (const name of [...text.matchAll(NAME)].flatMap(({ indices }) => nameAround(text, indices[1][0]) ?? [])) {
      const first = SYNTAXES.find(({ read }) => read(source, name));
      used.add(first);
      if (JSON.stringify(readValueOf(source, name)) !== JSON.stringify(first?.read(source, name)))
        differences.push(text);
    }
  }
  expect(differences).toEqual([]);
  expect(SYNTAXES.filter((syntax) => !used.has(syntax))).toEqual([]);
});
