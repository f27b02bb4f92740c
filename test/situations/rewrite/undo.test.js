import { expect, test } from 'vitest';
import { applyRewrite, listFile, refsOf, writeObject } from '../../support/history.js';
import { folder, repository } from '../../support/project.js';
import { githubToken, password } from '../../support/secrets.js';

const undo = (project) => project.cleanfork(['rewrite', '--undo', '--yes']);

test.each([
  ['a commit', (project) => project.commit({ 'b.txt': 'new work' })],
  ['a stash', (project) => project.write({ 'a.txt': 'new work' }).git('stash', '-q')],
  ['an edit', (project) => project.write({ 'a.txt': 'new work' })],
])('it refuses to discard %s made since', (_case, work) => {
  const project = repository({ 'a.txt': githubToken() });
  applyRewrite(project);
  work(project);
  const before = refsOf(project);
  const { status, stderr } = undo(project);
  expect(status).toBe(2);
  expect(stderr).toMatch(/discard|uncommitted/);
  expect(refsOf(project)).toBe(before);
});

test('a branch made since stays, and the working tree with it', () => {
  const project = repository({ 'a.txt': githubToken() });
  const old = project.git('rev-parse', 'main');
  applyRewrite(project);
  project.git('checkout', '-q', '-b', 'later');
  const later = project.commit({ 'b.txt': 'new work' });
  expect(undo(project).stdout).toContain('refs/heads/later was made since');
  expect(project.git('rev-parse', 'main', 'HEAD')).toBe(`${old}\n${later}`);
  expect(project.git('status', '--porcelain')).toBe('');
});

test('two rewrites on a detached HEAD are undone one by one', () => {
  const project = repository({ 'a.txt': 'first-value second-value' });
  project.git('checkout', '-q', '--detach');
  const states = ['first-value', 'second-value'].map((value) => {
    const state = [refsOf(project), project.read('a.txt')];
    expect(applyRewrite(project, '--replace-text', listFile(value)).status).toBe(0);
    return state;
  });
  for (const state of states.reverse()) {
    expect(undo(project).status).toBe(0);
    expect([refsOf(project), project.read('a.txt')]).toEqual(state);
  }
});

test('older stashes, commits that only a reflog holds and dangling objects are in the backup', () => {
  const project = repository({ 'a.txt': githubToken() });
  const resetAway = project.commit({ 'b.txt': 'abandoned' });
  project.git('reset', '-q', '--hard', 'HEAD~1');
  for (const text of ['older', 'newer']) project.write({ 'a.txt': text }).git('stash', '-q');
  const olderStash = project.git('rev-parse', 'stash@{1}');
  const dangling = writeObject(project, 'blob', 'staged once');
  const reflog = project.git('reflog', 'show', '--format=%H %gs');

  const copy = folder();
  copy.git('clone', '-q', '--mirror', applyRewrite(project).json.backup, '.');
  for (const id of [resetAway, olderStash]) expect(copy.git('for-each-ref', '--points-at', id)).not.toBe('');
  expect(() => project.git('cat-file', '-e', resetAway)).toThrow();

  expect(undo(project).status).toBe(0);
  expect(project.git('reflog', 'show', '--format=%H %gs')).toContain(reflog);
  expect(project.git('cat-file', 'blob', dangling)).toBe('staged once');
});

test('secrets in the names of refs and of uncommitted files are masked', () => {
  const [token, secret] = [githubToken(), password()];
  const project = repository({ 'a.txt': 'old name', 'db.yml': `password: ${secret}\n`, [`${secret}.txt`]: '' });
  for (const name of [token, secret]) project.git('branch', `fix/${name}`);
  applyRewrite(project, '--replace-text', listFile('old name'));
  project.git('branch', `later/${secret}`);
  const refused = undo(project.write({ [`${secret}.txt`]: 'new work' }));
  expect(refused.stderr).toContain('uncommitted');
  const done = undo(project.write({ [`${secret}.txt`]: '' }));
  expect(done.stdout).toMatch(/fix\/ghp_\.\.\.[\s\S]*later\//);
  for (const value of [token, secret]) expect(refused.output + done.output).not.toContain(value);
});

test('a broken config does not stand in the way', () => {
  const project = repository({ 'a.txt': githubToken() });
  project.git('branch', 'a-long-name');
  applyRewrite(project);
  expect(undo(project.write({ '.cleanfork.json': '{' })).status).toBe(0);
});
