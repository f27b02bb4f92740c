import { expect, test } from 'vitest';
import { applyRewrite, refsOf, snapshot } from '../../support/history.js';
import { repository } from '../../support/project.js';
import { githubToken } from '../../support/secrets.js';
import { looseObject, strayPack, unprivileged } from '../../support/unprivileged.js';

/** A secret on two branches, and two stashes. */
function leaky() {
  const token = githubToken();
  const made = repository({ 'api/a.txt': token, 'b.txt': 'start', '.env': `TOKEN=${token}\n` });
  made.git('checkout', '-qb', 'topic/x');
  made.commit({ 'c.txt': 'work' });
  made.git('checkout', '-q', 'main');
  for (const text of ['older', 'newer']) made.write({ 'b.txt': text }).git('stash', '-q');
  made.git('commit-graph', 'write', '--reachable');
  const pack = strayPack(made, 'work that nothing refers to');
  return { project: unprivileged(made), token, pack };
}

test.each([
  ['.git/refs/heads/topic', 0],
  ['.git/refs/heads/topic', 0o444],
  ['.git/logs/refs/stash', 0],
  ['.git/logs', 0],
  ['PACK.idx', 0],
  ['PACK.pack', 0],
  ['.git', 0o555],
  ['.git/refs/heads', 0o555],
  ['.git/logs/refs', 0o555],
  ['.git/logs/refs/heads/main', 0o444],
  ['.git/logs/HEAD', 0o444],
  ['.git/objects/info', 0o555],
  ['.git/objects/pack', 0o555],
  ['.git/info', 0o555],
  ['api', 0o555],
  ['api', 0],
])('%s with the mode %i is named, and nothing changes', (place, mode) => {
  const { project, pack } = leaky();
  const name = place.replace('PACK', pack);
  const before = snapshot(project.dir);
  const restore = project.chmod(name, mode);
  const { status, stderr } = applyRewrite(project);
  restore();
  expect(status).toBe(2);
  expect(stderr).toContain(project.path(name));
  expect(stderr).toContain('because permission was denied. Mend');
  expect(snapshot(project.dir)).toEqual(before);
});

test.each([[[]], [['--undo', '--yes']]])('rewrite %j does not go on without a folder of refs', (flags) => {
  const { project } = leaky();
  expect(applyRewrite(project).status).toBe(0);
  project.chmod('.git/refs/heads', 0);
  expect(project.cleanfork(['rewrite', ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Cannot read .*refs\/heads/),
  });
});

test.each([
  ['.git/logs/HEAD', 0o444],
  ['.git/logs/refs', 0o555],
  ['.git/info', 0o555],
])('--undo names %s with the mode %i, and nothing changes', (name, mode) => {
  const { project } = leaky();
  expect(applyRewrite(project).status).toBe(0);
  const before = snapshot(project.dir);
  project.chmod(name, mode);
  expect(project.cleanfork(['rewrite', '--undo', '--yes'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`Cannot write to ${project.path(name)}`),
  });
  expect(snapshot(project.dir)).toEqual(before);
});

test('read-only folders in which nothing has to change stop nothing', () => {
  const project = unprivileged(repository({ 'a.txt': githubToken() }));
  for (const name of ['.git/info', '.git/objects/info']) project.chmod(name, 0o555);
  expect(applyRewrite(project).status).toBe(0);
});

test('an old object that may not be deleted is a failure, which the next run finishes', () => {
  const { project, token } = leaky();
  const before = refsOf(project);
  const restore = project.chmod(`${looseObject(project.git('rev-parse', 'HEAD:api/a.txt'))}/..`, 0o555);
  expect(applyRewrite(project)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/could not delete .*Permission denied/),
  });
  restore();
  expect(applyRewrite(project).status).toBe(0);
  expect(project.git('cat-file', '--batch-all-objects', '--batch')).not.toContain(token);
  expect(project.cleanfork(['rewrite', '--undo', '--yes']).status).toBe(0);
  expect(refsOf(project)).toBe(before);
});
