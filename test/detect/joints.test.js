import { expect, test } from 'vitest';
import { fill } from '../../fixtures/fill.js';
import { createDetector } from '../../src/detect/detector.js';

const token = fill('ghp_{alnum:36}');
const [head, tail] = [token.slice(0, 22), token.slice(22)];
const found = (text, path) =>
  createDetector()
    .scanText(text, path)
    .map(({ value }) => value);

test.each([
  ['a.js', `const token = '${head}' +\r\n  '${tail}';`],
  ['a.py', `use("${head}"\n    "${tail}")`],
  ['b.py', `use("${head}"  # the "first" half\r\n    # and the rest\r\n    "${tail}")`],
  ['c.js', `use('${head}' + // one\n  '${tail}');`],
  ['d.js', `use('${head}' // one\n  + '${tail}');`],
  ['e.js', `use("${head}" /* one */ + \`${tail}\`);`],
  ['c.py', `use("${head}" '${tail}')`],
  ['b.js', `use('${head}'\u3000+\u00a0'${tail}');`],
  ['a.php', `use('${head}' . '${tail}');`],
  ['a.rs', `use(concat!("${head}", "${tail}"));`],
  ['a.sh', `use "${head}"\\\n"${tail}"`],
  ['a.properties', `a=${head}\\\n    ${tail}`],
])('a token that %s joins from two parts is found whole', (path, text) => {
  expect(found(text, path)).toEqual([token]);
});

test.each([
  ['a.py', 'password = "«" + "»"'],
  ['a.c', 'const char *password = "«" /* and */ "»";'],
  ['a.rs', 'const PASSWORD: &str = concat!("«", "»");'],
])('a password in %s is found with its second half', (path, text) => {
  const [first, second] = [fill('X{alnum:9}7'), fill('q{alnum:9}')];
  expect(found(text.replace('«', first).replace('»', second), path)).toEqual([first + second]);
});

test.each([
  ['a.sh', `use "${head}" "${tail}"`],
  ['a.rs', `use("${head}", "${tail}");`],
])('two arguments in %s stay two', (path, text) => {
  expect(found(text, path)).toEqual([]);
});
