import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scan } from '../../src/index.js';
import { folder, repository } from '../support/project.js';
import { password } from '../support/secrets.js';

const FILES = {
  '.env': `DB_PASSWORD=${password()}\n`,
  '.env.production': `DB_PASSWORD=${password()}\n`,
  '.env.test': '',
  list: `${password()}\n`,
  '.cleanfork.json': '{ "version": 1, "extends": ["team.json"] }',
  'team.json': '{ "version": 1 }',
  '.cleanfork-baseline.json': '{ "version": 1, "findings": [] }',
};

test.each([
  'scan --values-from-env .env --output .env',
  'scan --output .env.production',
  'scan --quiet --output .env.test',
  'scan --output link',
  'scan --values-file list --output ./list',
  'scan --output .cleanfork.json',
  'scan --output team.json',
  'scan --output .cleanfork-baseline.json',
  'scan --save-baseline new --output new',
  'scan --save-baseline .env',
  'scan --save-baseline link',
  'scan --save-baseline list',
  'scan --history --save-baseline .cleanfork.json',
  'redact --values-file list --output list',
  'rewrite --replace-text list --output list',
  'audit . --output .env',
  'fork . ../public --output .env',
  'rules --output .env',
  ...['check', 'list', 'diff', 'sync', 'schema'].map((name) => `env ${name} --output .env.absent`),
  'scan .cleanfork-baseline.json --save-baseline .cleanfork-baseline.json',
  'env convert --to json --output .env',
  'env diff .env list --output list',
  'env merge .env .env.production --output .cleanfork.json',
])('%s is refused', (line) => {
  const project = repository(FILES);
  symlinkSync('.env', project.path('link'));
  const result = project.cleanfork([...line.split(' '), '--yes']);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('another file') });
  expect(project.git('status', '--porcelain')).toBe('?? link');
});

test.each(['scan', 'redact'])('%s does not replace an earlier report that it is to search', (command) => {
  const project = folder({ a: 'clean' });
  project.cleanfork(['scan', 'a', '--output', 'out']);
  const report = project.read('out');
  expect(project.cleanfork([command, 'out', '--output', 'out', '--yes']).status).toBe(2);
  expect(project.read('out')).toBe(report);
});

test('the values of the personal config are kept too', () => {
  const project = folder({
    'cleanfork/config.json': '{ "values": { "files": ["list"] } }',
    'cleanfork/list': FILES.list,
  });
  const env = { XDG_CONFIG_HOME: project.dir };
  expect(project.cleanfork(['scan', '--output', 'cleanfork/list'], { env }).status).toBe(2);
  expect(project.read('cleanfork/list')).toBe(FILES.list);
});

test("the library's baseline replaces only a baseline", async () => {
  const project = folder(FILES);
  await expect(scan(project.dir, { saveBaseline: project.path('.env') })).rejects.toThrow('as a baseline');
  expect(project.read('.env')).toBe(FILES['.env']);
});

test.each([
  'scan a --output scan.env.txt',
  'scan a --save-baseline known.json --output /dev/null',
  'rules --output rules.txt',
  'env convert --to shell --output prod.env',
])('%s replaces its earlier result', (line) => {
  const project = folder({ a: 'clean', '.env': 'A=1\n' });
  expect([1, 2].map(() => project.cleanfork(line.split(' ')).status)).toEqual([0, 0]);
});
