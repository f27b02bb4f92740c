import { expect, test } from 'vitest';
import { allObjects, applyRewrite, listFile } from '../../support/history.js';
import { repository } from '../../support/project.js';
import { fill } from '../../support/secrets.js';

const warningsOf = (project, ...flags) => project.cleanfork(['rewrite', '--format', 'json', ...flags]).json.warnings;

test.each(['horse{lower:8}', 'marmalade', 'x7Kq2'])('the places that keep the password %s are named', (template) => {
  const word = fill(template);
  const project = repository({
    '.env': `DB_PASSWORD=${word}\n`,
    'db.ini': `[db]\npassword = ${word}\n`,
    'longer.txt': `un${word}s\n`,
    'old.txt': `see ${word}\n`,
  });
  project.commit({ 'README.md': `connect with ${word}\n`, 'old.txt': 'see\n' }, `Mention ${word} here`);
  const [warning, ...others] = warningsOf(project).filter((each) => each.includes('It stays in'));
  expect(others).toEqual([]);
  expect(/stays in (.*), and no scan/.exec(warning)[1].split(', ').sort()).toEqual([
    '1 message',
    'README.md',
    'old.txt',
  ]);
  expect(warningsOf(project, '--findings', '--replace-text', listFile(word)).join()).not.toContain('It stays in');

  const { output } = project.cleanfork(['rewrite', '--apply', '--yes']);
  expect(output).toMatch(/It stays in .*README\.md/);
  expect(output).not.toContain(word);
  applyRewrite(project, '--replace-text', listFile(word));
  expect(allObjects(project)).not.toContain(word);
});

test('a word that stays nowhere, and a stock word, give no warning', () => {
  const project = repository({
    '.env': 'A_PASSWORD=marmalade\nB_PASSWORD=postgres\n',
    'README.md': 'Needs postgres.\n',
  });
  expect(warningsOf(project).join()).not.toContain('It stays in');
});
