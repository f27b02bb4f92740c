import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { forkOf, warned } from '../../support/fork.js';
import { cleanfork, folder, open, repository, run } from '../../support/project.js';
import { password } from '../../support/secrets.js';

const FILES = { '.gitignore': '.env*\nloose/\n', 'apps/web/notes.md': 'Notes.\n', 'apps/web/api/package.json': '{}\n' };

function auditOf(source, secret) {
  const copy = repository({ 'notes.md': `Say ${secret}.\n` });
  const { status, json } = cleanfork(['audit', copy.dir, '--source', source.path('apps/web'), '--format', 'json']);
  return [status, json.findings.map(({ rule }) => rule)];
}

test.each([
  ['.env', [1, ['source-secret']]],
  ['apps/.env.local', [1, ['source-secret']]],
  ['apps/other/.env', [0, []]],
])('the audit of a subfolder and the values in %s', (path, expected) => {
  const [source, secret] = [repository(FILES), password()];
  source.write({ [path]: `DB_PASSWORD=${secret}\n` });
  expect(auditOf(source, secret)).toEqual(expected);
});

test('a link above is followed, and one that leads nowhere matters unless it is committed', () => {
  const [source, secret, outside] = [repository(FILES), password(), folder()];
  symlinkSync(outside.path('real'), source.path('.env'));
  expect(auditOf(source, secret)).toEqual([2, []]);
  source.git('add', '--force', '.env');
  expect(auditOf(source, secret)).toEqual([0, []]);
  outside.write({ real: `DB_PASSWORD=${secret}\n` });
  expect(auditOf(source, secret)).toEqual([1, ['source-secret']]);
});

test('the fork of a folder that its repository does not track knows the values above it too', () => {
  const [source, secret] = [repository(FILES), password()];
  source.write({ '.env': `DB_PASSWORD=${secret}\n`, 'loose/notes.md': `Say ${secret}.\n` });
  const { status, fork } = forkOf(open(source.path('loose')));
  expect([status, fork.read('notes.md')]).toEqual([0, 'Say <your-db-password>.\n']);
});

test('the fork tells of each .env whose settings it cannot read', () => {
  const source = repository(FILES);
  for (const path of ['.env', 'apps/web/.env', 'apps/web/api/.env', 'apps/web/log']) run('mkfifo', [source.path(path)]);
  source.write({
    'apps/web/.env.large': '# a comment\n'.repeat(100_000),
    'apps/web/.env.locked': '\0GITCRYPT\0\0\x01\0',
  });
  const { result } = forkOf(open(source.path('apps/web')));
  expect(warned(result, 'unread').sort()).toEqual(['../../.env', '.env', '.env.large', '.env.locked', 'api/.env']);
  expect(result.audit.skipped.map(({ path }) => path).sort()).toEqual(['../../.env', '.env', 'api/.env']);
});
