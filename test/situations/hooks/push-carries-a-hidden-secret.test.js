import { expect, test } from 'vitest';
import { scanHistory, writeObject } from '../../support/history.js';
import { cloneOf, expectBlocked, expectPassed, hooked, leak, remote } from '../../support/hooks.js';
import { githubToken } from '../../support/secrets.js';

const token = githubToken();

function expectRefused(project, ...refs) {
  const target = remote();
  const result = project.tryPush(target.url, ...refs);
  expectBlocked(result, token);
  expect(target.git('for-each-ref')).toBe('');
  return result.output;
}

test('added in one commit and removed in the next', () => {
  const project = hooked();
  const added = project.commit({ 'app.js': leak(token) }).slice(0, 10);
  project.commit({ 'app.js': '' });
  const output = expectRefused(project, 'main');
  expect(output).toContain('app.js:1:');
  expect(output).toContain(`Take it out of commit ${added}: git rebase -i ${added}~ and mark it "edit".`);
});

test('in the first commit, which a rebase reaches with --root', () => {
  expect(expectRefused(hooked({ 'app.js': leak(token) }), 'main')).toContain('git rebase -i --root');
});

test("only in a merge's own changes", () => {
  const project = hooked();
  project.git('switch', '-qc', 'topic');
  project.commit({ 'topic.js': 'fine\n' });
  project.git('switch', '-q', 'main');
  project.git('merge', '--no-ff', '--no-commit', 'topic');
  const merge = project.commit({ 'topic.js': leak(token) }, 'Merge');
  expect(expectRefused(project, 'main')).toContain(merge.slice(0, 10));
});

test('in a message', () => {
  const project = hooked();
  project.commit({}, `Use ${token}`);
  expect(expectRefused(project, 'main')).toContain('"reword"');
});

test('in an annotated tag, under another tag', () => {
  const project = hooked();
  project.git('tag', '-a', 'inner', '-m', `Use ${token}`);
  project.git('tag', '-a', 'v1', '-m', 'Release', 'inner');
  expect(expectRefused(project, 'v1')).toContain("git tag -f -a inner 'inner^{}'");
});

test.each(['author.name', 'author.email', 'committer.name', 'committer.email'])('in the %s', (setting) => {
  const project = hooked();
  const [person, field] = setting.toUpperCase().split('.');
  project.tryGit(['commit', '--allow-empty', '-m', 'Change'], { env: { [`GIT_${person}_${field}`]: token } });
  expect(expectRefused(project, 'main')).toContain('--reset-author');
  expect(project.cleanfork(['scan', '--since', 'HEAD~']).status).toBe(1);
});

test("in a tagger's name", () => {
  const project = hooked();
  project.tryGit(['tag', '-a', 'v1', '-m', 'Release'], { env: { GIT_COMMITTER_NAME: token } });
  expect(expectRefused(project, 'v1')).toContain("git tag -f -a v1 'v1^{}'");
});

test('in the name that a tag holds, though it is pushed under another', () => {
  const project = hooked();
  project.git('tag', '-a', `x-${token}`, '-m', 'Release');
  expect(expectRefused(project, `x-${token}:refs/tags/v1`)).toContain('holds its own name');
});

test('in the tag that a merge keeps in its header', () => {
  const project = hooked();
  const header = `mergetag object ${project.git('rev-parse', 'HEAD')}\n type commit\n tag v1\n \n Use ${token}`;
  const text = project.git('cat-file', 'commit', 'HEAD').replace('\n\n', `\n${header}\n\n`);
  project.git('update-ref', 'HEAD', writeObject(project, 'commit', text));
  expect(scanHistory(project).status).toBe(1);
  expectRefused(project, 'main');
});

test("in a submodule's path", () => {
  const project = hooked();
  project.git('update-index', '--add', '--cacheinfo', `160000,${project.git('rev-parse', 'HEAD')},${token}`);
  project.git('commit', '--no-verify', '-m', 'Change');
  expect(scanHistory(project).status).toBe(1);
  expectRefused(project, 'main');
});

test('in a note, or in a blob or tree that a tag names', () => {
  const project = hooked();
  project.git('notes', 'add', '-m', `Use ${token}`);
  project.git('tag', 'tree', 'refs/notes/commits^{tree}');
  project.git('tag', 'blob', project.git('notes', 'list', 'HEAD'));
  for (const ref of ['refs/notes/commits', 'tree', 'blob']) expectRefused(project, ref);
});

test('hidden by git replace', () => {
  const project = hooked();
  const bad = project.commit({ 'app.js': leak(token) });
  project.git('replace', bad, project.git('commit-tree', '-m', 'Harmless', 'HEAD~^{tree}'));
  expectRefused(project, 'main');
});

test('in the name of a new branch at a commit that the remote has', () => {
  const project = hooked();
  const { url } = remote('path');
  expectPassed(project.tryPush(url, 'main'));
  const result = project.tryPush(url, `main:refs/heads/${token}`);
  expectBlocked(result, token);
  expect(result.output).toContain('Push it under another name.');
});

test('from a bare mirror', () => {
  const mirror = cloneOf(hooked({ 'app.js': leak(token) }).dir, '--mirror');
  mirror.install();
  expectRefused(mirror, '--mirror');
});
