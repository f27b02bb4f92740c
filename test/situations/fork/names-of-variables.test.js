import { parse } from 'dotenv';
import { beforeAll, expect, test } from 'vitest';
import { serviceBefore } from '../../../src/fork/survey/service.js';
import { forkOf, warned } from '../../support/fork.js';
import { folder, repository, run } from '../../support/project.js';
import { fill, githubToken, password, privateKey } from '../../support/secrets.js';

const [database, fallback, cache, script] = [password(), password(), password(), password()];
const token = githubToken();
const source = repository({
  'README.md': `password: ${database}\n\nsecret: ${fallback}\n`,
  'a.py': `# token ${token}\nKEY = """${privateKey()}"""\ncache = redis.Redis(password="${cache}")\n`,
  'compose.yml': `services:\n  db:\n    environment:\n      POSTGRES_PASSWORD: ${database}\n`,
  'session.js': `export const key = process.env.JWT_SECRET || '${fallback}';\n`,
  'mail.js':
    "export const isStaff = (to) => to.endsWith('@heronworks.io');\nexport const boss = 'ann@heronworks.io';\n",
  'package.json': JSON.stringify({ type: 'module', scripts: { db: `PGPASSWORD=${script} printenv PGPASSWORD` } }),
  '.env': 'ROUTER_IP=10.4.2.1\nMAIL_HOST=10.4.2.2\n',
  '.npmrc': `@shop:registry=https://npm.osprey.io\n//npm.osprey.io/:_authToken=${fill('npm_{alnum:36}')}\n`,
});
let made, fork;

beforeAll(() => {
  made = forkOf(source, ['--domain', 'osprey.io', '--domain', 'heronworks.io']);
  fork = made.fork;
});

test('a variable is named after the place that tells most, and not the first', () => {
  expect(made.status).toBe(0);
  expect(fork.read('compose.yml')).toContain('POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}\n');
  expect(fork.read('session.js')).toBe("export const key = process.env.JWT_SECRET || '';\n");
  expect(fork.read('a.py')).toContain('# token <your-github-token>\n');
  expect(fork.read('a.py')).toContain('"REDIS_PASSWORD"');
});

test('the report gives the lines as they are in the fork', () => {
  const lineOf = (name) => made.result.extracted.find(({ variable }) => variable === name).locations[0].line;
  expect(['GITHUB_TOKEN', 'REDIS_PASSWORD'].map((name) => fork.read('a.py').split('\n')[lineOf(name) - 1])).toEqual([
    expect.stringContaining('# token'),
    expect.stringContaining('redis.Redis'),
  ]);
});

test('a placeholder in a comment is nothing to fill in', () => {
  expect(fork.read('.env.example')).not.toContain('by hand');
});

test('a script of package.json reads its variable', () => {
  const { db } = JSON.parse(fork.read('package.json')).scripts;
  expect(run('sh', ['-c', db], { env: { PGPASSWORD: script } }).stdout).toBe(`${script}\n`);
});

test('.npmrc stays, reads its token, and its registry is named as private', () => {
  expect(fork.read('.npmrc')).toMatch(/^@shop:registry=https:\/\/npm.your-domain.com\n.*:_authToken=\$\{\w+\}\n$/);
  expect(warned(made.result, 'unfetchable')).toEqual(['.npmrc:1']);
});

test('an address and the domain that code compares it with still agree', async () => {
  const { isStaff, boss } = await import(fork.path('mail.js'));
  expect([boss, isStaff(boss)]).toEqual(['you@your-domain.com', true]);
});

test('in the example, a setting that must be an address is one', () => {
  expect(fork.read('.env.example')).toContain('\nROUTER_IP=192.0.2.1\nMAIL_HOST=your-server-ip');
});

test('code that sets an environment variable to a secret reads that same variable', () => {
  const { fork } = forkOf(
    repository({
      'a.py': `import os\nos.environ["SHOP_API_KEY"] = "${password()}"\nprint(os.environ["SHOP_API_KEY"])\n`,
      'b.js': `process.env.GH_TOKEN = '${githubToken()}';\nconsole.log(process.env.GH_TOKEN);\n`,
    }),
  );
  const env = { SHOP_API_KEY: 'mine', GH_TOKEN: 'also mine' };
  expect(run('node', [fork.path('b.js')], { env }).stdout).toBe('also mine\n');
  expect(fork.read('a.py')).toContain('os.environ["SHOP_API_KEY"] = os.environ.get("SHOP_API_KEY", "")');
});

test('a host that is a default in one place and a literal in another is read in both', () => {
  const code = "console.log(process.env.DB_HOST || 'db.osprey.corp', { host: 'db.osprey.corp' }.host);\n";
  const { fork } = forkOf(repository({ 'a.js': code }), ['--no-audit']);
  expect(run('node', [fork.path('a.js')], { env: { DB_HOST: 'mine' } }).stdout).toBe('mine mine\n');
});

test('a service in another section of a YAML file does not name a password', () => {
  const cache = 'services:\n  cache:\n    image: redis\n';
  expect(serviceBefore(cache, cache.length)).toBe('REDIS');
  const share = `${cache}volumes:\n  share:\n    o: password=`;
  expect(serviceBefore(share, share.length)).toBeUndefined();
});

test.each([
  ['run.sh', 'export PASSWORD=$(echo other)\nsh backup.sh\nnode app.js\n'],
  ['bin/run', '#!/bin/sh\nPASSWORD=$1 sh backup.sh\nAPI_TOKEN= node app.js\n'],
  ['ask.sh', 'read -r PASSWORD </dev/null\nunset API_TOKEN\nsh backup.sh\nnode app.js\n'],
])('no variable gets a name to which %s gives another value', (caller, script) => {
  const [own, token] = [password(), password()];
  const project = repository({
    [caller]: script,
    'backup.sh': `PASSWORD=${own}; echo $PASSWORD\n`,
    'app.js': `const API_TOKEN = '${token}';\nconsole.log(API_TOKEN);\n`,
  });
  const values = folder();
  const { fork, result } = forkOf(project, ['--no-audit', '--values-out', values.path('real.env')]);
  const { stdout } = run('sh', [caller], { cwd: fork.dir, env: parse(values.read('real.env')) });
  expect([stdout, result.warnings]).toEqual([`${own}\n${token}\n`, []]);
});

test('a script that only hands a variable on, or names it in a comment, does not take its name', () => {
  const project = repository({
    'run.sh': '# DB_PASSWORD=... sh run.sh\nexport DB_PASSWORD="${DB_PASSWORD:-}"\nsh backup.sh\n',
    'backup.sh': `DB_PASSWORD='${password()}'\n`,
  });
  expect(forkOf(project, ['--no-audit']).fork.read('backup.sh')).toBe('DB_PASSWORD="${DB_PASSWORD}"\n');
});

test('a key of the .env keeps its name, with a warning if a script gives it another value', () => {
  const own = password();
  const project = repository({
    '.env': `DB_PASSWORD=${own}\n`,
    'run.sh': 'DB_PASSWORD=$1 sh backup.sh\n',
    'backup.sh': `login ${own}\n`,
  });
  expect(warned(forkOf(project, ['--no-audit']).result, 'overridden')).toEqual(['backup.sh:1']);
});

test.each([
  ['PASSWORD', (a, b) => `PASSWORD="${a}"${b}`],
  ['PASSWORD', (a, b) => `PASSWORD=$'${a}${b}'`],
  ['PGPASSWORD', (a, b) => `docker run -e PGPASSWORD="${a}"${b} postgres`],
  ['PGPASSWORD', (a, b) => `docker run -e PGPASSWORD=${a}\\\n${b} postgres`],
  ['PGPASSWORD', (a, b) => `id=\`docker run -e PGPASSWORD=${a}${b}\``],
])('%s is no other value for the way in which a shell quotes it (%#)', (name, written) => {
  const { fork } = forkOf(folder({ 'a.sh': `#!/bin/sh\n${written('Xk39dLq2', 'vB7mZp41')}\n` }), ['--no-audit']);
  expect(Object.keys(parse(fork.read('.env.example')))).toEqual([name]);
});
