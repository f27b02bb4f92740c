import { expect, test } from 'vitest';
import { allObjects, applyRewrite } from '../../support/history.js';
import { folder, repository } from '../../support/project.js';
import { password } from '../../support/secrets.js';

test.each([[[]], [['--remove-path', '.env']]])('the local file stays and is ignored, with %j', (flags) => {
  const content = `DB_PASSWORD=${password()}\n`;
  const project = repository({ 'a.txt': 'start' });
  project.commit({ '.env': content, 'only/.env': content }, 'Add settings');
  const excludes = project.read('.git/info/exclude');

  expect(applyRewrite(project, ...flags).json.keptOnDisk.sort()).toEqual(['.env', 'only/.env']);
  expect(project.read('.env')).toBe(content);
  expect(project.git('check-ignore', '.env')).toBe('.env');
  expect(project.git('status', '--porcelain')).toBe('');
  expect(project.git('log', '--format=%s', '--name-only')).toBe('Add settings\nStart\n\na.txt');
  expect(allObjects(project)).not.toContain(content);

  project.write({ '.env': 'rotated\n' });
  expect(project.cleanfork(['rewrite', '--undo', '--yes']).status).toBe(0);
  expect(project.read('.env')).toBe('rotated\n');
  expect(project.git('status', '--porcelain')).toBe('M .env');
  expect(project.read('.git/info/exclude')).toBe(excludes);
});

test('stashed edits to it get a warning, with a command that gets them back', () => {
  const start = `DB_PASSWORD=${password()}\n`;
  const project = repository({ '.env': start, 'a.txt': 'start' });
  project.write({ '.env': `${start}A=edited\n` }).git('stash', '-q');
  project.write({ '.env': `${start}A=staged\n` }).git('add', '.env');
  project.git('stash', '-q');
  project.write({ 'api/.env': `${start}A=untracked\n` }).git('stash', '-q', '-u');
  project.write({ 'a.txt': 'another file' }).git('stash', '-q');
  const aboutStashes = ({ json }) => json.warnings.filter((warning) => warning.startsWith('stash@')).sort();

  const warnings = aboutStashes(project.cleanfork(['rewrite', '--format', 'json']));
  expect(warnings.map((warning) => warning.split(',')[0])).toEqual([
    'stash@{1} loses its edits to api/.env',
    'stash@{2} loses its edits to .env',
    'stash@{3} loses its edits to .env',
  ]);
  const applied = applyRewrite(project);
  expect(aboutStashes(applied)).toEqual(warnings);
  const old = folder();
  old.git('clone', '-q', '--mirror', applied.json.backup, '.');
  expect(warnings.map((warning) => old.git('show', /"git show '?(.*?)'?"/.exec(warning)[1]))).toEqual(
    ['untracked', 'staged', 'edited'].map((word) => `${start}A=${word}`),
  );
  expect(project.cleanfork(['rewrite', '--drop-backup']).stderr).toMatch(/Stashed edits.*backup alone/);
});
