import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder, repository } from '../../support/project.js';
import { unprivileged } from '../../support/unprivileged.js';

const refusal = (path) => ({
  status: 2,
  output: expect.stringContaining(`Cannot read ${path}, because permission was denied.`),
});
const withDraft = () => repository({ 'api/a.txt': 'text', 'api/.env.example': 'A=\n' }).write({ 'api/draft': 'plan' });

test.each(['.git', '.git/HEAD', '.git/objects', '.git/refs', '.git/refs/heads'])(
  'a project with %s closed is not forked as a plain folder, nor is a part of it',
  (name) => {
    const project = unprivileged(withDraft());
    project.chmod(name, 0);
    const target = project.home.path('public');
    for (const source of ['.', 'api'])
      expect(project.cleanfork(['fork', source, target])).toMatchObject(refusal(project.path(name)));
    expect(project.cleanfork(['audit', project.home.path('tmp'), '--source', '.'])).toMatchObject(
      refusal(project.path(name)),
    );
    expect(existsSync(target)).toBe(false);
  },
);

test.each([
  'scan',
  'scan api/a.txt',
  'scan --history',
  'redact --yes',
  'audit api',
  'rewrite',
  'init',
  'hooks status',
  'env check',
  'env list',
])('%s names a closed .git', (line) => {
  const project = unprivileged(withDraft());
  project.chmod('.git', 0);
  expect(project.cleanfork(line.split(' '))).toMatchObject(refusal(project.path('.git')));
});

test('a closed clone is not taken for a folder of the repository around it', () => {
  const made = withDraft();
  made.git('clone', '-q', '.', 'inner');
  const project = unprivileged(made);
  project.chmod('inner/.git', 0);
  expect(project.cleanfork(['fork', 'inner', project.home.path('public')])).toMatchObject(
    refusal(project.path('inner/.git')),
  );
});

test('a repository inside a closed one is its own', () => {
  const made = withDraft();
  made.git('clone', '-q', '.', 'inner');
  const project = unprivileged(made);
  project.chmod('.git', 0);
  expect(project.cleanfork(['scan', 'inner']).status).toBe(0);
});

test('a bare repository whose objects are closed is no plain folder', () => {
  const made = folder();
  made.git('clone', '-q', '--bare', withDraft().dir, 'shop.git');
  const project = unprivileged(made);
  project.chmod('shop.git/objects', 0);
  expect(project.cleanfork(['fork', 'shop.git', 'public'])).toMatchObject(refusal(project.path('shop.git/objects')));
});

test.each(['status', 'uninstall'])('hooks %s does not take closed hooks for absent ones', (action) => {
  const project = unprivileged(withDraft());
  project.cleanfork(['hooks', 'install']);
  project.chmod('.git/hooks', 0);
  expect(project.cleanfork(['hooks', action])).toMatchObject(refusal(project.path('.git/hooks')));
});
