import { expect, test } from 'vitest';
import { allObjects, applyRewrite } from '../../support/history.js';
import { repository } from '../../support/project.js';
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
