import { expect, test } from 'vitest';
import { allObjects, applyRewrite, importCommits } from '../../support/history.js';
import { repository } from '../../support/project.js';
import { githubToken } from '../../support/secrets.js';

const GONE = 'REDACTED_GITHUB_TOKEN';

test.each([
  ['a.js', (a, b) => `connect("${a}" + '${b}');`],
  ['a.js', (a, b) => `const token = '${a}' +\n  \`${b}\`;`],
  ['a.py', (a, b) => `connect("${a}" '${b}')`],
  ['a.php', (a, b) => `connect('${a}' . "${b}");`],
])('a token that runs from one kind of quote to another leaves every version of %s whole', (path, written) => {
  const token = githubToken();
  const parts = [token.slice(0, 20), token.slice(20)];
  const steps = (count) => Array.from({ length: count }, (_, step) => `step(${step});\n`).join('');
  const version = (index, line) => `${steps(40 + index)}${line}\n${steps(40 + (index >> 1))}`;
  const indexes = Array.from({ length: 30 }, (_, index) => index);
  const commits = indexes.map((index) => ({ files: { [path]: version(index, written(...parts)) } }));
  const project = importCommits(repository(undefined, '-b', 'main'), commits);
  project.git('repack', '-adfq');
  project.git('reset', '-q', '--hard');

  expect(applyRewrite(project, '--findings').status).toBe(0);
  for (const index of indexes)
    expect(`${project.git('show', `HEAD~${29 - index}:${path}`)}\n`).toBe(version(index, written(GONE, GONE)));
  for (const part of parts) expect(allObjects(project)).not.toContain(part);
});
