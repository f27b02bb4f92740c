import { mkdirSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scanHistory } from '../../support/history.js';
import { repository } from '../../support/project.js';
import { githubToken } from '../../support/secrets.js';

function withClone(flags, lost) {
  const outer = repository({ '.gitignore': 'clones/\n' });
  outer.git('clone', '-q', ...flags, repository({ 'src/a.txt': githubToken() }).dir, 'clones/app');
  rmSync(outer.path('clones/app', lost), { recursive: true });
  return outer;
}

const REFUSED = { status: 2, stderr: expect.stringMatching(/clones.app(..git)? is a damaged clone/) };

test.each([
  [[], '.git/HEAD', 'clones/app'],
  [[], '.git/objects', 'clones/app/src'],
  [[], '.git/refs', 'clones/app/.git'],
  [['--mirror'], 'HEAD', 'clones/app'],
  [['--mirror'], 'refs', 'clones/app'],
])('a clone made with %j that lost %s is not taken for the repository around it', (flags, lost, named) => {
  expect(scanHistory(withClone(flags, lost), named)).toMatchObject(REFUSED);
});

test('nor by a rewrite, or a scan of changes', () => {
  const outer = withClone([], '.git/HEAD');
  for (const args of [['rewrite'], ['scan', '--staged'], ['scan', '--since', 'HEAD']])
    expect(outer.cleanfork([...args, 'clones/app'])).toMatchObject(REFUSED);
});

test('a plain folder stands for its repository, with a warning if nothing in it is tracked', () => {
  const outer = repository({ a: githubToken(), 'git/objects/a': '', 'git/refs/a': '', 'git/config': '' });
  expect(scanHistory(outer, 'git')).toMatchObject({ status: 1, stderr: '' });
  outer.git('update-index', '--add', '--cacheinfo', `160000,${outer.git('rev-parse', 'HEAD')},submodule`);
  for (const name of ['empty', 'submodule']) {
    mkdirSync(outer.path(name));
    expect(scanHistory(outer, name)).toMatchObject({ status: 1, stderr: expect.stringContaining('is no clone') });
  }
});
