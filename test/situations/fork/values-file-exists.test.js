import { readdirSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { forkOf, warned } from '../../support/fork.js';
import { folder, repository } from '../../support/project.js';

const project = (host) => repository({ 'a.js': `connect('${host}');\n` });
const forkInto = (place, source, flags = []) =>
  forkOf(source, ['--no-audit', '--values-out', place.path('real.env'), ...flags]);

test.each([
  ['a value of its own', 'MINE=kept\n'],
  ['another value for a key', 'SERVER_HOST=10.1.2.4\n'],
  ['a note', '# Ask at the desk.\nSERVER_HOST=10.1.2.3\n'],
])('a file with %s is kept beside the new one, and never over an earlier copy', (_what, text) => {
  const place = folder({ 'real.env': text, 'real.env.bak': 'OLDER=1\n' });
  const { status, result, stdout } = forkInto(place, project('10.1.2.3'));
  expect([status, warned(result, 'values').length]).toEqual([0, 1]);
  expect([place.read('real.env.bak'), place.read('real.env.bak2')]).toEqual(['OLDER=1\n', text]);
  expect(statSync(place.path('real.env.bak2')).mode & 0o777).toBe(0o600);
  expect(place.read('real.env')).toMatch(/^#.*\nSERVER_HOST=10\.1\.2\.3\n$/);
  expect(stdout).toContain('.bak2');
  expect(stdout).not.toContain(place.dir);
});

test('no copy is made of a file that loses nothing, nor in a dry run', () => {
  const place = folder({ 'real.env': 'SERVER_HOST=10.1.2.3\n' });
  const runs = [
    forkInto(place, project('10.1.2.3')),
    forkInto(place, project('10.1.2.3')),
    forkInto(place, project('10.1.2.4'), ['--dry-run']),
  ];
  expect([runs.flatMap(({ result }) => warned(result, 'values')), readdirSync(place.dir)]).toEqual([[], ['real.env']]);
});
