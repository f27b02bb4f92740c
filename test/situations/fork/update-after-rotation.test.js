import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { forkOf, leaked } from '../../support/fork.js';
import { repository } from '../../support/project.js';
import { password } from '../../support/secrets.js';

test('a password that was rotated, or moved out of the code, stays out of the README that still has it', () => {
  const [rotated, moved] = [password(), password()];
  const source = repository({
    '.gitignore': '.env\n',
    'db.js': `export const dbPassword = '${moved}';\n`,
    'README.md': `Say ${rotated} and then "${moved}".\n`,
  }).write({ '.env': `DOOR_PASSWORD=${rotated}\n` });
  const { fork } = forkOf(source, ['--no-audit']);
  source.commit({
    '.env': `DOOR_PASSWORD=${password()}\n`,
    'db.js': 'export const dbPassword = process.env.DB_PASSWORD;\n',
  });
  for (const release of ['second', 'third']) {
    source.commit({ 'NEWS.md': `The ${release} release.\n` });
    expect(forkOf(source, ['--update', '--no-audit'], { target: fork.dir }).status).toBe(0);
    expect(fork.read('README.md')).toBe('Say <your-door-password> and then "<your-db-password>".\n');
  }
});

test('a password stays out when its file is deleted and it turns up, unmarked, in a new or a changed file', () => {
  const [first, second, phrase] = [password(), password(), `${password()} ${password()}`];
  const source = repository({
    'a.py': `db_password = '${first}'\nmail_password = '${second}'\nkey_passphrase = '${phrase}'\n`,
    'notes.md': 'Notes.\n',
  });
  const { fork } = forkOf(source, ['--no-audit']);
  rmSync(source.path('a.py'));
  source.commit({ 'db.py': `connect(host, '${first}')\n` });
  expect(forkOf(source, ['--update'], { target: fork.dir }).status).toBe(0);
  expect(fork.read('db.py')).toContain("connect(host, os.environ.get('DB_PASSWORD', ''))");
  source.commit({ 'notes.md': `Notes.\nSay ${second}, then ${phrase}.\n` });
  expect(forkOf(source, ['--update'], { target: fork.dir }).status).toBe(0);
  expect(leaked(fork, [first, second, phrase])).toEqual([]);
});

test('a password is still sought after its variable has gone to the next one', () => {
  const old = password();
  const source = repository({ 'a.py': `db_password = '${old}'\n` });
  const { fork } = forkOf(source, ['--no-audit']);
  for (const change of [{ 'a.py': `db_password = '${password()}'\n` }, { 'NEWS.md': `It was ${old}.\n` }]) {
    source.commit(change);
    expect(forkOf(source, ['--update', '--no-audit'], { target: fork.dir }).status).toBe(0);
    expect(fork.read('a.py')).toContain("'DB_PASSWORD'");
  }
  expect(leaked(fork, [old])).toEqual([]);
});

test('where too much is new to search it all, the update says so', () => {
  const old = password();
  const source = repository({ 'a.py': `db_password = '${old}'\n` });
  const { fork } = forkOf(source, ['--no-audit']);
  const rows = Array.from({ length: 110_000 }, (_, row) => `${row}`.padStart(old.length, '0'));
  source.commit({ 'a.py': '', 'rows.txt': rows.join('\n') });
  const { result } = forkOf(source, ['--update', '--no-audit'], { target: fork.dir });
  expect(result.warnings).toMatchObject([{ kind: 'lost-value', message: expect.stringContaining('too much is new') }]);
});
