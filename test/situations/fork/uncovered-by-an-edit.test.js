import { parse } from 'dotenv';
import { expect, test } from 'vitest';
import { forkOf, leaked, warned } from '../../support/fork.js';
import { folder, repository, run } from '../../support/project.js';
import { password } from '../../support/secrets.js';

const choosing = (first, second) =>
  `const isProd = false;\nconst smtpPassword = isProd ? "${first}" : "${second}";\nconsole.log(smtpPassword);\n`;

test('a secret that shows only after an edit gets a variable, and goes from the other files', () => {
  const [first, second] = [password(), password()];
  const source = repository({ 'README.md': `Say ${second}.\n`, 'a.js': choosing(first, second) });
  const values = folder();
  const { status, result, fork } = forkOf(source, ['--values-out', values.path('real.env')]);
  expect([status, result.warnings, leaked(fork, [first, second])]).toEqual([0, [], []]);
  const env = parse(values.read('real.env'));
  expect(Object.keys(env).sort()).toEqual(['SMTP_PASSWORD', 'SMTP_PASSWORD_2']);
  expect(run('node', [fork.path('a.js')], { env }).stdout).toBe(`${second}\n`);

  const before = fork.read('a.js');
  source.write({ 'more.md': 'More.\n' });
  source.commit();
  expect([forkOf(source, ['--update'], { target: fork.dir }).status, fork.read('a.js')]).toEqual([0, before]);
});

test('a placeholder in settings that a program loads has a warning, and one in an example has none', () => {
  const settings = `FLASK_APP=app\nSECRET_KEY=${password()}\n`;
  const { result } = forkOf(repository({ '.flaskenv': settings, '.env.example': settings }), ['--no-audit']);
  expect(warned(result, 'placeholder')).toEqual(['.flaskenv:2']);
});
