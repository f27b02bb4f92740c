import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder, repository } from '../support/project.js';
import { githubToken } from '../support/secrets.js';

test('a shard that fails at the start does not leave its clean report to be merged', () => {
  const work = folder({ list: repository({ 'a.txt': 'clean' }).dir });
  const shard = ['scan', '--history', '--shard', '1/1', '--format', 'json', '--output', '1.json', '--repos'];
  expect(work.cleanfork([...shard, 'list']).status).toBe(0);
  expect(work.cleanfork([...shard, 'gone']).status).toBe(2);
  expect(work.cleanfork(['report', 'merge', '1.json'])).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/1\.json: .*Cannot read the list/),
  });
});

test.each([
  [['--format', 'json'], /"complete": false/],
  [['--format', 'sarif'], /"executionSuccessful": false/],
  [['--format', 'junit'], /errors="1"/],
  [[], /^Incomplete/m],
  [['--quiet'], /^Incomplete/m],
])('a report made with %j gives way to each failure, masked', (flags, incomplete) => {
  const token = githubToken();
  const work = folder({ a: 'clean' });
  const scan = (...args) => work.cleanfork(['scan', ...flags, '--output=out', ...args]).status;
  expect(scan('a')).toBe(0);
  expect(scan('a', '--mistyped')).toBe(2);
  expect(work.read('out')).toMatch(incomplete);
  expect(scan(token)).toBe(2);
  expect(work.read('out')).toMatch(incomplete);
  expect(work.read('out')).toContain('ghp_...');
  expect(work.read('out')).not.toContain(token);
});

test.each([[[]], [['--history']]])('so does the text of scan %j with findings', (flags) => {
  const project = repository({ a: githubToken() });
  expect(project.cleanfork(['scan', ...flags, '--output', 'out']).status).toBe(1);
  project.cleanfork(['--output', 'out', 'scan', ...flags, '--severity', 'huge']);
  expect(project.read('out')).toMatch(/^Not read: .*Unknown severity/);
});

test('a scan that is killed leaves no earlier report', () => {
  const work = folder({ a: 'clean' });
  const scan = ['scan', 'a', '--format', 'json', '--output', 'out'];
  work.cleanfork(scan);
  expect(work.cleanfork([...scan, '--values-command', 'kill -9 $PPID']).signal).toBe('SIGKILL');
  expect(JSON.parse(work.read('out')).complete).toBe(false);
});

test('a failure spares other files and inputs, and help spares a report', () => {
  const work = folder({ a: 'clean' });
  const files = {
    notes: `To do\n${work.cleanfork(['scan', 'a']).stdout}`,
    empty: '',
    'settings.json': '{ "version": 1, "findings": [] }',
    'report.json': work.cleanfork(['scan', 'a', '--format', 'json']).stdout,
  };
  work.write(files);
  for (const args of [
    ['scan', 'gone', '--output', 'notes'],
    ['scan', '--mistyped', '--format', 'json', '--output', 'settings.json'],
    ['scan', 'gone', '--output', 'empty'],
    ['scan', 'gone', '--output', 'absent'],
    ['scan', './report.json', '--output', 'report.json'],
    ['scan', '--help', '--output', 'report.json'],
    ['report', 'merge', 'report.json', '--mistyped', '--output', 'report.json'],
  ])
    work.cleanfork(args);
  for (const [name, text] of Object.entries(files)) expect(work.read(name)).toBe(text);
  expect(existsSync(work.path('absent'))).toBe(false);
});

test.each([
  ['audit', 'text'],
  ['audit', 'json'],
  ['audit', 'markdown'],
  ['fork', 'text'],
  ['fork', 'json'],
])('a failed %s leaves no earlier PASS as %s', (command, format) => {
  const [work, token] = [folder(), githubToken()];
  const rest = command === 'audit' ? ['--no-git'] : ['public'];
  const run = (dir) => work.cleanfork([command, dir, ...rest, '--format', format, '--output', 'out']).status;
  expect(run(repository({ a: 'clean' }).dir)).toBe(0);
  expect(work.read('out')).toContain('PASS');
  expect(run(token)).toBe(2);
  expect(work.read('out')).toContain('FAIL');
  expect(work.read('out')).toMatch(/ghp.{1,2}\./);
  expect(work.read('out')).not.toMatch(new RegExp(`PASS|${token.slice(4)}`));
});
