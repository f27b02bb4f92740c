import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findingOf, scanHistory, snapshot } from '../../support/history.js';
import { folder, repository } from '../../support/project.js';
import { fill, githubToken } from '../../support/secrets.js';

const token = githubToken();

function origin() {
  const project = repository({ 'old.txt': fill('{lower:3000}'), 'sub/x.txt': 'x' });
  project.commit({ 'old.txt': 'new', 'sub/x.txt': 'y', 'a.txt': token });
  project.git('config', 'uploadpack.allowFilter', 'true');
  return project;
}

function expectIncomplete(project, naming) {
  const before = snapshot(project.dir);
  const result = scanHistory(project, '--reveal');
  expect(result.status).toBe(2);
  expect(result.json.complete).toBe(false);
  expect(JSON.stringify(result.json.skipped)).toMatch(naming);
  expect(findingOf(result, token)).toBeDefined();
  expect(snapshot(project.dir)).toEqual(before);
}

test.each([
  ['--depth=1', /shallow.*git fetch --unshallow/],
  ['--filter=blob:none', /old\.txt.*missing/],
  ['--filter=tree:0', /missing/],
])('a clone made with %s', (flag, naming) => {
  const clone = folder();
  clone.git('clone', '-q', flag, `file://${origin().dir}`, '.');
  expectIncomplete(clone, naming);
});

test.each(['HEAD~1:old.txt', 'HEAD~1:sub', 'HEAD~1'])('%s is missing, even since the last scan', (name) => {
  const project = origin();
  expect(scanHistory(project).status).toBe(1);
  const id = project.git('rev-parse', name);
  rmSync(project.path('.git/objects', id.slice(0, 2), id.slice(2)));
  expectIncomplete(project, id);
});

test('an object that is damaged after a scan has read it is left to --no-cache', () => {
  const project = origin();
  const before = scanHistory(project).json;
  const id = project.git('rev-parse', 'HEAD~1:old.txt');
  const file = project.path('.git/objects', id.slice(0, 2), id.slice(2));
  chmodSync(file, 0o644);
  writeFileSync(file, 'junk');
  expect(scanHistory(project).json).toEqual(before);
  expect(scanHistory(project, '--no-cache').status).toBe(2);
});

test('a pack is damaged', () => {
  const project = origin();
  project.git('repack', '-adq');
  const name = readdirSync(project.path('.git/objects/pack')).find((each) => each.endsWith('.pack'));
  const pack = project.path('.git/objects/pack', name);
  const row = project
    .git('verify-pack', '-v', pack)
    .split('\n')
    .find((line) => /blob +3000 /.test(line));
  const bytes = readFileSync(pack);
  bytes[Number(row.split(/ +/)[4]) + 500] ^= 0x10;
  chmodSync(pack, 0o644);
  writeFileSync(pack, bytes);
  expectIncomplete(project, /old\.txt.*damaged/);
});

test('a ref is broken', () => {
  expectIncomplete(origin().write({ '.git/refs/heads/torn': 'nonsense\n' }), /refs\/heads\/torn/);
});

test('a folder that is no repository is not called clean', () => {
  const { status, stderr } = scanHistory(folder());
  expect(status).toBe(2);
  expect(stderr).toMatch(/not a git repository/);
});
