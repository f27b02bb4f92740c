import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { allObjects, applyRewrite, listFile, refsOf, snapshot } from '../../support/history.js';
import { folder, repository } from '../../support/project.js';
import { fill, githubToken, password } from '../../support/secrets.js';

const value = password();
const warningsOf = (project, ...args) => project.cleanfork(['rewrite', '--format', 'json', ...args]).json.warnings;

test('a pack that is marked as a promisor, as a local clone of a partial clone has it', () => {
  const project = repository({ 'a.txt': value });
  project.git('gc', '-q');
  const pack = readdirSync(project.path('.git/objects/pack')).find((name) => name.endsWith('.pack'));
  project.write({ [`.git/objects/pack/${pack.replace(/pack$/, 'promisor')}`]: '' });
  expect(applyRewrite(project, '--replace-text', listFile(value)).status).toBe(0);
  expect(allObjects(project)).not.toContain(value);
});

test('a secret of which the list hits only a part goes whole, and one that it covers goes as the list says', () => {
  const [rest, token] = [password(), githubToken()];
  const project = repository({ 'a.py': `db_password = "heron${rest}"\nteam = "heron"\ntoken = "${token}"\n` });
  const list = listFile('heron==>crane', `${token}==>MINE`);
  expect(applyRewrite(project, '--findings', '--replace-text', list).status).toBe(0);
  expect(project.read('a.py')).toMatch(/^db_password = "REDACTED_\w+"\nteam = "crane"\ntoken = "MINE"\n$/);
});

test.each([
  ['windows-1251', 'пароль123', 'efe0f0eeebfc313233'],
  ['windows-1252', 'pass€word', '7061737380776f7264'],
  ['Shift JIS', 'パスワード1', '83708358838f815b836831'],
])('a value in %s', (_page, text, hex) => {
  const project = repository({ 'a.txt': Buffer.from(`3d${hex}0a`, 'hex'), 'b.txt': text });
  expect(applyRewrite(project, '--replace-text', listFile(`${text}==>x`)).status).toBe(0);
  expect([project.read('a.txt'), project.read('b.txt')]).toEqual(['=x\n', 'x']);
});

test('an anchored pattern is tried on each message and path by itself', () => {
  const project = repository({ 'a.txt': '1', 'draft-b.txt': '2' });
  for (const message of ['draft-one', 'draft-two', 'Last']) project.commit({}, message);
  expect(applyRewrite(project, '--replace-text', listFile('regex:^draft-==>')).status).toBe(0);
  expect(allObjects(project)).not.toContain('draft-');
});

test.each([
  ['--replace-text', listFile(value)],
  ['--remove-path', 'keys.txt'],
])('what was amended away is purged by %s, and no id changes', (...selection) => {
  const project = repository({ 'a.txt': 'start', 'keys.txt': value });
  project.git('rm', '-q', 'keys.txt');
  project.git('commit', '-q', '--amend', '-m', 'Again');
  const before = refsOf(project);
  expect(applyRewrite(project, ...selection).json).toMatchObject({
    changed: true,
    warnings: [expect.stringContaining('No ref reaches')],
  });
  expect(allObjects(project)).not.toContain(value);
  expect(project.cleanfork(['rewrite', ...selection]).status).toBe(0);
  expect(project.cleanfork(['rewrite', '--undo', '--yes']).status).toBe(0);
  expect(project.git('show', 'HEAD@{1}:keys.txt')).toBe(value);
  expect(refsOf(project)).toBe(before);
});

test('a value that only a removed file holds is not called a typing error', () => {
  const project = repository({ 'a.txt': 'start', 'keys.txt': value });
  expect(warningsOf(project, '--replace-text', listFile(value), '--remove-path', 'keys.txt')).toEqual([]);
});

test('a line that an earlier one cuts into gets a warning', () => {
  const project = repository({ 'a.txt': `${value}-and-more` });
  expect(warningsOf(project, '--replace-text', listFile(value, `${value}-and-more`))).toEqual([
    expect.stringMatching(/^Line 2 .* holds the value of line 1/),
  ]);
  expect(warningsOf(project, '--replace-text', listFile(`${value}-and-more`, value))).toEqual([]);
});

test("what the git directory's own files hold is named", () => {
  const token = githubToken();
  const project = repository({ 'a.txt': token }).write({ '.git/rr-cache/1/preimage': token });
  project.git('remote', 'add', 'origin', `https://${token}@git.example.com/a`);
  expect(warningsOf(project)).toContainEqual(expect.stringContaining('config, rr-cache/1/preimage'));
});

test('a removed file whose content Git LFS keeps is named', () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${fill('{hex:64}')}\nsize 9\n`;
  expect(warningsOf(repository({ 'a.dat': pointer }), '--remove-path', 'a.dat')).toEqual([
    expect.stringContaining('Git LFS keeps the content of a.dat'),
  ]);
});

test("a clone of one branch is told of the remote's others", () => {
  const clone = folder();
  clone.git('clone', '-q', '--single-branch', repository({ 'a.txt': value }).dir, '.');
  const list = listFile(value);
  expect(warningsOf(clone, '--replace-text', list)).toEqual([expect.stringContaining('only some branches of origin')]);
  clone.git('remote', 'set-branches', 'origin', '*');
  expect(warningsOf(clone, '--replace-text', list)).toEqual([]);
});

test('an address that a mailmap leaves in a Signed-off-by line is counted', () => {
  const project = repository({ 'a.txt': 'start' });
  project.commit({}, 'Change\n\nSigned-off-by: Test <test@example.com>');
  const mailmap = ['--mailmap', listFile('<new@example.org> <test@example.com>')];
  expect(warningsOf(project, ...mailmap)).toEqual([expect.stringContaining('stays in 1 message')]);
  expect(warningsOf(project, ...mailmap, '--replace-text', listFile('test@example.com==>new@example.org'))).toEqual([]);
});

test('after two rewrites the map leads from the first ids to the last, and an undo brings the earlier map back', () => {
  const project = repository({ 'a.txt': 'first-value second-value' });
  const original = project.git('rev-parse', 'HEAD');
  const maps = ['first-value', 'second-value'].map((text) => {
    const map = readFileSync(applyRewrite(project, '--replace-text', listFile(text)).json.commitMap, 'utf8');
    expect(map).toContain(`${original} ${project.git('rev-parse', 'HEAD')}\n`);
    return map;
  });
  project.cleanfork(['rewrite', '--undo', '--yes']);
  expect(project.read('.git/cleanfork/commit-map')).toBe(maps[0]);
});

test.each([
  ['is empty', [], /is empty/],
  ['has a stray space', [`${value} `], /ends with a space/],
])('a list that %s gets a warning', (_case, lines, warning) => {
  const project = repository({ 'a.txt': `${value} and "${value}"` });
  expect(warningsOf(project, '--replace-text', listFile(...lines))).toEqual([expect.stringMatching(warning)]);
});

test('a tag that was renamed loses the value from its own name, which stays valid', () => {
  const project = repository({ 'a.txt': 'start' });
  project.git('tag', '-a', '-m', 'Release', `v1.0-${value}`);
  project.git('tag', 'v1', `v1.0-${value}`);
  project.git('tag', '-d', `v1.0-${value}`);
  expect(applyRewrite(project, '--replace-text', listFile(value)).status).toBe(0);
  expect(project.git('cat-file', 'tag', 'v1')).toContain('\ntag v1.0-REMOVED\n');
});

test('--internal names the branches and the private passages that it leaves', () => {
  const project = repository({ 'a.sh': ['# cleanfork:', 'private\nheronworks\n# cleanfork:', 'end\n'].join('') });
  project.git('branch', 'heronworks/fix');
  const config = listFile('{ "internal": { "orgs": ["heronworks"] } }');
  expect(warningsOf(project, '--internal', '--config', config)).toEqual([
    expect.stringContaining('a.sh has a passage that is marked as private'),
    expect.stringContaining('refs/heads/heronworks/fix'),
  ]);
});

test('an archive that is written as base64 goes whole, with a warning', () => {
  const project = repository({ 'a.txt': `data ${gzipSync(`user ${value}`).toString('base64')}\n` });
  const { warnings } = applyRewrite(project, '--replace-text', listFile(value)).json;
  expect(warnings).toEqual([expect.stringContaining('All of that archive is replaced')]);
  expect(project.read('a.txt')).toBe('data ***REMOVED***\n');
});

test('a plain word that only a heading far above it makes a password goes too', () => {
  const row = (cell, index) => `| service-${index} | ${index === 100 ? cell : '-'} |\n`;
  const table = (cell) =>
    `| Service | Password |\n|---|---|\n${Array.from({ length: 200 }, (_, index) => row(cell, index)).join('')}`;
  // The larger version is stored whole, and the other as a delta on it.
  const project = repository({ 'hosts.conf': `${table('-')}\n# More is to come here, in due course.\n` });
  project.commit({ 'hosts.conf': table('marmalade') });
  project.commit({ 'hosts.conf': table('-') });
  project.git('repack', '-adfq');
  expect(applyRewrite(project, '--findings').status).toBe(0);
  expect(allObjects(project)).not.toContain('marmalade');
});

test.each([
  [['config', 'core.splitIndex', 'true']],
  [['update-index', '--split-index']],
  [['config', 'core.untrackedCache', 'true']],
])('no part of the index keeps a name, after git %j', (setUp) => {
  const token = githubToken();
  const project = repository({ 'a.txt': 'start' });
  project.commit({ [`${token}.txt`]: 'x', [`${token}/b.txt`]: 'y' });
  project.git(...setUp);
  project.commit({ 'c.txt': 'z' });
  project.git('status');
  expect(applyRewrite(project).json).toMatchObject({
    changed: true,
    warnings: [expect.stringContaining('HEAD still')],
  });
  const holders = Object.keys(snapshot(project.path('.git'))).filter((name) =>
    project.read(`.git/${name}`).includes(token),
  );
  expect(holders.filter((name) => !name.includes('backup'))).toEqual([]);
  expect(project.git('status', '--porcelain')).toBe('');
  expect(project.cleanfork(['rewrite', '--undo', '--yes']).status).toBe(0);
  expect(project.git('status', '--porcelain')).toBe('');
});

test("a sparse-checkout list or another tool's file in the git directory is named if it holds the value", () => {
  const project = repository({ 'a.txt': value }).write({
    '.git/info/sparse-checkout': value,
    '.git/GITGUI_BCK': value,
  });
  expect(warningsOf(project, '--replace-text', listFile(value))).toEqual([
    expect.stringContaining('GITGUI_BCK, info/sparse-checkout'),
  ]);
});
