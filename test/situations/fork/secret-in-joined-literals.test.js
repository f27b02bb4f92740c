import { parse } from 'dotenv';
import { expect, test } from 'vitest';
import { forkOf, leaked } from '../../support/fork.js';
import { folder, isInstalled, repository, run } from '../../support/project.js';
import { password } from '../../support/secrets.js';

/** Each program prints the string that it makes of A and B, and gives it the name NAME. */
const PROGRAMS = {
  'a.py': 'NAME = "A" + "B"\nprint(NAME)\n',
  'b.py': 'NAME = ("A"  # the "first" half\n        "B")\nprint(NAME)\n',
  'c.js': "const NAME = 'A' + // it's half\n  'B';\nconsole.log(NAME);\n",
  'd.rb': 'NAME = "A" + # half\n  "B"\nputs NAME\n',
  'e.php': "<?php\n$NAME = 'A' // half\n  . 'B';\necho $NAME, PHP_EOL;\n",
  'f.sh': 'NAME="A"\\\n"B"\necho "$NAME"\n',
  'g.go': 'package main\n\nvar NAME = "A" + // half\n\t"B"\n',
  'H.java': 'class H {\n  String NAME = "A" // half\n    + "B";\n}\n',
  'i.kt': 'val NAME = "A" + // half\n  "B"\n',
  'J.cs': 'class J {\n  string NAME = "A" // half\n    + "B";\n}\n',
  'k.rs': 'fn main() {\n  let NAME = concat!("A", // half\n    "B");\n}\n',
};
const RUNNERS = { py: 'python3', js: 'node', rb: 'ruby', php: 'php', sh: 'sh' };

function expectGoneWhole(programs, name, withEnv) {
  const cases = Object.entries(programs).map(([path, text]) => ({ path, text, A: password(), B: password() }));
  const written = cases.map((each) => [
    each.path,
    each.text.replace(/\b[AB]\b/g, (half) => each[half]).replaceAll('NAME', name),
  ]);
  const source = repository(Object.fromEntries(written));
  if (withEnv) source.write({ '.env': cases.map(({ A, B }, index) => `DB${index}_PASSWORD=${A}${B}\n`).join('') });
  const values = folder();
  const { status, result, fork } = forkOf(source, ['--values-out', values.path('real.env')]);
  expect(cases.filter(({ A, B }) => leaked(fork, [A, B]).length > 0).map(({ path }) => path)).toEqual([]);
  expect([status, result.warnings.map(({ path }) => path).filter((path) => !path.endsWith('.rs'))]).toEqual([0, []]);
  for (const { path, A, B } of cases) {
    const runner = RUNNERS[path.split('.')[1]];
    if (!runner || !isInstalled(runner)) continue;
    expect(run(runner, [fork.path(path)], { env: parse(values.read('real.env')) }).stdout, path).toBe(`${A}${B}\n`);
  }
}

test('a password that only the .env shows to be one goes whole', () => {
  expectGoneWhole(PROGRAMS, 'x', true);
});

test('a key goes whole, whatever comments and quotes lie between its parts', () => {
  const harder = {
    'l.py': 'NAME = ("A"  # one\n  # two\n  # three\n  \'B\')\nprint(NAME)\n',
    'm.py': 'NAME = (b"A"  # one\n  b\'B\' b"")\nprint(NAME.decode())\n',
    'n.js': 'const NAME = "A" /* half */ + `B`;\nconsole.log(NAME);\n',
    'o.ts': "export const NAME = 'A' +\n  /** half */\n  'B';\n",
    'p.rb': 'NAME = "A" + # half\n  \'B\'\nputs NAME\n',
    'q.php': '<?php\n$NAME = \'A\' /* half */ . "B";\necho $NAME, PHP_EOL;\n',
    'r.go': 'package other\n\nconst NAME = "A" + /* half */ `B`\n',
    'S.java': 'class S {\n  String NAME = "A" /* half */ + "B";\n}\n',
    't.kt': 'val NAME = "A" /* half */ + "B"\n',
    'U.cs': 'class U {\n  string NAME = "A" /* half */ + @"B";\n}\n',
    'v.rs': 'fn main() {\n  let NAME = concat!("A", /* half */ "B");\n}\n',
    'w.sh': 'NAME=\'A\'"B"\necho "$NAME"\n',
    'x.sh': 'NAME="A"\\\n\'B\'\necho "$NAME"\n',
  };
  expectGoneWhole({ ...PROGRAMS, ...harder }, 'api_key', false);
});

test('what only stands beside a secret stays', () => {
  const key = password();
  const { fork } = forkOf(
    repository({
      'a.py': `api_key = "${key}"\n"""Rotated."""\n`,
      'b.js': `const url = 'redis://:' + '${key}' + '@localhost';\nconst id = '${key}' /* salt */ + "x".repeat(3);\n`,
    }),
    ['--no-audit'],
  );
  expect(fork.read('a.py')).toContain('"API_KEY", "")\n"""Rotated."""\n');
  expect(fork.read('b.js')).toMatch(/\+ '@localhost';\n.*\+ "x".repeat\(3\);/);
});
