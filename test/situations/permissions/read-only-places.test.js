import { chmodSync, readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { folder, repository, run } from '../../support/project.js';
import { githubToken } from '../../support/secrets.js';
import { copyOfPackage, unprivileged } from '../../support/unprivileged.js';

const refusal = (path) => ({
  status: 2,
  stderr: expect.stringMatching(new RegExp(`${path}.*because permission was denied\\. .*try again\\.\n$`)),
});

test('scans and hooks work from a read-only install, with a read-only home', () => {
  const project = unprivileged(repository({ 'a.txt': githubToken() }).write({ 'b.txt': githubToken() }));
  const { dir, bin } = copyOfPackage();
  run('chmod', ['-R', 'a-w', dir, project.home.dir]);
  onTestFinished(() => void run('chmod', ['-R', 'u+w', dir]));
  for (const args of [['scan'], ['scan', '--history']])
    expect(project.cleanfork([...args, '--quiet'], { bin })).toMatchObject({ status: 1, stderr: '' });
  expect(project.cleanfork(['hooks', 'install'], { bin }).status).toBe(0);
  project.git('add', 'b.txt');
  expect(project.tryGit('commit', '-m', 'Add')).toMatchObject({ status: 1, output: expect.stringContaining('b.txt') });
});

test.each([0, 0o555])('a cache folder with the mode %i changes no result', (mode) => {
  const project = unprivileged(repository({ 'a.txt': githubToken() }));
  const scan = () => project.cleanfork(['scan', '--history', '--format', 'json']);
  const first = scan();
  chmodSync(project.home.path('.cache/cleanfork/history'), mode);
  expect(scan()).toEqual(first);
});

test.each([
  ['closed/public', 0o555],
  ['closed', 0],
])('a fork into %s with the mode %i leaves nothing behind', (target, mode) => {
  const project = unprivileged(folder({ 'source/a.txt': 'text', 'closed/.keep': '' }));
  const restore = project.chmod('closed', mode);
  expect(project.cleanfork(['fork', 'source', target])).toMatchObject(refusal('closed'));
  restore();
  expect(readdirSync(project.dir, { recursive: true }).sort()).toEqual([
    'closed',
    'closed/.keep',
    'source',
    'source/a.txt',
  ]);
});

test('a read-only hooks folder is named, and keeps its hooks', () => {
  const project = unprivileged(repository({ 'a.txt': 'text' }));
  const restore = project.chmod('.git/hooks', 0o555);
  expect(project.cleanfork(['hooks', 'install'])).toMatchObject(refusal('hooks'));
  restore();
  project.cleanfork(['hooks', 'install']);
  project.chmod('.git/hooks', 0o555);
  expect(project.cleanfork(['hooks', 'uninstall'])).toMatchObject(refusal('hooks'));
  expect(project.cleanfork(['hooks', 'status']).status).toBe(0);
});

test.each(['redact --yes', 'env sync --yes'])('%s in a read-only folder fails, and leaves the files whole', (line) => {
  const files = { 'a.log': githubToken(), '.env': 'A=1\nB=2\n', '.env.example': 'A=\n' };
  const project = unprivileged(folder(files));
  project.chmod('.', 0o555);
  expect(project.cleanfork(line.split(' '))).toMatchObject({
    status: 2,
    output: expect.stringContaining('permission was denied'),
  });
  for (const [name, text] of Object.entries(files)) expect(project.read(name)).toBe(text);
});

test('--output may be a writable file in a read-only folder', () => {
  const project = unprivileged(folder({ a: 'text', 'reports/out': '' }));
  project.chmod('reports', 0o555);
  expect(project.cleanfork(['scan', 'a', '--output', 'reports/out']).status).toBe(0);
  expect(project.read('reports/out')).toMatch(/^No findings/);
  expect(project.cleanfork(['scan', 'a', '--output', 'reports/new'])).toMatchObject(refusal('new'));
});

test('a read-only report at --output is withdrawn by a failure, or else said to be old', () => {
  const project = unprivileged(folder({ a: 'text' }));
  const scan = (path) => project.cleanfork(['scan', path, '--output', 'out']);
  scan('a');
  project.chmod('out', 0o444);
  const restore = project.chmod('.', 0o555);
  expect(scan('gone').stderr).toContain('--output is from an earlier run');
  restore();
  expect(scan('gone').stderr).not.toContain('earlier run');
  expect(project.read('out')).toMatch(/^Incomplete/m);
});
