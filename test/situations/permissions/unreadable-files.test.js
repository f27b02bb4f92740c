import { existsSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { release, runAudit } from '../../support/audit.js';
import { folder, repository } from '../../support/project.js';
import { githubToken } from '../../support/secrets.js';
import { looseObject, strayPack, unprivileged } from '../../support/unprivileged.js';

const DENIED = 'permission was denied';

describe.each([
  ['a file', 'api/.env.example', 0],
  ['a folder', 'api', 0],
  ['a folder that may be listed and not entered', 'api', 0o444],
])('%s', (_kind, name, mode) => {
  test.each(['scan', 'redact --yes', 'audit .', 'env check', 'env list', 'fork . TARGET'])(
    'leaves %s incomplete, and is named with the cause',
    (line) => {
      const made = folder({ 'api/.env.example': `TOKEN=${githubToken()}\n`, 'api/.env': 'TOKEN=\n' });
      symlinkSync('.env.example', made.path('api/link'));
      made.git('init', '-q');
      made.commit();
      const project = unprivileged(made);
      project.chmod(name, mode);
      const target = project.home.path('public');
      const { status, output } = project.cleanfork(line.split(' ').map((word) => word.replace('TARGET', target)));
      expect(status).toBe(2);
      expect(output).toMatch(/api.*(?:permission was denied|EACCES)|Cannot read the folder api/);
      expect(output).not.toContain('not expected');
      expect(existsSync(target)).toBe(false);
    },
  );
});

test('what a scan could read beside it is still reported', () => {
  const made = folder({ 'b.txt': githubToken(), 'a/file': '' });
  symlinkSync('file', made.path('a/link'));
  const project = unprivileged(made);
  project.chmod('a', 0o444);
  expect(project.cleanfork(['scan', '--format', 'json']).json).toMatchObject({
    complete: false,
    findings: [{ rule: 'github-token' }],
    skipped: ['a/link', 'a/file'].map((path) => ({ path, reason: DENIED, failed: true })),
  });
});

test("an ignored folder of another user's stops nothing, and is listed where its name suggests credentials", () => {
  const made = repository({ '.gitignore': 'data\nsecrets\n' }).write({ 'data/a': '', 'secrets/a': '' });
  const project = unprivileged(made);
  for (const name of ['data', 'secrets']) project.chmod(name, 0);
  expect(project.cleanfork(['scan']).status).toBe(0);
  const { status, json } = project.cleanfork(['fork', '.', project.home.path('public'), '--format', 'json']);
  expect(status).toBe(0);
  expect(json.audit.skipped).toEqual([{ path: 'secrets', reason: `in the source, ${DENIED}` }]);
});

test.each([
  'scan closed/a',
  'scan b --baseline closed/a',
  'audit closed/b',
  'fork closed/b public',
  'env check closed/a',
  'env list closed/b',
  'env convert --to json --env closed/a',
])('%s points to the permissions', (line) => {
  const project = unprivileged(folder({ b: '', 'closed/a': '', 'closed/b/c': '' }));
  project.chmod('closed', 0);
  expect(project.cleanfork(line.split(' '))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${DENIED}. Check its permissions`),
  });
});

test('env check lists a closed folder once', () => {
  const project = unprivileged(folder({ '.env.example': 'A=\n', 'api/a.js': '' }));
  project.chmod('api', 0);
  expect(project.cleanfork(['env', 'check', '--format', 'json']).json.skipped).toEqual([
    { path: 'api', reason: DENIED, failed: true },
  ]);
});

test.each(['idx', 'pack'])('an audit names the .%s file of a pack that nothing refers to', (extension) => {
  const made = release();
  const path = `${strayPack(made, githubToken())}.${extension}`;
  const project = unprivileged(made);
  project.chmod(path, 0);
  const result = runAudit(project);
  expect(result).toMatchObject({ status: 2, verdict: 'FAIL' });
  expect(result.skipped).toContainEqual({ path, reason: DENIED, failed: true });
});

test.each(['scan --history', 'scan --since HEAD~2', 'audit . --keep-history', 'rewrite'])(
  'a loose object leaves %s incomplete',
  (line) => {
    const made = release();
    made.commit({ 'a.txt': githubToken() });
    made.git('rm', '-q', 'a.txt');
    made.git('commit', '-qm', 'Remove');
    const project = unprivileged(made);
    project.chmod(looseObject(project.git('rev-parse', 'HEAD~:a.txt')), 0);
    expect(project.cleanfork(line.split(' '))).toMatchObject({
      status: 2,
      output: expect.stringContaining('permission'),
    });
  },
);

test.each(['.git/refs/heads/topic', '.git/logs/refs/stash', 'PACK.idx'])('a history scan names %s', (place) => {
  const made = release();
  made.git('branch', 'topic/x');
  made.write({ 'README.md': 'edit' }).git('stash', '-q');
  const name = place.replace('PACK', strayPack(made, githubToken()));
  const project = unprivileged(made);
  project.chmod(name, 0);
  expect(project.cleanfork(['scan', '--history', ...(name === place ? [] : ['--unreachable'])])).toMatchObject({
    status: 2,
    stdout: expect.stringContaining(`${name}, because ${DENIED}`),
  });
});
