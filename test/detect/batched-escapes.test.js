import { expect, test } from 'vitest';
import { createDetector } from '../../src/detect/detector.js';
import { seeded } from '../support/history.js';
import { readCases } from './context/cases.js';

const detector = createDetector();
const escaped = ({ text }) => `use(${JSON.stringify(text)});`;
const found = (text, path) => detector.scanText(text, path).map(({ value }) => value);

test.each(['a.js', 'a.py', 'a.yml', 'a.log'])(
  'an escaped leak in %s is found among other lines with escapes',
  (path) => {
    const random = seeded(1);
    const quiet = readCases('clean')
      .map(escaped)
      .filter((line) => found(line, path).length === 0);
    const others = () => [0, 1].map(() => quiet[random(quiet.length)]).join('\n');
    // Far enough apart for the lines to be no context to each other as they are written.
    const apart = `\n${'step();\n'.repeat(40)}`;
    const leaks = ['leaks-in-code', 'leaks-in-settings', 'leaks-in-notes'].flatMap(readCases).map(escaped);
    let values = 0;
    const missed = leaks.filter((line) => {
      const alone = found(apart + line + apart, path);
      const among = found([others(), line, others()].join(apart), path);
      values += alone.length;
      return alone.some((value) => !among.includes(value));
    });
    expect(missed).toEqual([]);
    expect(values).toBeGreaterThan(300);
  },
);
