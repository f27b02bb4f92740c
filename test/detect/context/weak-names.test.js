// The prefilter passes over a weak name on a line that holds no telling value. That must lose nothing.
import { expect, test } from 'vitest';
import { namedValueFinder } from '../../../src/detect/context/named.js';
import { createRuleSearch } from '../../../src/detect/rule-search.js';
import { seeded } from '../../support/history.js';
import { fill } from '../../support/secrets.js';
import { readCases } from './cases.js';

const { keywords, weak, find } = namedValueFinder;
const CASES = ['leaks-in-code', 'leaks-in-settings', 'leaks-in-notes', 'doubtful', 'clean'].flatMap(readCases);
const NAMES =
  'key KEY token userToken my_key SIGN_SALT auth creds pepper git_pat tokens api_keys apiKey API_KEY bot-token keyPw authtok keyMaterial masterauth';
const VALUES = [
  'abc',
  'sunflower',
  'My+Secret',
  'Mango{digit:3}',
  'Tea!pot{digit:2}',
  '{upper:1}{lower:6}{upper:2}{lower:7}',
  '{upper:3}({lower:4}]{upper:4}.{lower:4}',
  'qzvk wxjh bnmt plfd',
  '{upper:1}{lower:4}({lower:4}{upper:4}{lower:4}',
  '{hex:20}',
  '{alnum:24}',
];
const ENDS = ['', ';', '.', ')', ' and so on', ' x;'];
const PATHS = ['a.js', 'a.py', 'a.ipynb', 'a.rb', 'doc.go'];

function counting(searcher) {
  const counted = { hits: 0 };
  const run = (input) => {
    counted.hits += input.hits.length;
    return find(input);
  };
  const search = createRuleSearch([{ ...searcher, run }]);
  counted.search = (text, path) => search({ text, ranges: [{ start: 0, end: text.length }], depth: 0 }, path);
  return counted;
}

test('the same values are found as when every keyword is read', () => {
  const random = seeded(1);
  const pick = (items) => items[random(items.length)];
  const [gated, plain] = [counting({ keywords, weak }), counting({ keywords: [...keywords, ...weak.keywords] })];
  const differences = [];
  let withFinds = 0;
  for (let round = 0; round < 60 * CASES.length; round++) {
    const { path: own, text: written, values } = CASES[round % CASES.length];
    const renamed = written.replace(/[\w]*(?:pass|pwd|secret|token|key)\w*/gi, () => pick(NAMES.split(' ')));
    const filled = values.reduce((text, value) => text.replace(value, fill(pick(VALUES), `${round}`)), renamed);
    const text = `intro\n${filled.replace(/\n/g, () => (random(3) ? '\n' : `${pick(ENDS)}\n`))}more\n`;
    const path = random(4) === 0 ? own : pick(PATHS);
    const found = plain.search(text, path);
    if (found.length > 0) withFinds++;
    if (JSON.stringify(gated.search(text, path)) !== JSON.stringify(found)) differences.push(`${path}: ${text}`);
  }
  expect(differences.slice(0, 20)).toEqual([]);
  expect(withFinds).toBeGreaterThan(5000);
  expect(plain.hits - gated.hits).toBeGreaterThan(1000);
});
