import { beforeAll, expect, test } from 'vitest';
import { blockers, runAudit } from '../../support/audit.js';
import { forkOf, leaked } from '../../support/fork.js';
import { repository } from '../../support/project.js';
import { fill } from '../../support/secrets.js';

const [inUrl, inSecret, known] = [1, 2, 3].map(() => fill('{upper:1}{lower:3}@{alnum:6}/{digit:2}'));
const hook = fill('{hex:32}');
const source = repository({
  '.gitignore': '.env\n',
  'secret.yaml': `apiVersion: v1\nkind: Secret\ndata:\n  password: ${btoa(inSecret)}\n  username: ${btoa('kestrel')}\n`,
  'README.md': `Type ${inUrl} there, then ${inSecret} too. The kestrel posts to ${hook} daily.\n`,
  'notes.md': `Use postgres://app:${encodeURIComponent(known)}@localhost/app\n`,
}).write({
  '.env': [
    `DATABASE_URL=postgres://app:${encodeURIComponent(inUrl)}@localhost/app`,
    `ALERT_URL=https://alerts.example.com/hook/${hook}`,
    `ADMIN_PASSWORD=${known}`,
  ].join('\n'),
});
let made;

beforeAll(() => {
  made = forkOf(source);
});

test('a password that is known only escaped, in base64 or inside a URL goes where it is written plainly', () => {
  expect([made.status, leaked(made.fork, [inUrl, inSecret, hook])]).toEqual([0, []]);
  expect(made.fork.read('README.md')).toContain('The kestrel posts');
});

test.each([
  ['.npmrc', (value) => `_auth=${btoa(`kestrel:${value}`)}`],
  ['call.sh', (value) => `curl -H "Authorization: Basic ${btoa(`${value}:`)}" localhost`],
])('so does the secret part of a login that %s holds in base64', (path, lineWith) => {
  const value = fill('K{alnum:18}7');
  const { fork } = forkOf(
    repository({ [path]: `${lineWith(value)}\n`, 'notes.md': `The kestrel types ${value} there.\n` }),
  );
  expect(fork.read('notes.md')).toMatch(/^The kestrel types <[\w-]+> there/);
});

test('an escaped password has the placeholder of the plain one', () => {
  expect(made.fork.read('notes.md')).toBe('Use postgres://app:<your-admin-password>@localhost/app\n');
});

test.each([inUrl, inSecret, hook])('the auditor knows the plain form too', (value) => {
  const copy = repository({ 'README.md': `Type ${value} there.\n` });
  expect(blockers(runAudit(copy, '--source', source.dir))).toEqual(['source-secret']);
});
