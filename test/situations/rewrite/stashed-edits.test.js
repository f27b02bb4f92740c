import { chmodSync, existsSync, readFileSync, readlinkSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blockers, runAudit } from '../../support/audit.js';
import { allObjects, applyRewrite } from '../../support/history.js';
import { folder, repository } from '../../support/project.js';
import { password } from '../../support/secrets.js';

const secret = password();
const START = `DB_PASSWORD=${secret}\n`;

const aboutStashes = ({ json }) => json.warnings.filter((warning) => warning.startsWith('stash@')).sort();
const copiesOf = (result) => aboutStashes(result).map((warning) => /saves that version as (.*); /.exec(warning)[1]);
const read = (path) => readFileSync(path, 'utf8');

function stashed(files = {}) {
  const project = repository({ '.env': START, 'a.txt': 'start', ...files });
  project.write({ '.env': `${START}A=edited\n` }).git('stash', '-q');
  return project;
}

test('stashed edits to a removed file outlive the backup', () => {
  const project = stashed();
  project.write({ '.env': `${START}A=staged\n` }).git('add', '.env');
  project.git('stash', '-q');
  project.write({ 'api/.env': `${START}A=untracked\n` }).git('stash', '-q', '-u');
  project.write({ 'a.txt': 'another file' }).git('stash', '-q');
  const versions = ['untracked', 'staged', 'edited'].map((word) => `${START}A=${word}\n`);

  const warnings = aboutStashes(project.cleanfork(['rewrite', '--format', 'json']));
  expect(warnings.map((warning) => warning.split(',')[0])).toEqual([
    'stash@{1} loses its edits to api/.env',
    'stash@{2} loses its edits to .env',
    'stash@{3} loses its edits to .env',
  ]);
  expect(warnings.map((warning) => `${project.git('show', /"git show '?(.*?)'?"/.exec(warning)[1])}\n`)).toEqual(
    versions,
  );
  expect(existsSync(project.path('.git/cleanfork'))).toBe(false);

  const applied = applyRewrite(project);
  expect(aboutStashes(applied)).toEqual(warnings);
  expect(statSync(applied.json.savedEdits).mode & 0o777).toBe(0o700);
  expect(project.cleanfork(['rewrite', '--drop-backup', '--yes']).output).toContain(applied.json.savedEdits);
  expect(copiesOf(applied).map(read)).toEqual(versions);
  expect(allObjects(project)).not.toContain(secret);
  expect(project.git('status', '--porcelain')).toBe('');
  expect(blockers(runAudit(project, '--keep-history'))).toContain('rewrite-saved-edits');
});

test('a copy that was worked on survives an undo and a second rewrite', () => {
  const project = stashed();
  const [copy] = copiesOf(applyRewrite(project));
  writeFileSync(copy, 'more work');
  expect(project.cleanfork(['rewrite', '--undo', '--yes']).status).toBe(0);
  expect(project.git('show', 'stash:.env')).toContain('A=edited');
  expect(project.cleanfork(['rewrite', '--apply', '--yes']).stdout).toContain('Take your stashed edits');
  expect(read(copy)).toBe('more work');
});

test('copies keep their modes, and links stay links', () => {
  const project = repository({ 'a.txt': 'start' }).write({ 'tools/a run.sh': 'work' });
  chmodSync(project.path('tools/a run.sh'), 0o755);
  symlinkSync('a run.sh', project.path('tools/link'));
  project.git('stash', '-q', '-u');
  const [script, link] = copiesOf(applyRewrite(project, '--remove-path', 'tools/'));
  expect([read(script), statSync(script).mode & 0o100, readlinkSync(link)]).toEqual(['work', 0o100, 'a run.sh']);
});

test.each([
  ['works', 'tr @ A', 'A=edited'],
  ['fails', 'false', '@=edited'],
])('a filter that %s', (_how, smudge, line) => {
  const project = repository({ '.gitattributes': 'notes filter=hide\n' });
  for (const [key, value] of Object.entries({ clean: 'tr A @', smudge, required: 'true' }))
    project.git('config', `filter.hide.${key}`, value);
  project.write({ notes: 'A=edited' }).git('stash', '-q', '-u');
  expect(copiesOf(applyRewrite(project, '--remove-path', 'notes')).map(read)).toEqual([line]);
});

test('in a bare repository', () => {
  const [project, mirror] = [stashed(), folder()];
  mirror.git('clone', '-q', '--mirror', project.dir, '.');
  mirror.git('update-ref', '-d', 'refs/stash');
  mirror.git('update-ref', '--create-reflog', 'refs/stash', project.git('rev-parse', 'stash'));
  expect(copiesOf(applyRewrite(mirror)).map(read)).toEqual([`${START}A=edited\n`]);
});

test('a backup whose journal says that it has the only copy warns before it is dropped', () => {
  const project = repository({ '.env': START });
  applyRewrite(project);
  const journal = '.git/cleanfork/backup-1.json';
  project.write({ [journal]: JSON.stringify({ ...JSON.parse(project.read(journal)), cutsStashes: true }) });
  expect(project.cleanfork(['rewrite', '--drop-backup']).stderr).toMatch(/Stashed edits.*backup alone/);
});
