import fc from 'fast-check';
import { expect, test } from 'vitest';
import { acceptsVariables, loadingAdvice, parameterize, stillParses } from '../../../src/fork/syntax/index.js';
import { edit, edited } from './marked.js';

const spanOf = (text, part) => ({ start: text.indexOf(part), end: text.indexOf(part) + part.length });
const holeAt = (text, part, variable = 'KEY') => ({ ...spanOf(text, part), variable, placeholder: '<your-key>' });

test('plain edits move the holes, and a warning names the line of the result', async () => {
  const text = "// drop\n// drop\nf('me:zq1@corp');\nrequire('zq2');\n";
  const edits = [
    { ...spanOf(text, '// drop\n// drop\n'), text: '' },
    { ...spanOf(text, 'zq1@corp'), start: text.indexOf('@'), text: '@example.com' },
  ];
  const result = await parameterize(text, 'a.js', [holeAt(text, 'zq2'), holeAt(text, 'zq1')], edits);
  expect(result.text).toBe("f(`me:${process.env.KEY || ''}@example.com`);\nrequire('<your-key>');\n");
  expect(result.outcomes.map(({ kind }) => kind)).toEqual(['placeholder', 'variable']);
  expect(result.warnings.map(({ line }) => line)).toEqual([2]);
});

test('no part of overlapping holes and edits stays', async () => {
  const text = 'a 123456789 b';
  const edits = [{ ...spanOf(text, '6789'), text: '!' }];
  const result = await parameterize(text, 'a.md', [holeAt(text, '1234'), holeAt(text, '3456')], edits);
  expect(result.text).toBe('a <your-key>! b');
});

test('a hole without a variable gets a valid placeholder and a warning', async () => {
  const text = 'A=zq\n';
  const result = await parameterize(text, 'a.sh', [{ ...spanOf(text, 'zq'), placeholder: '<your-key>' }]);
  expect([result.text, result.warnings]).toMatchObject(["A='<your-key>'\n", [{ line: 1 }]]);
});

test('where even the placeholder would not parse, a bare word stands in, and the rest reads variables', async () => {
  expect(await edited('a.js', "f('«zq»', «zq»);")).toBe("f(process.env.V1 || '', _your_key_);");
});

test('a file that cannot be saved loses its secret all the same, with a warning', async () => {
  const text = '{"a": ["zq", "b"], "c": 1}';
  const result = await parameterize(text, 'a.json', [holeAt(text, 'zq", "b"]')]);
  expect(result.text).not.toContain('zq');
  expect(result.warnings.at(-1).message).toContain('may no longer parse');
});

test('syntax that the parser lacks does not hold back an edit elsewhere', async () => {
  expect((await edit('a.py', 'def f[T](a: T): ...\ntry: f(1)\nexcept* E: ...\n\nf("«zq»")\n')).env).toEqual({
    V1: 'zq',
  });
});

test.each([
  ['a.js', 'f(1)', 'f(1'],
  ['a.py', 'a = 1\n', 'a = <b>\n'],
  ['a.go', 'package a\nvar A = true\nvar B = 1\n', 'package a\nvar A = true\nvar B = <b>\n'],
  ['a.sh', 'echo "a"', 'echo "a'],
  ['a.rb', 'p "a"', 'p "a'],
  ['a.json', '{"a": 1}', '{"a": b}'],
  ['a.yml', 'a: b\n', 'a: b: c\n'],
  ['a.toml', 'a = 1', 'a = b'],
  ['a.xml', '<a>b</a>', '<a><b></a>'],
])('a broken %s is noticed, unless it was broken before', async (path, good, bad) => {
  expect(await stillParses(good, bad, path)).toBe(false);
  expect(await stillParses(bad, `${bad}\n`, path)).toBe(true);
});

test('a host is told from a mention of it', async () => {
  const text = "// See wiki.corp\nconnect('db.corp');\n";
  const spans = [spanOf(text, 'wiki.corp'), spanOf(text, 'db.corp')];
  expect(await acceptsVariables(text, 'a.js', spans)).toEqual([false, true]);
  expect(await acceptsVariables(text, 'a.md', spans)).toEqual([false, false]);
});

test('each stack is explained once', () => {
  const advice = loadingAdvice(['a.js', 'b.ts', 'compose.yaml', '.github/workflows/ci.yml', 'bin/run']);
  expect(advice.map(({ stack }) => stack)).toEqual([
    'Node.js',
    'Docker Compose',
    'GitHub Actions',
    'Scripts and tools',
  ]);
});

test('any string of JavaScript keeps its value, whatever part of it goes', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a\\`$"\'{}\n\u00e9 '), maxLength: 6 });
  const written = (value) => JSON.stringify(value).slice(1, -1);
  await fc.assert(
    fc.asyncProperty(text, text, text, async (head, secret, tail) => {
      const result = await edit('a.js', `const a = "${written(head)}«zq${written(secret)}»${written(tail)}";`);
      const value = new Function('process', `${result.text} return a;`)({ env: result.env });
      expect(value).toBe(`${head}zq${secret}${tail}`);
    }),
    { seed: 1, numRuns: 200 },
  );
});
