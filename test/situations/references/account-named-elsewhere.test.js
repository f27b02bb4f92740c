import { expect, test } from 'vitest';
import { forkOf, leaked, warned } from '../../support/fork.js';
import { repository } from '../../support/project.js';

const source = repository({
  'a.service': 'WorkingDirectory=/home/dokafor/app\nUser=dokafor\nGroup=dokafor\n',
  CODEOWNERS: '* @tvarga\n',
  'run.sh': 'ssh tvarga@10.1.2.3\nls /home/dokafor /home/deploy\nmake deploy\n',
  'words.md': 'Not mtvarga, and not dokaforest.\n',
});

test('each file that still names the account of a home folder or a login gets a warning', () => {
  const { result, stdout } = forkOf(source, ['--no-audit']);
  expect(warned(result, 'name')).toEqual(['CODEOWNERS:1', 'a.service:2']);
  expect(stdout).not.toMatch(/dokafor|tvarga/);
});

test('the flag that the warning names ends it', () => {
  const { status, result, fork } = forkOf(source, ['--term', 'dokafor=user', '--term', 'tvarga=user']);
  expect([status, warned(result, 'name'), leaked(fork, ['=dokafor', '@tvarga'])]).toEqual([0, [], []]);
});
