import { expect, test } from 'vitest';
import { applyRewrite, listFile, refsOf, snapshot } from '../../support/history.js';
import { repository } from '../../support/project.js';
import { fill, githubToken, password, privateKey } from '../../support/secrets.js';

test('without --apply the repository is byte for byte as it was, and the diff is masked', () => {
  const [value, neighbour] = [password(), githubToken()];
  const project = repository({ 'a.txt': 'start\n' });
  project.commit({ 'a.txt': `start\nuse ${value} and ${neighbour}\n`, [`${value}.txt`]: 'x' });
  const before = snapshot(project.dir);
  const { status, output } = project.cleanfork(['rewrite', '--replace-text', listFile(value)]);
  expect(status).toBe(1);
  expect(output).toContain('1 of 2 commits');
  expect(output).toContain('refs/heads/main');
  expect(output).toContain(`-use ${value.slice(0, 4)}... and ...`);
  expect(output).toContain('+use ***REMOVED*** and ...');
  expect(output).not.toContain(value.slice(4));
  expect(output).not.toContain(neighbour.slice(4));
  expect(snapshot(project.dir)).toEqual(before);
});

test('a key stays masked however it is laid out', () => {
  const keys = [privateKey(), privateKey(), privateKey()].map((key) => key.trim().split('\n'));
  const project = repository({
    'a.yml': `key: |\n  ${keys[0].join('\n  ')}\n`,
    'b.js': `const key = ${keys[1].map((line) => `'${line}\\n'`).join(' +\n  ')};\n`,
    'c.json': JSON.stringify({ key: keys[2].join('\n') }),
  });
  const { stdout } = project.cleanfork(['rewrite']);
  expect(stdout.match(/\+.*REDACTED_PRIVATE_KEY/g)).toHaveLength(3);
  for (const key of keys) expect(stdout).not.toContain(key[2].slice(0, 12));
});

test('what a replacement leaves of a secret stays masked', () => {
  const token = githubToken();
  const { stdout } = repository({ 'a.txt': token }).cleanfork(['rewrite', '--replace-text', listFile('ghp_==>was-')]);
  expect(stdout).toContain('+was-...');
  expect(stdout).not.toContain(token.slice(4));
});

test('the preview names the ids that --apply makes, and --apply needs --yes', () => {
  const project = repository({ 'a.txt': githubToken() });
  const { refs } = project.cleanfork(['rewrite', '--format', 'json']).json;
  const before = snapshot(project.dir);
  const unasked = project.cleanfork(['rewrite', '--apply']);
  expect(unasked.status).toBe(2);
  expect(unasked.stderr).toContain('--yes');
  expect(snapshot(project.dir)).toEqual(before);
  expect(applyRewrite(project).status).toBe(0);
  expect(project.git('rev-parse', 'main')).toBe(refs[0].new);
});

test('a rewrite that selects nothing changes no id and makes no backup', () => {
  const project = repository({ 'a.txt': 'clean' });
  const before = snapshot(project.dir);
  expect(project.cleanfork(['rewrite']).status).toBe(0);
  expect(applyRewrite(project).json).toMatchObject({ changed: false, complete: true });
  expect(snapshot(project.dir)).toEqual(before);
});

test('the earlier names of a removed file are shown', () => {
  const lines = Array.from({ length: 20 }, () => fill('{lower:30}\n')).join('');
  const project = repository({ 'first.txt': lines });
  for (const [from, to] of [
    ['first.txt', 'second.txt'],
    ['second.txt', 'third.txt'],
  ]) {
    project.git('mv', from, to);
    project.commit({ [to]: `${lines}${to}\n` });
  }
  const { stdout } = project.cleanfork(['rewrite', '--remove-path', 'third.txt']);
  expect(stdout).toContain('also named second.txt, first.txt');
});

test.each([
  ['matches nothing', 'no-such-value', /Line 1 .* matches nothing/],
  ['is very short', 'ar', /Line 1 .* so short/],
])('a replacement that %s gets a warning that needs --yes', (_case, value, warning) => {
  const project = repository({ 'a.txt': 'start' });
  const before = refsOf(project);
  const { status, stderr } = project.cleanfork(['rewrite', '--apply', '--replace-text', listFile(value)]);
  expect(status).toBe(2);
  expect(stderr).toMatch(warning);
  expect(refsOf(project)).toBe(before);
});

test.each([
  ['a.yml', (value) => `key: ${value}\n`, '', 'YAML'],
  ['a.json', (value) => `{"key": "${value}"}`, '==>"quoted"', 'JSON'],
])('a replacement that breaks %s gets a warning', (path, content, replacement, format) => {
  const value = password();
  const project = repository({ [path]: content(value) });
  const { warnings } = project.cleanfork([
    'rewrite',
    '--format',
    'json',
    '--replace-text',
    listFile(value + replacement),
  ]).json;
  expect(warnings).toEqual([expect.stringContaining(`${path} no longer parses as ${format}`)]);
});

test('what a history scan passes over is listed, unless it is removed', () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 12\n`;
  const config = '{ "exclude": ["vendor/"] }';
  const project = repository({ '.cleanfork.json': config, 'vendor/f': githubToken(), 'big.bin': pointer });
  project.git('update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},lib`);
  project.git('commit', '-q', '-m', 'Add a submodule');
  const skippedBy = (...args) =>
    project
      .cleanfork([...args, '--format', 'json'])
      .json.skipped.map(({ path, reason }) => `${path}: ${reason}`)
      .sort();
  const all = skippedBy('scan', '--history');
  expect(all).toHaveLength(3);
  expect(skippedBy('rewrite')).toEqual(all);
  expect(skippedBy('rewrite', '--findings', '--remove-path', 'vendor')).toEqual(all.slice(0, 2));
  expect(skippedBy('rewrite', '--replace-text', listFile('a-value'))).toEqual(all.slice(0, 1));
  expect(project.cleanfork(['rewrite'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Skipped (excluded): vendor/f'),
  });
});
