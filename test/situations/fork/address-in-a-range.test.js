import { expect, test } from 'vitest';
import { forkOf, leaked, warned } from '../../support/fork.js';
import { isInstalled, repository } from '../../support/project.js';
import { accepted, forkWithValues } from '../../support/tools.js';

const CHECK = `from ipaddress import ip_address, ip_network
import json, os
HOST = "10.1.2.3"
NETWORKS = ["10.1.0.0/16", "10.1.2.0/24", "10.1.7.0/24"]
OTHERS = ["10.1.7.9", "10.1.2.4"]
print([ip_address(a) in ip_network(n) for a in [HOST, *OTHERS] for n in NETWORKS], HOST.startswith("10.1.2."))
`;

test.skipIf(!isInstalled('python3'))('addresses lie in the same ranges, with the real values and without', () => {
  const { source, fork, env, result } = forkWithValues({ 'check.py': CHECK });
  const before = accepted(source, 'python3 check.py');
  expect([accepted(fork, 'python3 check.py', env), accepted(fork, 'python3 check.py')]).toEqual([before, before]);
  expect([warned(result, 'range'), leaked(fork, ['10.1.'])]).toEqual([[], []]);
});

test('a range agrees with an address of the .env, and an address with its range', () => {
  const { fork, env } = forkWithValues({
    '.env': 'CACHE_URL=redis://10.2.0.9:6379\nOFFICE=10.4.0.0/16\n',
    'a.js': "console.log(['10.2.0.0/24', '10.4.1.1', '10.3.0.0/24', '10.3.0.7'].join(' '));\n",
  });
  expect(accepted(fork, 'node a.js', env)).toMatch(/^10\.2\.0\.0\/24 10\.4\.1\.1 (\d+\.\d+\.\d+)\.0\/24 \1\.7\n$/);
  expect(leaked(fork, ['10.2.', '10.3.', '10.4.'])).toEqual([]);
});

test('a host in a config is an address and no name, where a range in use holds it', () => {
  const { fork } = forkWithValues({
    '.env': 'DB_HOST=10.1.2.5\n',
    'a.json': '{ "host": "10.1.2.3", "other": { "host": "10.9.9.9" } }\n',
    'b.json': '{ "allowed": "10.1.2.0/24" }\n',
    'README.md': 'Use 10.1.2.3, in 10.9.9.0/24.\n',
  });
  const network = JSON.parse(fork.read('b.json')).allowed.replace('.0/24', '');
  const hosts = { host: `${network}.3`, other: { host: expect.stringContaining('your-server-ip') } };
  expect(JSON.parse(fork.read('a.json'))).toEqual(hosts);
  expect(fork.read('.env.example')).toContain(`DB_HOST=${network}.5\n`);
  expect(fork.read('README.md')).toContain('Use your-server-ip');
});

test('a place that can read no variable gets a warning', () => {
  const source = repository({
    'a.js': "connect('10.1.2.3');\nexport const allowed = '10.1.0.0/16';\n",
    'b.json': '{\n"allowed": "10.1.2.0/24",\n"peer": "10.1.9.9",\n"other": "10.3.0.0/24"\n}\n',
    'c.js': '// All is in 10.1.0.0/16.\n',
    'README.md': 'All is in 10.1.0.0/16.\n',
  });
  const { result } = forkOf(source, ['--no-audit']);
  expect(warned(result, 'range')).toEqual(['b.json:2', 'b.json:3']);
  expect(result.warnings[0].message).toContain('SERVER_HOST');
});

test('a network in which the project gives out addresses stays a placeholder, with all its parts', () => {
  const { fork, result } = forkWithValues({
    'main.tf': 'locals {\n  vpc = "10.1.0.0/16"\n  subnet = "10.1.3.0/24"\n  private_ip = "10.1.2.3"\n}\n',
    'a.js': "connect('10.1.3.4');\n",
  });
  expect(fork.read('main.tf')).not.toContain('var.');
  expect(warned(result, 'range')).toEqual(['main.tf:2', 'main.tf:3']);
});

test('an update keeps the variables of the ranges', () => {
  const { source, fork } = forkWithValues({ 'check.py': CHECK });
  const first = fork.read('check.py');
  source.write({ 'a.py': 'ALL = ["10.1.8.0/24"]\n' });
  source.git('add', 'a.py');
  expect(forkOf(source, ['--update'], { target: fork.dir }).status).toBe(0);
  expect([fork.read('check.py'), fork.read('a.py')]).toEqual([first, expect.stringContaining('NETWORK_RANGE_4')]);
});

test('the first two parts of a replaced address stay, with a warning', () => {
  const checks = "a.startsWith('10.20.');\n/^10\\.20\\.\\d+/.test(a);\nuse('10.21.*', '10.20.1', '10-20-x');\n";
  const { fork, result } = forkOf(repository({ 'a.js': checks, 'b.js': "connect('10.20.1.2');\n" }), ['--no-audit']);
  expect([fork.read('a.js'), warned(result, 'range')]).toEqual([checks, ['a.js:1', 'a.js:2']]);
});
