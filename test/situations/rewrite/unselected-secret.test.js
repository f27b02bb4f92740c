import { expect, test } from 'vitest';
import { listFile } from '../../support/history.js';
import { repository } from '../../support/project.js';
import { password } from '../../support/secrets.js';

const value = password();
const tail = value.slice(-9);

/** Only the .env, which has since been deleted, shows that the value is a password. */
function leaky() {
  const project = repository({ '.env': `DB_PASSWORD=${value}\n` });
  project.git('rm', '-q', '.env');
  project.commit({ 'n.md': `open db.heronworks.internal with ${value}\n`, [`dump-${value}.txt`]: 'x' });
  project.git('branch', `try-${value}`);
  return project;
}

test.each([
  ['--internal', () => ['--internal']],
  ['--replace-text', () => ['--replace-text', listFile('open==>visit')]],
  ['a line that hits a part of it', () => ['--replace-text', listFile(`${value.slice(0, 5)}==>x`)]],
  ['--remove-path', () => ['--remove-path', '*.txt']],
  ['--mailmap', () => ['--mailmap', listFile('New <new@example.com> <test@example.com>')]],
])('a password that is not selected is masked all the same, with %s', (_name, flags) => {
  const project = leaky();
  for (const mode of [[], ['--format', 'json'], ['--apply']]) {
    const { output } = project.cleanfork(['rewrite', ...flags(), ...mode]);
    expect(output).toContain('refs/heads/main');
    expect(output).not.toContain(tail);
  }
  expect(project.cleanfork(['rewrite', ...flags(), '--reveal']).stdout).toContain(value);
});

test.each(['text', 'json'])('and in what an applied rewrite prints as %s', (format) => {
  const { status, output } = leaky().cleanfork([
    'rewrite',
    '--remove-path',
    '*.txt',
    '--apply',
    '--yes',
    '--format',
    format,
  ]);
  expect(status).toBe(0);
  expect(output).toContain('dump-');
  expect(output).toContain('push.sh');
  expect(output).not.toContain(tail);
});

test('and in a refusal', () => {
  const project = leaky().write({ [`dump-${value}.txt`]: 'edited' });
  const { stderr } = project.cleanfork(['rewrite', '--apply', '--yes']);
  expect(stderr).toMatch(/uncommitted changes.*dump-/);
  expect(stderr).not.toContain(tail);
});

test('and in the push commands, which the script has in full', () => {
  const project = leaky();
  const { stdout } = project.cleanfork(['rewrite', '--replace-text', listFile('heronworks'), '--apply', '--yes']);
  expect(stdout).toMatch(/sh .*push\.sh/);
  expect(stdout).not.toContain(tail);
  expect(project.read('.git/cleanfork/push.sh')).toContain(`refs/heads/try-${value}`);
});
