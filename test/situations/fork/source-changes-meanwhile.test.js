import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeFork } from '../../../src/fork/index.js';
import { folder, repository } from '../../support/project.js';
import { githubToken } from '../../support/secrets.js';

const FILES = { '.gitignore': '*.log\n', 'a.txt': 'hello\n', 'b.txt': 'It runs on 10.42.7.15.\n' };

/** Forks a source in which `files` are written when the fork starts to write its own. */
function forkWhileWriting(files) {
  const source = repository(FILES).write({ 'server.log': 'started\n' });
  const target = folder().path('public');
  const onProgress = (stage) => stage === 'Writing' && source.write(files);
  return { target, done: makeFork(source.dir, target, { onProgress }) };
}

test.each(['a.txt', 'b.txt'])('an edit to %s after it was judged stops the fork, and nothing is left', async (path) => {
  const { target, done } = forkWhileWriting({ [path]: `${githubToken()}\n` });
  await expect(done).rejects.toThrow(`${path} changed in the source while it was being forked. Fork again`);
  expect(existsSync(target)).toBe(false);
});

test('a file that stays behind may change', async () => {
  const { done } = forkWhileWriting({ 'server.log': 'started\nstopped\n' });
  expect((await done).summary.commits).toBe(1);
});
