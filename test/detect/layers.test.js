import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { searchEscapes } from '../../src/detect/decode/escape-search.js';
import { escapePattern } from '../../src/detect/decode/unescape.js';
import { createDetector } from '../../src/detect/detector.js';
import { createPrefilter } from '../../src/detect/prefilter.js';
import { BLOCK_SIZE, KEYWORD_TABLE_COUNT } from '../../src/kernel/layout.js';
import { SIGNS } from '../../src/kernel/sign-list.js';
import { githubToken, password } from '../support/secrets.js';

const detector = createDetector();
const token = githubToken();
const base64 = (text) => Buffer.from(text).toString('base64');
const each = (write) => (text) => Array.from(text, (character) => write(character.charCodeAt(0))).join('');
const hex = (code, width) => code.toString(16).padStart(width, '0');

const ENCODERS = {
  base64,
  hex: each((code) => hex(code, 2)),
  url: each((code) => `%${hex(code, 2)}`),
  unicode: each((code) => `\\u${hex(code, 4)}`),
  html: each((code) => `&#${code};`),
};

test('a token is found through any stack of encodings, with the span and the names of its layers', () => {
  const property = fc.property(
    fc.array(fc.constantFrom(...Object.keys(ENCODERS)), { minLength: 1, maxLength: 3 }),
    (names) => {
      const written = names.reduceRight((text, name) => ENCODERS[name](text), token);
      const found = detector.scanText(`see "${written}" here`, 'a.txt');
      expect(found).toMatchObject([{ value: token, start: 5, end: 5 + written.length, encoding: names.join('+') }]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 80 });
});

test.each([
  ['after a prefix that shifts it', (text) => `/api/v${base64(`key ${text}`)}`],
  ['wrapped', (text) => base64(`${'words '.repeat(8)}${text} more`).replace(/.{64}/g, '  $&\r\n')],
  ['URL-safe', (text) => Buffer.from(`???>>>${text}`).toString('base64url')],
  ['of UTF-16', (text) => base64(Buffer.from(`$t = "${text}"`, 'utf16le'))],
  ['of gzip', (text) => base64(gzipSync(`${'a '.repeat(99)}${text}`))],
  ['of a binary', (text) => base64(Buffer.concat([Buffer.alloc(500, 0xfe), Buffer.from(text), Buffer.alloc(500, 1)]))],
])('base64 %s is decoded', (_name, write) => {
  expect(detector.scanText(write(token), 'a.txt').map(({ value }) => value)).toEqual([token]);
});

test('a password is found in JSON inside JSON and in an encoded URL', () => {
  const value = password();
  for (const text of [
    JSON.stringify({ body: JSON.stringify({ password: value }) }),
    encodeURIComponent(`postgres://app:${value}@db/app`),
  ]) {
    expect(detector.scanText(text, 'a.log').map((match) => [match.value, text.slice(match.start, match.end)])).toEqual([
      [value, value],
    ]);
  }
});

test('text that is encoded past the limit is reported as not read', () => {
  const reasons = [];
  detector.scanText(`%${'25'.repeat(30)}41`, 'a.txt', undefined, (reason) => reasons.push(reason));
  expect(reasons).toEqual([expect.stringContaining('more than 24 times')]);
});

test('the prefilter finds what a plain search finds', () => {
  const word = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom(...'aAbq1_é\u0161\u04e9'), minLength, maxLength });
  const lower = (text) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const property = fc.property(fc.array(word(3, 6), { maxLength: 30 }), word(0, 200), (keywords, text) => {
    const found = [];
    createPrefilter(keywords)(text, { start: 0, end: text.length }, (index, offset) =>
      found.push(`${offset} ${index}`),
    );
    const expected = [...text].flatMap((_, offset) =>
      keywords.flatMap((keyword, index) =>
        lower(text).startsWith(lower(keyword), offset) ? [`${offset} ${index}`] : [],
      ),
    );
    expect(found.sort()).toEqual(expected.sort());
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('the prefilter passes over a keyword only where its line has none of its signs after it', () => {
  const [keywords, signs] = [
    ['key', 'key', 'keys', '@ke'],
    [['|'], undefined, [`"'`, '('], ['@']],
  ];
  const search = createPrefilter(keywords, signs);
  const found = (text, granted) => {
    const hits = [];
    search(text, { start: 0, end: text.length }, (index, offset) => hits.push([index, offset]), granted);
    return hits;
  };
  const unit = fc.constantFrom('key', ...`s|'"(@ \n\u017c`);
  const property = fc.property(fc.string({ unit, maxLength: 40 }), (text) => {
    const all = [...text].flatMap((_, at) =>
      keywords.flatMap((word, i) => (text.startsWith(word, at) ? [[i, at]] : [])),
    );
    const hasSign = ([index, at]) =>
      !signs[index] || [...signs[index].join('')].some((sign) => text.slice(at).split('\n')[0].includes(sign));
    expect(found(text, SIGNS)).toEqual(all);
    expect(found(text)).toEqual(all.filter(hasSign));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect(found(`key${' '.repeat(BLOCK_SIZE)}|`)).toContainEqual([0, 0]);
});

test('the prefilter finds keywords in order across its blocks, and only those that start in the range', () => {
  const keywords = ['key', 'pass', 'secret', 'convertto-securestring'];
  const search = createPrefilter(keywords);
  for (let offset = BLOCK_SIZE - 40; offset < BLOCK_SIZE + 5; offset++) {
    // The last word is "key" only if the high bytes are dropped.
    const text = `${'.'.repeat(offset)}${keywords.join('')} \u016b\u0165\u0179`;
    const within = (range) => {
      const found = [];
      search(text, range, (index, at) => found.push([index, at - offset]));
      return found;
    };
    const all = [0, 3, 7, 13].map((at, index) => [index, at]);
    expect(within({ start: 0, end: text.length })).toEqual(all);
    expect(within({ start: offset + 1, end: offset + 8 })).toEqual(all.slice(1, 3));
  }
});

test.each([false, true])('the search for escapes finds what their pattern finds (loose: %s)', (loose) => {
  const unit = fc.constantFrom(...'\\%&#;xu4aC3n"[m\x1b', 'amp');
  const property = fc.property(fc.string({ unit, maxLength: 60 }), (text) => {
    const found = [];
    for (const search = searchEscapes(text, loose); search.next(); ) found.push([search.start, search.end]);
    expect(found).toEqual([...text.matchAll(escapePattern(loose))].map((m) => [m.index, m.index + m[0].length]));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('each list of keywords keeps its own, when there are more lists than tables', () => {
  const words = Array.from({ length: 2 * KEYWORD_TABLE_COUNT + 1 }, (_, index) => `${'abcdefghijklmnop'[index]}word`);
  const searches = words.map((word) => createPrefilter([word]));
  const text = words.join(' ');
  for (const index of [...words.keys(), ...words.keys()]) {
    const offsets = [];
    searches[index](text, { start: 0, end: text.length }, (_keyword, offset) => offsets.push(offset));
    expect(offsets).toEqual([index * 6]);
  }
});

test.each([
  ['base64', `"${base64(token)}"`],
  ['hex', `"${ENCODERS.hex(token)}"`],
  ['two literals', `"${token.slice(0, 20)}" +  "${token.slice(20)}"`],
])('a token in %s is found wherever the end of a block cuts it', (_name, written) => {
  for (let offset = BLOCK_SIZE - written.length - 2; offset <= BLOCK_SIZE; offset++) {
    const found = detector.scanText(`${'.'.repeat(offset)}${written};`, 'a.js');
    expect(found.map(({ value }) => value)).toEqual([token]);
  }
});

test('a token is found in a run of base64 that is several blocks long', () => {
  for (const before of [49_120, 49_140, 49_151, 120_000]) {
    const bytes = Buffer.concat([Buffer.alloc(before, 0xfe), Buffer.from(` ${token} `), Buffer.alloc(60_000, 0xfe)]);
    expect(detector.scanText(base64(bytes), 'a.txt').map(({ value }) => value)).toEqual([token]);
  }
});
