import { cpSync, readdirSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder, ROOT, repository, run } from '../support/project.js';

function hookCopy() {
  const copy = folder();
  for (const name of ['hook.cjs', 'hook.bundle.cjs']) cpSync(`${ROOT}/dist/${name}`, copy.path('dist', name));
  const project = repository({ 'a.js': 'start();\n' });
  const savedAfterRun = () => {
    const result = run(process.execPath, [copy.path('dist/hook.cjs'), 'pre-commit'], { cwd: project.dir });
    // V8 would complain of a setting that it does not know.
    expect(result).toMatchObject({ status: 0, output: '' });
    const names = readdirSync(copy.path('dist/compiled'));
    expect(names).toHaveLength(1);
    const { ino, size, mtimeMs } = statSync(copy.path('dist/compiled', names[0]));
    return { ino, size, mtimeMs };
  };
  const stageEdit = () => project.write({ 'a.js': 'start();\nconst token = next();\n' }).git('add', '.');
  return { savedAfterRun, stageEdit };
}

test('the code that a hook saves suits its later runs, though it changed the settings of V8', () => {
  const { savedAfterRun, stageEdit } = hookCopy();
  stageEdit();
  savedAfterRun();
  const final = savedAfterRun();
  expect(savedAfterRun()).toEqual(final);
});

test('a hook adds to the code that it saved on an empty commit', () => {
  const { savedAfterRun, stageEdit } = hookCopy();
  const { size } = savedAfterRun();
  stageEdit();
  expect(savedAfterRun().size).toBeGreaterThan(size * 1.05);
});
