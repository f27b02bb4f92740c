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
  'k.rs': 'const NAME: &str = concat!("A", // half\n    "B");\n',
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
