import { expect, test } from 'vitest';
import { createDetector } from '../../src/detect/detector.js';
import { folder } from '../support/project.js';
import { fill, githubToken, password } from '../support/secrets.js';

const { scanText } = createDetector();
const written = (template, parts) => template.replace(/[«»]/g, (mark) => parts[mark === '«' ? 0 : 1]);
const valuesIn = (path, text) => scanText(text, path).map(({ value }) => value);

const SPLITS = [
  ['a.sh', `PASSWORD='«'"»"\n`],
  ['a.sh', 'PASSWORD="«""»"\n'],
  ['a.sh', `tool --password «'»'\n`],
  ['a.js', `const password = "«" + '»';\n`],
  ['a.py', 'password = (\n    "«"\n    "»"\n)\n'],
];

test.each(SPLITS)('in %s, %j is found though its first part is short', (path, template) => {
  const parts = ['Zk', password()];
  expect(valuesIn(path, written(template, parts))).toEqual([parts.join('')]);
});

test.each(SPLITS)('in %s, %j has the value of a first part that is a finding alone', (path, template) => {
  const parts = [password(), password()];
  expect(valuesIn(path, written(template, parts))).toEqual([parts[0]]);
});

test('a baseline of the first part covers a word in parts', () => {
  const first = password();
  const project = folder({ 'a.sh': `PASSWORD='${first}'\n` });
  project.cleanfork(['scan', '--save-baseline', 'known.json']);
  const longer = folder({ 'a.sh': `PASSWORD='${first}'"${password()}"\n`, 'known.json': project.read('known.json') });
  expect(longer.cleanfork(['scan']).status).toBe(1);
  expect(longer.cleanfork(['scan', '--baseline', 'known.json']).status).toBe(0);
});

const WORDS = ['"«"»', `'«'"»"`, `'«'"'"'»'`, `'«'\\''»'`, `"«"'!'"»"`, '"«"\\!»', `«'!'»`, `"«"'» x'`];

/** A script with each word after a name and after an option, with a short and with a long first part. */
function script() {
  const secrets = [];
  const lines = WORDS.flatMap((word) =>
    ['PASSWORD=', 'tool --password '].flatMap((lead) =>
      ['Zk', '{upper:1}{lower:3}{digit:2}{alnum:10}'].map((first) => {
        // The second part may look like a password by itself.
        const parts = [first, word === WORDS[0] ? 'Gr33n{lower:9}' : '{alnum:20}'].map((part) =>
          fill(part, `${secrets.length}`),
        );
        secrets.push(...parts.filter(({ length }) => length > 2));
        return `${lead}${written(word, parts)} next\n`;
      }),
    ),
  );
  return { text: lines.join(''), secrets };
}

function expectGone(text, secrets) {
  expect(secrets.filter((secret) => text.includes(secret.slice(4)))).toEqual([]);
  const word = /^(?:PASSWORD=|tool --password )(?:"[^"]*"|'[^']*'|\\.|[\w]+)+ next$/;
  expect(text.split('\n').filter((line) => line && !word.test(line))).toEqual([]);
}

test("redact takes every part of a shell's word, and leaves its quotes in pairs", () => {
  const { text, secrets } = script();
  const project = folder({ 'a.sh': text });
  const { status, output } = project.cleanfork(['redact', '--yes']);
  expect(status).toBe(0);
  expect(secrets.filter((secret) => output.includes(secret.slice(4)))).toEqual([]);
  expectGone(project.read('a.sh'), secrets);
  expect(project.cleanfork(['scan']).status).toBe(0);
});

test('so does a fork', () => {
  const { text, secrets } = script();
  const project = folder({ 'private/a.sh': text });
  expect(project.cleanfork(['fork', 'private', 'public', '--author', 'A <a@example.com>']).status).toBe(0);
  expectGone(project.read('public/a.sh'), secrets);
});

test('redact leaves no string open where a token runs from one kind of quote to another', () => {
  const token = githubToken();
  const project = folder({ 'a.js': `use("${token.slice(0, 20)}" + '${token.slice(20)}&page=2');\n` });
  expect(project.cleanfork(['redact', '--yes']).status).toBe(0);
  expect(project.read('a.js')).toBe(`use("REDACTED" + 'REDACTED&page=2');\n`);
});

test.each(["b'«»'", 'r"«»"', '"""«»"""', "u'''«»'''"])('%s in a manual is one string, and keeps its quotes', (form) => {
  const value = fill('{alnum:24}');
  const [before, after] = `configure(SECRET_KEY=${form}, debug=True)\n`.split('«»');
  const matches = createDetector().scanText(before + value + after, 'docs/setup.rst');
  expect(matches.map(({ start, end, encoding }) => [start, end, encoding])).toEqual([
    [before.length, before.length + value.length, undefined],
  ]);
});
