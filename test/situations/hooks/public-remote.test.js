import { expect, test } from 'vitest';
import { expectBlocked, expectPassed, hooked, leak, remote } from '../../support/hooks.js';
import { githubToken } from '../../support/secrets.js';

function withRemotes(files, listed) {
  const project = hooked(files);
  const open = remote();
  project.git('remote', 'add', 'origin', remote().url);
  project.git('remote', 'add', 'open', open.url);
  const config = { internal: { domains: ['heronworks.io'] }, hooks: { publicRemotes: [listed(open)] } };
  project.write({ '.cleanfork.json': JSON.stringify(config), '.git/info/exclude': '.cleanfork*\n' });
  return project;
}

test.each([
  ['name', () => 'open'],
  ['URL', ({ dir }) => `https://forge.invalid${dir}.git`],
])('an internal host blocks a push to a remote listed by %s, and no other', (_how, listed) => {
  const project = withRemotes({ 'README.md': '# Shop\n' }, listed);
  expectPassed(project.tryPush('open', 'main'));
  expectPassed(project.tryCommit({ 'deploy.md': 'Deploy to build.heronworks.io\n' }));
  expectPassed(project.tryPush('origin', 'main'));
  const result = project.tryPush('open', 'main');
  expectBlocked(result);
  expect(result.output).toContain('deploy.md:1:');
  expect(result.output).not.toContain('Move it to .env');
  expectBlocked(project.tryPush(project.git('remote', 'get-url', 'open'), 'main'));
});

test("an author's internal address does not block a push to a public remote", () => {
  const project = withRemotes({ 'README.md': '# Shop\n' }, () => 'open');
  project.git('commit', '--allow-empty', '-m', 'Change', '--author', 'Dana <dana@heronworks.io>');
  expectPassed(project.tryPush('open', 'main'));
});

test('status names a listed remote that does not exist, and a config that blocks everything', () => {
  const project = withRemotes({}, () => 'opne');
  const { status, stderr } = project.cleanfork(['hooks', 'status']);
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining('"opne"') });
  project.write({ '.cleanfork.json': '{' });
  expect(project.cleanfork(['hooks', 'status']).stderr).toMatch(/block everything.*\.cleanfork\.json:1/);
});

test('the baseline lets a secret reach other remotes with a warning, and never a public one', () => {
  const token = githubToken();
  const project = withRemotes({ 'app.js': leak(token) }, () => 'open');
  project.cleanfork(['scan', '--save-baseline', '.cleanfork-baseline.json']);
  const inside = project.tryPush('origin', 'main');
  expectPassed(inside);
  expect(inside.stderr).toContain('1 finding from the baseline will reach this remote');
  expectBlocked(project.tryPush('open', 'main'), token);
});
