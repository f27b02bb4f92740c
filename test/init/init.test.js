import { existsSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { asUser, expectBlocked, expectPassed, leak } from '../support/hooks.js';
import { BIN, folder, isInstalled, open, repository, run } from '../support/project.js';
import { githubToken } from '../support/secrets.js';

const BASELINE = '.cleanfork-baseline.json';

test.each([
  ['with no commit', undefined],
  ['in Python', { 'app.py': 'print(1)\n' }],
  ['in Node', { 'package.json': '{}\n' }],
])('a repository %s is protected, and a second init changes nothing', (_kind, files) => {
  const project = asUser(repository(files));
  expectPassed(project.cleanfork(['init']));
  expect(project.git('status', '--porcelain')).toBe('?? .cleanfork.json\n?? .gitignore');
  expectPassed(project.tryCommit());
  expect(project.cleanfork(['init', '--quiet'])).toMatchObject({ status: 0, output: '' });
  expect(project.git('status', '--porcelain')).toBe('');
  expectBlocked(project.tryCommit({ 'app.js': leak(githubToken()) }));
});

test.each([
  ['no last line end', 'build'],
  ['CRLF', 'build\r\n'],
  ['UTF-16', Buffer.from('\ufeffbuild\r\n', 'utf16le')],
  ['an exception of its own', 'build\n!.env.example\n'],
])('a .gitignore with %s keeps its lines and gains env files, keys and reports', (_kind, content) => {
  const project = repository({ '.gitignore': content, 'src/app.py': '' });
  expectPassed(open(project.path('src')).cleanfork(['init']));
  const ignored = ['build', '.env', 'api/.env.local', 'tls.key', 'id_rsa', 'FORK_REPORT.md'];
  expect(project.git('check-ignore', ...ignored, '.env.example', 'id_rsa.pub').split('\n')).toEqual(ignored);
});

test('a baseline is offered for what is committed, and made only on a yes', () => {
  const token = githubToken();
  const project = asUser(repository({ 'old.js': leak(token), [`${githubToken()}.txt`]: '' }));
  const offer = project.cleanfork(['init']);
  expect(offer).toMatchObject({ status: 1, stdout: expect.stringMatching(/old\.js:1.*init --yes/s) });
  expect(existsSync(project.path(BASELINE))).toBe(false);

  const accepted = project.cleanfork(['init', '--yes']);
  expectPassed(accepted);
  expect(offer.output + accepted.output + project.read(BASELINE)).not.toContain(token);
  expectPassed(project.cleanfork(['scan']));
  expectPassed(project.tryCommit());
  expectBlocked(project.tryCommit({ 'new.js': leak(githubToken()) }));
});

test.each([
  ['the first commit', undefined],
  ['a later commit', { 'app.js': leak(githubToken()) }],
])('a yes does not let an uncommitted secret into %s', (_kind, files) => {
  const project = asUser(repository(files));
  project.write({ 'app.js': `${files?.['app.js'] ?? ''}${leak(githubToken())}` });
  const result = project.cleanfork(['init', '--yes']);
  expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining('1 finding not yet committed') });
  expectBlocked(project.tryCommit());
});

// Python's pty module gives the command a terminal, and answers once the question is there.
const ANSWER = `import os, pty, sys
answer, (pid, terminal), seen = sys.argv[1].encode(), pty.fork(), b''
if pid == 0: os.execv(sys.argv[2], sys.argv[2:])
while b'y/N' not in seen: seen += os.read(terminal, 4096)
os.write(terminal, answer)
try:
    while os.read(terminal, 4096): pass
except OSError: pass
sys.exit(os.WEXITSTATUS(os.waitpid(pid, 0)[1]))`;

test.skipIf(!isInstalled('python3')).each([
  ['y', 'y', 0],
  ['Enter', '\r', 1],
  ['Ctrl-C', '\x03', 2],
])('on a terminal, %s answers the offer', (_key, answer, status) => {
  const project = asUser(repository({ 'old.js': leak(githubToken()) }));
  const result = run('python3', ['-c', ANSWER, answer, process.execPath, BIN, 'init'], {
    cwd: project.dir,
    timeout: 150_000,
  });
  expect([result.status, existsSync(project.path(BASELINE))], result.stderr).toEqual([status, status === 0]);
  expectBlocked(project.tryCommit({ 'new.js': leak(githubToken()) }));
});

test('a config is kept, and one that does not parse stops init before any hook is there', () => {
  const project = repository({ '.cleanfork.json': '{\n"exclude": [\n' });
  expect(project.cleanfork(['init'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.cleanfork.json:3'),
  });
  expect(existsSync(project.path('.git/hooks/pre-commit'))).toBe(false);
  project.write({ '.cleanfork.json': '{} // ours\n' });
  expectPassed(project.cleanfork(['init']));
  expect(project.read('.cleanfork.json')).toBe('{} // ours\n');
});

test('a plain folder and a bare repository are refused', () => {
  for (const project of [folder(), repository(undefined, '--bare')]) {
    expect(project.cleanfork(['init']).status).toBe(2);
    expect(existsSync(project.path('.cleanfork.json'))).toBe(false);
  }
});

test.each([[['init']], [['env', 'check', '--fix']]])('%j says that git follows no link at .gitignore', (args) => {
  const [project, outside] = [asUser(repository()), folder({ shared: 'dist\n' })];
  symlinkSync(outside.path('shared'), project.path('.gitignore'));
  const { status, output } = project.write(args[0] === 'env' ? { '.env': 'A=1\n' } : {}).cleanfork(args);
  expect(status).toBe(1);
  expect(output).toContain('.gitignore is a symbolic link');
  expect(output).not.toMatch(/Added|to the \.gitignore beside/);
  expect(outside.read('shared')).toBe('dist\n');
});
