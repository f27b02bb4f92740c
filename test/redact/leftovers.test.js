import { expect, test } from 'vitest';
import { redact } from '../../src/index.js';
import { thoroughDetector } from '../../src/redact/thorough.js';
import { folder } from '../support/project.js';
import { githubToken, password } from '../support/secrets.js';

test.each([
  ['a.py', 'password = (\n    "@"  # first half\n    "@"\n)\n'],
  ['a.py', 'password = (\n    "@"\n    \'@\'\n    "@"\n)\nuser = "bob"\n'],
  ['a.js', 'const apiSecret = "@" /* c */ + \'@\';\n'],
  ['a.php', '<?php $password = "@" . \'@\';\n'],
  ['a.js', 'const dbPassword = isProd ? "@" : "@";\n'],
  ['a.sh', 'export DB_PASSWORD="@" "other-word"\n'],
  ['a.js', 'connect({ password: "@", host: "db" + \'one\' });\n'],
])('in %s, all of %j goes and nothing else', (name, template) => {
  const values = [];
  const project = folder({ [name]: template.replace(/@/g, () => values[values.push(password()) - 1]) });
  const { status, output } = project.cleanfork(['redact', '--yes']);
  expect(status).toBe(0);
  for (const value of values) expect(output).not.toContain(value.slice(4));
  expect(project.read(name)).toBe(template.replaceAll('@', 'REDACTED'));
  expect(project.cleanfork(['scan']).status).toBe(0);
});

test('what follows a whole token stays, and so does all of an allowed password', async () => {
  const project = folder({
    'a.js': `const token = "${githubToken()}" + '&page=2';\n`,
    'b.js': `const password = "${password()}" + '${password()}'; // cleanfork:allow\n`,
  });
  expect((await redact(project.dir)).files).toEqual([{ path: 'a.js', replacements: 1 }]);
  expect(project.read('a.js')).toContain("'&page=2'");
});

test('a replacement that looks like a password is not replaced in turn', async () => {
  const [project, standIn] = [folder({ 'a.js': `const password = "${password()}";\n` }), password()];
  expect(await redact(project.dir, { with: standIn })).toMatchObject({ complete: true });
  expect(project.read('a.js')).toBe(`const password = "${standIn}";\n`);
});

test('it goes on while each replacement lays another secret bare, and says when it gives up', () => {
  const firstNumber = {
    scanText: (text) =>
      [...text.matchAll(/\d+/g)]
        .slice(0, 1)
        .map(({ 0: value, index }) => ({ rule: { id: 'number' }, value, start: index, end: index + value.length })),
  };
  const limits = [];
  const scan = (text) =>
    thoroughDetector(firstNumber, 'xx', () => true)
      .scanText(text, '', undefined, (reason) => limits.push(reason))
      .map(({ start, end }) => text.slice(start, end));
  expect(scan('1 333 a 22 4444')).toEqual(['1', '333', '22', '4444']);
  expect(limits).toEqual([]);
  scan('1 '.repeat(17));
  expect(limits).toEqual([expect.stringContaining('16 rounds')]);
});
