import { appendFileSync, chmodSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { audit } from '../../../src/index.js';
import { blockers, release, runAudit } from '../../support/audit.js';
import { folder } from '../../support/project.js';
import { githubToken } from '../../support/secrets.js';
import { unprivileged } from '../../support/unprivileged.js';

const REPORT = 'SANITIZATION_REPORT.md';

function passed() {
  const project = release();
  expect(runAudit(project).verdict).toBe('PASS');
  return project;
}

function expectNoPass(project) {
  expect(project.read(REPORT)).toContain('**Verdict: FAIL**');
  expect(project.read(REPORT)).not.toContain('PASS');
}

test.each([
  'audit . --source gone',
  'audit --config gone .',
  'audit . --with nothing',
  'audit . --format nothing',
  'audit . --mistyped',
  '--quiet audit . --domain',
])('%s withdraws it, and the next audit passes again', (line) => {
  const project = passed();
  const report = project.read(REPORT);
  expect(project.cleanfork(line.split(' ')).status).toBe(2);
  expectNoPass(project);
  expect(runAudit(project).status).toBe(0);
  expect(project.read(REPORT)).toBe(report);
});

test('so does the library', async () => {
  const project = passed();
  await expect(audit(project.dir, { source: project.path('gone') })).rejects.toThrow('the source');
  expectNoPass(project);
});

test('so does an audit that is killed', () => {
  const project = passed();
  const shim = folder({ git: '#!/bin/sh\nkill -9 $PPID\n' });
  chmodSync(shim.path('git'), 0o755);
  const env = { PATH: shim.dir + delimiter + process.env.PATH };
  expect(project.cleanfork(['audit', '.'], { env }).signal).toBe('SIGKILL');
  expectNoPass(project);
});

test('what was added to the report is still read', () => {
  const project = passed();
  appendFileSync(project.path(REPORT), githubToken());
  expect(blockers(runAudit(project))).toEqual(['github-token']);
});

test("help, --no-git and the source's report are left alone, as is another file of that name", () => {
  const [project, other] = [passed(), folder({ [REPORT]: 'My notes: PASS' })];
  const report = project.read(REPORT);
  project.cleanfork(['audit', '.', '--help']);
  project.cleanfork(['audit', '.', '--no-git', '--config', 'gone']);
  project.cleanfork(['audit', '--source', '.', other.dir, '--mistyped']);
  expect([project.read(REPORT), other.read(REPORT)]).toEqual([report, 'My notes: PASS']);
});

test('in a read-only folder it is replaced in place', () => {
  const project = unprivileged(passed().write({ 'a.txt': githubToken() }));
  project.chmod('.', 0o555);
  expect(runAudit(project).status).toBe(1);
  expect(project.read(REPORT)).toContain('**Verdict: FAIL**');
});

test('one that cannot be replaced is said to be old', () => {
  const project = unprivileged(passed());
  project.chmod(REPORT, 0o444);
  project.chmod('.', 0o555);
  for (const flags of [[], ['--config', 'gone']])
    expect(project.cleanfork(['audit', '.', ...flags])).toMatchObject({
      status: 2,
      output: expect.stringMatching(/PASS.* is from an earlier/),
    });
});
