import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { release, runAudit } from '../../support/audit.js';
import { folder, open } from '../../support/project.js';
import { githubToken } from '../../support/secrets.js';

const INCOMPLETE = { status: 2, complete: false, verdict: 'FAIL' };
const objectPath = (project, id) => project.path('.git/objects', id.slice(0, 2), id.slice(2));

test('a shallow clone that shows one commit', () => {
  const origin = release();
  origin.commit({ 'b.txt': 'b' });
  const parent = folder();
  parent.git('clone', '-q', '--depth=1', `file://${origin.dir}`, 'copy');
  const result = runAudit(open(parent.path('copy')), '--no-fail');
  expect(result).toMatchObject(INCOMPLETE);
  expect(result.skipped[0].reason).toContain('--unshallow');
});

test('a missing object; what was found is still given', () => {
  const project = release().write({ 'a.txt': githubToken() });
  rmSync(objectPath(project, project.git('rev-parse', 'HEAD:README.md')));
  expect(runAudit(project)).toMatchObject({ ...INCOMPLETE, findings: [{ category: 'secret' }] });
});

test('a damaged object', () => {
  const project = release();
  const path = objectPath(project, project.git('rev-parse', 'HEAD:README.md'));
  rmSync(path);
  writeFileSync(path, 'damaged');
  expect(runAudit(project)).toMatchObject(INCOMPLETE);
});

test('a pack whose index is gone, which git does not list', () => {
  const project = release();
  project.git('repack', '-aq');
  const index = readdirSync(project.path('.git/objects/pack')).find((name) => name.endsWith('.idx'));
  rmSync(project.path('.git/objects/pack', index));
  expect(runAudit(project)).toMatchObject(INCOMPLETE);
});

test('a git directory that git will not open', () => {
  const project = release();
  rmSync(project.path('.git/HEAD'));
  expect(runAudit(project)).toMatchObject(INCOMPLETE);
});

test('an archive of a kind that cannot be opened', () => {
  const project = release({ 'dump.xz': Buffer.from('fd377a585a000004e6d6b446', 'hex') });
  expect(runAudit(project)).toMatchObject({ ...INCOMPLETE, skipped: [{ path: 'dump.xz' }] });
});
