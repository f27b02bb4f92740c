import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { scan } from '../../src/scan/scan.js';
import { importCommits, snapshot } from '../support/history.js';
import { folder, repository } from '../support/project.js';
import { githubToken, password } from '../support/secrets.js';

const [inFile, inPath, inMessage, later, plain] = [
  githubToken(),
  githubToken(),
  githubToken(),
  githubToken(),
  password(),
];
let project;
let cache;

const cacheFile = () => cache.path('cleanfork/history', readdirSync(cache.path('cleanfork/history'))[0]);

async function scanned(options) {
  return scan(project.dir, { history: true, reveal: true, ...options });
}

async function expectSameAsUncached(options) {
  const result = await scanned(options);
  expect(result).toEqual(await scanned({ ...options, cache: false }));
  return result.findings.map(({ value }) => value);
}

beforeEach(async () => {
  cache = folder();
  process.env.XDG_CACHE_HOME = cache.dir;
  project = importCommits(repository(), [
    { files: { 'notes.txt': `the word is ${plain}\n` } },
    { files: { 'a.txt': inFile, [`${inPath}.txt`]: 'x', '.env': 'PORT=1\n' } },
    { files: { 'a.txt': `moved\n${inFile}`, '.env': null }, message: inMessage },
    { files: { 'b.txt': 'clean' } },
  ]);
  project.git('reset', '-q', '--hard');
  await scanned();
});

test('it holds no value or name, and a scan writes nothing to the repository', async () => {
  const before = snapshot(project.dir);
  await scanned();
  expect(snapshot(project.dir)).toEqual(before);
  expect(readFileSync(cacheFile(), 'latin1')).not.toMatch(/ghp_|\.txt|\.env/);
});

test('a commit that brought nothing in is not read again', async () => {
  project.commit({ 'c.txt': 'clean too' });
  await scanned();
  const id = project.git('rev-parse', 'HEAD:c.txt');
  const loose = project.path('.git/objects', id.slice(0, 2), id.slice(2));
  rmSync(loose);
  writeFileSync(loose, 'no longer an object');
  expect((await scanned()).complete).toBe(true);
  expect((await scanned({ cache: false })).complete).toBe(false);
});

test('the result is the same as without it, as commits come and go', async () => {
  expect((await expectSameAsUncached()).sort()).toEqual(['.env', inFile, inPath, inMessage].sort());
  project.commit({ 'b.txt': later, 'a.txt': 'gone', 'copy.txt': inFile });
  expect(await expectSameAsUncached()).toContain(later);
  project.git('reset', '-q', '--hard', 'HEAD~4');
  expect(await expectSameAsUncached()).toEqual([]);
});

test('the matches of a packed version are cut from it again by their offsets, and not searched for', async () => {
  project.git('repack', '-adq');
  await scanned();
  const body = readFileSync(cacheFile(), 'utf8').slice(65).replaceAll('"title":"GitHub', '"title":"Cached');
  writeFileSync(cacheFile(), `${createHash('sha256').update(body).digest('hex')}\n${body}`);
  const finding = (await scanned()).findings.find(({ value }) => value === inFile);
  expect(finding).toMatchObject({ title: expect.stringMatching(/^Cached/), atHead: true });
});

test('plain, encoded, allowed and minor matches come from it as without it, and it holds none of them', async () => {
  const [hidden, allowed] = [githubToken(), githubToken()];
  const login = `é\r\nweak_password = "changeme"; password = "${plain}"\r\n`;
  const padding = 'a line of no interest\n'.repeat(40);
  project.commit({ 'a.py': padding + login, 'copy.md': padding + login, 'wide.py': Buffer.from(login, 'utf16le') });
  project.commit({ 'b.txt': `${Buffer.from(hidden).toString('base64')}\n`, 'c.txt': `${allowed} # cleanfork:allow\n` });
  project.commit({ 'a.py': `moved\n${padding}${login}` });
  project.git('repack', '-adfq');
  for (const options of [{ severity: 'low' }, { ignore: false }, {}]) {
    await scanned(options);
    expect(await expectSameAsUncached(options)).toEqual(expect.arrayContaining([plain, hidden]));
    const stored = readFileSync(cacheFile(), 'latin1');
    for (const text of [plain, hidden, allowed, 'changeme', 'weak_password', 'a.py'])
      expect(stored).not.toContain(text);
    expect(stored).not.toContain(project.git('rev-parse', 'HEAD:a.py'));
  }
  project.commit({ 'a.py': `${padding}${later}\n`, 'renamed.js': padding + login });
  expect(await expectSameAsUncached()).toContain(later);
});

test('a submodule is named as long as any commit has it, though its updates are not read again', async () => {
  for (const digit of '123') {
    project.git('update-index', '--add', '--cacheinfo', `160000,${digit.repeat(40)},b.txt`);
    project.git('commit', '-qm', 'Move the submodule');
  }
  const skipped = [{ path: 'b.txt', reason: 'a submodule' }];
  expect((await scanned()).skipped).toEqual(skipped);
  expect((await scanned()).skipped).toEqual(skipped);
  project.git('update-ref', 'HEAD', 'HEAD~2');
  expect((await scanned()).skipped).toEqual(skipped);
  project.git('update-ref', 'HEAD', 'HEAD~1');
  expect((await scanned()).skipped).toEqual([]);
});

test('it is dropped when the values or the rules change', async () => {
  expect(await expectSameAsUncached({ values: [plain] })).toContain(plain);
  await scanned();
  project.write({ '.cleanfork.json': JSON.stringify({ rules: [{ id: 'word', pattern: 'the word is (\\w+)' }] }) });
  expect(await expectSameAsUncached()).toContain(plain);
});

test.each([
  ['cut short', (text) => text.slice(0, -40)],
  ['altered', (text) => text.replaceAll(',0]', ',1]')],
  ['emptied', () => ''],
])('a cache that is %s is not believed', async (_case, damage) => {
  const text = readFileSync(cacheFile(), 'latin1');
  expect(damage(text)).not.toBe(text);
  writeFileSync(cacheFile(), damage(text), 'latin1');
  expect(await expectSameAsUncached()).toHaveLength(4);
});
