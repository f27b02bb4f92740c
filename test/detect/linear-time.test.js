// Finders are code, so their patterns are watched as they run. Work is counted, not timed.
import { expect, test } from 'vitest';
import { contextFinders } from '../../src/detect/context/index.js';
import { keyFinders } from '../../src/detect/keys/index.js';
import { faultsOf } from '../rules/pattern-cost.js';
import { readCases } from './context/cases.js';

const finders = [...contextFinders, ...keyFinders].map((finder) => ({
  ...finder,
  keywords: [...finder.keywords, ...(finder.weak?.keywords ?? [])],
}));
const cases = ['leaks-in-code', 'leaks-in-settings', 'leaks-in-notes', 'clean'].flatMap(readCases);

/** Runs every finder that the text wakes, and tells `onRun` of each use of a pattern. */
function watch(text, path, onRun) {
  const lower = text.toLowerCase();
  const runs = finders.map((finder) => {
    const hits = [...new Set(finder.keywords.flatMap((keyword) => offsetsOf(lower, keyword.toLowerCase())))];
    return [finder, hits.sort((a, b) => a - b)];
  });
  const { exec } = RegExp.prototype;
  RegExp.prototype.exec = function (subject) {
    const from = this.sticky || this.global ? this.lastIndex : 0;
    const found = exec.call(this, subject);
    const end = found ? found.index + found[0].length : this.sticky ? from : subject.length;
    onRun(this, subject, 1 + end - from);
    return found;
  };
  try {
    for (const [finder, hits] of runs)
      if (hits.length > 0 || finder.appliesTo?.(path)) finder.find({ text, path, hits });
  } finally {
    RegExp.prototype.exec = exec;
  }
}

function offsetsOf(text, word) {
  const offsets = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) offsets.push(at);
  return offsets;
}

test('a pattern that is given the whole text has a limit on every repetition', () => {
  const padding = `${'-'.repeat(99)}\n`.repeat(250);
  const patterns = new Set();
  for (const { text, path } of cases) {
    watch(
      padding + text + padding,
      path,
      ({ source }, subject) => subject.length > padding.length && patterns.add(source),
    );
  }
  expect(patterns.size).toBeGreaterThan(80);
  expect([...patterns].flatMap((source) => faultsOf({ source }).map((fault) => `${fault}: ${source}`))).toEqual([]);
});

function work(unit, size, path) {
  let characters = 0;
  watch(unit.repeat(size / unit.length), path, (_pattern, _subject, read) => {
    characters += read;
  });
  return characters;
}

const grows = (unit, path) => work(unit, 8000, path) > 3 * work(unit, 4000, path) + 1000;

test('twice as many keywords take about twice the work', () => {
  const keywords = [...new Set(finders.flatMap(({ keywords }) => keywords))];
  expect(keywords.flatMap((word) => [word, `${word}="`]).filter((unit) => grows(unit, 'a.yml'))).toEqual([]);
});

test('twice as many of a construct take about twice the work', () => {
  const leaks = cases.filter(({ values }, index) => values.length > 0 && index % 5 === 0);
  expect(leaks.filter(({ text, path }) => grows(text.trimEnd(), path)).map(({ line }) => line)).toEqual([]);
});
