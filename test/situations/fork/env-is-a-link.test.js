import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { forkOf, leaked, warned } from '../../support/fork.js';
import { cleanfork, folder, open, repository, run } from '../../support/project.js';
import { password } from '../../support/secrets.js';

/** A project whose notes repeat a password that only a file outside it shows to be one. */
function linked(link, target, { tracked = false } = {}) {
  const secret = password();
  const settings = `DB_PASSWORD=${secret}\n# never copied\n`;
  const outside = folder({ real: settings, 'shared/.env': settings });
  const source = repository({ '.gitignore': '.env\nlocal/\nsecrets\n', 'app/notes.md': `Say ${secret}.\n` });
  mkdirSync(dirname(source.path(link)), { recursive: true });
  symlinkSync(outside.path(target), source.path(link));
  if (tracked) source.git('add', '--force', link);
  source.commit();
  return { secret, source, outside };
}

const auditOf = (copy, source) => cleanfork(['audit', copy.dir, '--source', source.dir, '--format', 'json']);

test.each([
  ['an ignored link', '.env', 'real', {}],
  ['a committed link', '.env', 'real', { tracked: true }],
  ['a link in an ignored folder', 'local/.env', 'real', {}],
  ['a linked folder', 'secrets', 'shared', {}],
])('the fork and the audit each know the values behind %s', (_name, link, target, options) => {
  const { secret, source } = linked(link, target, options);
  const { status, fork } = forkOf(source);
  expect([status, fork.read('app/notes.md')]).toEqual([0, 'Say <your-db-password>.\n']);
  expect(leaked(fork, [secret, 'never copied'])).toEqual([]);
  const audited = auditOf(repository({ 'notes.md': `Say ${secret}.\n` }), source);
  expect([audited.status, audited.json.findings.map(({ rule }) => rule)]).toEqual([1, ['source-secret']]);
});

test('the fork of a subfolder knows the values of a linked .env above it', () => {
  const { source } = linked('.env', 'real');
  expect(forkOf(open(source.path('app')), ['--no-audit']).fork.read('notes.md')).toBe('Say <your-db-password>.\n');
});

test.each(['gone', 'pipe'])('an ignored link that cannot be read makes the result incomplete: %s', (target) => {
  const { source, outside } = linked('.env', target);
  run('mkfifo', [outside.path('pipe')]);
  const { status, result } = forkOf(source);
  expect([status, warned(result, 'unread')]).toEqual([2, ['.env']]);
  expect(result.audit.skipped).toMatchObject([{ path: '.env', reason: expect.stringContaining('cannot be read') }]);
});

test('a committed link that leads nowhere, as in a fresh clone, is only named', () => {
  const { status, result } = forkOf(linked('.env', 'gone', { tracked: true }).source);
  expect([status, warned(result, 'unread')]).toEqual([0, ['.env']]);
  expect(result.audit.skipped).toMatchObject([{ path: '.env' }]);
});

test('an update stops when the file behind the link has gone', () => {
  const { source, outside } = linked('.env', 'real');
  const { fork } = forkOf(source, ['--no-audit']);
  rmSync(outside.path('real'));
  const { status, stderr } = forkOf(source, ['--update'], { target: fork.dir });
  expect([status, stderr]).toEqual([2, expect.stringContaining('only from .env')]);
});
