import { expect, test } from 'vitest';
import { sourceOf } from '../../../src/detect/context/finder.js';
import { contextFinders } from '../../../src/detect/context/index.js';
import { nameAround } from '../../../src/detect/context/name.js';
import { readValueOf, SYNTAXES } from '../../../src/detect/context/syntaxes.js';
import { isDelimitedFile } from '../../../src/detect/context/tables.js';
import { createDetector } from '../../../src/detect/detector.js';
import { seeded } from '../../support/history.js';
import { fill } from '../../support/secrets.js';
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

test.each(contextFinders.filter(({ signs }) => signs).map((finder) => [finder.keywords[0], finder]))(
  'the finder for "%s" reads nothing on a line that lacks its signs',
  (_keyword, { keywords, signs: groups, find }) => {
    const signs = [...groups.join('')];
    const random = seeded(2);
    const read = { with: 0, without: [] };
    for (const { path, text: written } of CASES.filter((each) => !isDelimitedFile(each.path))) {
      const places = [...written].flatMap((sign, at) => (signs.includes(sign) ? at : []));
      const edited = places.map((at) => written.slice(0, at) + PIECES[random(PIECES.length)] + written.slice(at + 1));
      for (const text of [written, ...edited, ...places.map((at) => `${written.slice(0, at)}\n${written.slice(at)}`)]) {
        const lower = text.toLowerCase();
        for (let hit = 0; hit < text.length; hit++) {
          if (!keywords.some((word) => lower.startsWith(word, hit)) || !find({ text, path, hits: [hit] })[0]) continue;
          if (signs.some((sign) => text.slice(hit).split('\n')[0].includes(sign))) read.with++;
          else read.without.push(text);
        }
      }
    }
    expect(read.without).toEqual([]);
    expect(read.with).toBeGreaterThan(0);
  },
);

test.each(['', '$token = 1\n', 'mysql\n'])(
  'a value is told by its own construct, whatever comes before (%j)',
  (before) => {
    const text = `${before}$pw = ConvertTo-SecureString "${fill('Sh3ll!{lower:4}')}" -AsPlainText\n`;
    expect(createDetector().scanText(text, 'a.ps1')).toMatchObject([{ construct: 'command-line', name: 'pw' }]);
  },
);
