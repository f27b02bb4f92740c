import { linkSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BIN, folder, run } from '../support/project.js';
import { password } from '../support/secrets.js';

const real = `DB_PASSWORD=${password()}\n`;
const LINKS = { symbolic: symlinkSync, hard: linkSync };

test.each([
  ['symbolic', '.env', '.env.example', ['example', '--backup']],
  ['hard', '.env', '.env.example', ['example']],
  ['symbolic', '.env.example', '.env', ['example']],
  ['symbolic', '.env.production', '.env.example', ['example', '--env', 'other']],
  ['symbolic', '.env.production', '.env.example', ['sync', '--env', 'other', '--backup']],
  ['symbolic', '.env.example', '.env', ['merge', 'other', '.env', '--output', '.env']],
  ['symbolic', '.env.example', 'out', ['merge', 'other', 'out', '--output', 'out']],
  ['symbolic', 'values', 'out', ['example', '--env', 'values', '--output', 'out']],
  ['symbolic', '.env', 'out', ['convert', '--to', 'json', '--output', 'out']],
  ['symbolic', '.env', 'out', ['schema', '--output', 'out']],
  ['symbolic', '.env', 'out', ['list', '--output', 'out']],
])('a %s link to %s, named %s, is not written by env %j', (kind, target, link, args) => {
  const project = folder({ [target]: real, other: `API_SECRET=${password()}\n` });
  LINKS[kind](project.path(target), project.path(link));
  expect(project.cleanfork(['env', ...args, '--yes']).status).toBe(2);
  expect([target, link].map(project.read)).toEqual([real, real]);
  expect(readdirSync(project.dir)).toHaveLength(3);
});

test('an example that links to a shared example is written through, and any can be printed', () => {
  const project = folder({ '.env': real, 'shared/.env.example': 'OLD=\n' });
  symlinkSync('shared/.env.example', project.path('.env.example'));
  expect(project.cleanfork(['env', 'example', '--yes']).status).toBe(0);
  expect(project.read('shared/.env.example')).toContain('DB_PASSWORD=');
  const linked = folder({ '.env': real });
  symlinkSync('.env', linked.path('.env.example'));
  expect(linked.cleanfork(['env', 'example', '--output', '-']).stdout).toContain('DB_PASSWORD=');
});

test('a redacted copy replaces neither its original nor the known values', () => {
  const project = folder({ 'logs/a/run.log': real, 'logs/values': real, 'out/values': real });
  mkdirSync(project.path('linked'));
  symlinkSync(project.path('logs/a'), project.path('linked/a'));
  expect(project.cleanfork(['redact', 'logs', '--out-dir', 'linked', '--yes']).status).toBe(2);
  const flags = ['--values-from-env', 'out/values', '--out-dir', 'out', '--yes'];
  expect(project.cleanfork(['redact', 'logs', ...flags]).status).toBe(2);
  expect(['logs/a/run.log', 'out/values'].map(project.read)).toEqual([real, real]);
});

test('a pipe, whose link leads to no file, serves as the output and as an input', () => {
  const script = `"$@" env schema --output /dev/stdout | cat; echo unheard-of | "$@" scan a --values-file /dev/stdin --output out`;
  const { dir } = folder({ '.env': real, a: 'clean' });
  const result = run('sh', ['-c', script, 'sh', process.execPath, BIN], { cwd: dir });
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('DB_PASSWORD') });
});
