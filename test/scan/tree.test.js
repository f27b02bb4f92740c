import { expect, test } from 'vitest';
import { scanned } from '../support/findings.js';
import { folder, repository, run } from '../support/project.js';
import { githubToken } from '../support/secrets.js';

const token = githubToken();
const holding = (...paths) => Object.fromEntries(paths.map((path) => [path, token]));
const pathsOf = (result) => result.places[token]?.map((place) => place.replace(/:1$/, '')) ?? [];

test('tracked files are read even where ignored; untracked ignored files and dependencies are listed', () => {
  const project = repository(holding('kept.log', 'node_modules/vendored/a.js'));
  project.write({
    '.gitignore': '*.log\nout/\n',
    ...holding('new.txt', 'new.log', 'out/a', 'node_modules/other/a.js'),
  });
  const result = scanned(project);
  expect(pathsOf(result)).toEqual(['kept.log', 'new.txt', 'node_modules/vendored/a.js']);
  expect(result.skipped.map(({ path }) => path)).toEqual(['new.log', 'node_modules/other', 'out']);
  expect(result).toMatchObject({ status: 1, complete: true });
  expect(pathsOf(scanned(project, ['--no-ignore']))).toHaveLength(6);
});

test('what is named on the command line is read, with its path from the root', () => {
  const project = repository({ '.gitignore': '*.log\nout/\n' }).write(holding('sub/a.log', 'out/b'));
  expect(pathsOf(scanned(project, ['a.log', '../out', 'a.log'], { cwd: project.path('sub') }))).toEqual([
    'sub/a.log',
    'out/b',
  ]);
});

test('outside a repository, nested .gitignore files count, and a clone inside has its own tracked files', () => {
  const project = folder({
    '.gitignore': '*.log\n',
    'sub/.gitignore': '!keep.log\n/top\n',
    ...holding('a.log', 'top', 'sub/keep.log', 'sub/top', 'sub/deep/top', 'clone/b.log'),
  });
  project.git('-C', 'clone', 'init', '-q');
  project.git('-C', 'clone', 'add', '.');
  expect(pathsOf(scanned(project))).toEqual(['clone/b.log', 'sub/deep/top', 'sub/keep.log', 'top']);
});

test('--exclude adds to the config, whose patterns start from its own folder', () => {
  const project = repository({
    'app/.cleanfork.json': '{"exclude": ["/vendor/"]}',
    ...holding('app/vendor/a', 'app/b.txt', 'app/c'),
  });
  expect(pathsOf(scanned(project, ['app', '--exclude', '*.txt']))).toEqual(['app/c']);
});

test('standard input is scanned', () => {
  expect(scanned(folder(), ['-'], { input: `one\n${token}\n` }).places).toEqual({ [token]: ['<stdin>:2'] });
});

test("a project's own rule works, and a pattern that would backtrack for ever does not hang", () => {
  const rules = [
    { id: 'heron-key', keywords: ['hrn_'], pattern: 'hrn_[a-z0-9]{8}' },
    { id: 'slow', pattern: '(a+)+b' },
  ];
  const project = folder({
    '.cleanfork.json': JSON.stringify({ rules }),
    'a.txt': `${'a'.repeat(5000)}\nhrn_${'k2'.repeat(4)}`,
  });
  expect(scanned(project).findings).toMatchObject([
    { rule: 'heron-key', severity: 'high', locations: [{ path: 'a.txt', line: 2 }] },
  ]);
});

test('a tree large enough for workers gives every finding, in order, and counts every file', () => {
  const filler = 'const passwordField = form.token ?? "a\\nb"; // key\n'.repeat(2000);
  const names = Array.from({ length: 120 }, (_, index) => `${1000 + index}.js`);
  const planted = names.filter((_, index) => index % 17 === 0);
  const result = scanned(
    folder(Object.fromEntries(names.map((name) => [name, planted.includes(name) ? token : filler]))),
  );
  expect(pathsOf(result)).toEqual(planted);
  expect(result.stats).toMatchObject({
    files: 120,
    bytes: planted.length * token.length + (120 - planted.length) * filler.length,
  });
});

test("files of the same name in several projects stay apart, and one project's config covers only itself", () => {
  const top = folder(holding('a/x.log', 'a/y.log', 'b/x.log', 'b/y.log', 'c/x.log'));
  top.write({ 'a/.cleanfork.json': '{"exclude": ["y.log"]}', 'b/.gitignore': 'z.log', 'b/z.log': token });
  run('git', ['init', '-q'], { cwd: top.path('b') });
  expect(pathsOf(scanned(top, ['../a', '../b'], { cwd: top.path('c') }))).toEqual(['a/x.log', 'b/x.log', 'b/y.log']);
});

test('the result is never written over a file that is scanned', () => {
  const project = folder(holding('a.log'));
  for (const flag of ['--output', '--save-baseline'])
    expect(project.cleanfork(['scan', 'a.log', flag, './a.log'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('another file'),
    });
  expect(project.read('a.log')).toBe(token);
});

test('a secret is found at either side of 64 KiB, and across it', () => {
  const lengths = [0, 65_490, 65_495, 65_500, 65_536, 200_000];
  const files = Object.fromEntries(lengths.map((length) => [`f${length}`, `${' '.repeat(length)}${token}\n`]));
  const result = scanned(folder(files));
  expect(pathsOf(result).sort()).toEqual(Object.keys(files).sort());
  expect(result.stats.bytes).toBe(Object.values(files).join('').length);
});
