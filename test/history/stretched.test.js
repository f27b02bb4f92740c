// A history scan reads the lines around a change. Whichever line of a leak a change adds, those lines must show the
// leak, or they or the version before must call for a whole scan.
import { expect, test } from 'vitest';
import { createDetector } from '../../src/detect/detector.js';
import { search } from '../../src/history/blobs/scan-plain.js';
import { traitsOf } from '../../src/history/blobs/traits.js';
import { providerRules } from '../../src/rules/index.js';
import { overlaps } from '../../src/text/spans.js';
import { readCases } from '../detect/context/cases.js';
import { seeded } from '../support/history.js';
import { fill } from '../support/secrets.js';

const BREAKS = [70, 36, 18, 6, 0].map((indent) => `\n${' '.repeat(indent)}`);
const ATTRIBUTES = [5, 3, 1].map((count) => '\n note="a b c d e f g h i j k l m"'.repeat(count));
const LETTERS = [240, 190, 100, 50, 20].map((length) => fill(`{alnum:${length}}`));
const STRETCHES = {
  'line breaks': (piece) => (/\w/.test(piece) ? [] : BREAKS),
  attributes: (piece) => (/\w/.test(piece) ? [] : [...ATTRIBUTES, ...BREAKS]),
  'long words': (piece) => (/\w/.test(piece) ? LETTERS : BREAKS),
};
const SAMPLES = [
  ...['leaks-in-code', 'leaks-in-settings', 'leaks-in-notes'].flatMap(readCases),
  ...providerRules.flatMap(({ matches }) =>
    matches.map((line) => ({ line, path: 'a.txt', text: `${fill(line).replace(/[«»]/g, '')}\n` })),
  ),
];

const detector = createDetector();

function read(text, path) {
  const { matches, far, extents } = search(text, path, { detector });
  return { far, extents, leaks: matches.filter(({ rule }) => rule.severity !== 'low') };
}

/** The text with the longest addition after each piece that leaves its leak a leak. */
function stretch(text, path, additionsTo, random) {
  const { leaks } = read(text, path);
  const pieces = text.match(/\w+|\s+|./g);
  for (const order = [...pieces.keys()]; order.length > 0; ) {
    const [at] = order.splice(random(order.length), 1);
    pieces[at] +=
      additionsTo(pieces[at]).find((addition) => {
        const now = read(pieces.with(at, pieces[at] + addition).join(''), path).leaks;
        return now.length === leaks.length && now[0].rule.id === leaks[0].rule.id;
      }) ?? '';
  }
  return pieces.join('');
}

/** The span of a line, and of the lines that the kernel's `reachBack` and `reachOn` add to it at the least. */
function around(lines, index, reach) {
  let [first, last] = [index, index];
  for (let left = reach; left > 0 && first > 0; ) left -= Math.min(lines[--first].length, reach / 2);
  for (let left = reach; left > 0 && last < lines.length - 1; ) left -= Math.min(lines[++last].length, reach / 2);
  return { start: lines.slice(0, first).join('').length, end: lines.slice(0, last + 1).join('').length };
}

function isMissed(lines, index, path, leaks) {
  const { reach } = traitsOf(path);
  const { start, end } = around(lines, index, reach);
  const near = read(lines.join('').slice(start, end), path);
  if (near.far || near.extents.length > 0 || near.leaks.length > 0) return false;
  return ['', 'other\n'].some((line) => {
    const earlier = lines.with(index, line);
    const before = read(earlier.join(''), path);
    const isNoticed = before.far || before.extents.some((extent) => overlaps(extent, around(earlier, index, reach)));
    return !isNoticed && before.leaks.length < leaks.length;
  });
}

test.each(Object.entries(STRETCHES))('no leak that is stretched by %s is missed', (_name, additionsTo) => {
  const random = seeded(1);
  const missed = new Set();
  let long = 0;
  for (const sample of SAMPLES) {
    // Prose and code have the shortest reach.
    const paths = [...(random(2) ? ['a.md', 'a.js'] : ['a.js', 'a.md']), sample.path];
    const path = paths.find((each) => !traitsOf(each).readWhole && read(sample.text, each).leaks.length > 0);
    if (!path) continue;
    const text = stretch(sample.text, path, additionsTo, random);
    const lines = text.split(/(?<=\n)/);
    const { leaks } = read(text, path);
    if (text.length > traitsOf(path).reach) long++;
    if (lines.some((_line, index) => isMissed(lines, index, path, leaks)))
      missed.add(`${path}: ${text.replace(/\w{30,}| {9,}/g, (run) => `${run[0]}×${run.length}`)}`);
  }
  expect([...missed]).toEqual([]);
  expect(long).toBeGreaterThan(500);
});
