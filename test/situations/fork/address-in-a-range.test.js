import { expect, test } from 'vitest';
import { forkOf, warned } from '../../support/fork.js';
import { repository } from '../../support/project.js';

test('a range gets a warning if an address in it is read from a variable, be it a new one or a key of the .env', () => {
  const source = repository({
    '.env': 'CACHE_URL=redis://10.2.0.9:6379\n',
    'a.py': 'print(ip_address("10.1.2.3") in ip_network("10.1.0.0/16"))\n',
    'b.js': "export const isNear = (host) => host.startsWith('10.1.2.');\nexport const allowed = ['10.2.0.0/24'];\n",
    'c.js': "// All is in 10.1.0.0/16.\nexport const fixed = ['10.3.0.0/24', '10.3.0.7'];\n",
    'README.md': 'All is in 10.1.0.0/16.\n',
  });
  const { result } = forkOf(source, ['--no-audit']);
  expect(warned(result, 'range')).toEqual(['a.py:3', 'b.js:1', 'b.js:2']);
  expect(result.warnings.at(-1).message).toContain('CACHE_URL');
});
