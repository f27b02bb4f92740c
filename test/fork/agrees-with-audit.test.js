import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { pdf } from '../support/documents.js';
import { forkOf, leaked } from '../support/fork.js';
import { folder, repository } from '../support/project.js';

// The fork and the auditor share no patterns, so nothing but this keeps them in step where a case is unclear.
const CASES = readFileSync(new URL('borderline-references.txt', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n');
const FORMATS = {
  'a.md': (text) => `See ${text} now.`,
  'a.yml': (text) => `- '${text.replaceAll("'", "''")}'`,
  'a.js': (text) => `use(${JSON.stringify(text)});`,
  'a.py': (text) => `# ${text}`,
  'a.csv': (text) => `a,${text},b`,
};
let made;

beforeAll(() => {
  const files = Object.entries(FORMATS).map(([path, write]) => [path, CASES.map(write).join('\n')]);
  made = forkOf(folder(Object.fromEntries(files)));
});

test('the fork leaves nothing that the auditor blocks', () => {
  const places = made.result.audit.findings.flatMap(({ blocking, locations }) => (blocking ? locations : []));
  const left = places.filter(({ excuse }) => !excuse).map(({ path, line }) => `${path}: ${CASES[line - 1]}`);
  expect([made.status, left]).toEqual([0, []]);
});

test('they agree by cleaning, and not by looking away', () => {
  const names = [
    'lopez',
    'doko',
    btoa('10.1.2.3'),
    '/users/maria',
    'maria@acmecorp',
    'dc-1.corp',
    'my_db.internal',
    'config.internal',
    'host1.lan',
  ];
  expect(leaked(made.fork, names)).toEqual([]);
});

test('a suffix that was inferred alone is shown as one', () => {
  expect(made.stderr).toContain('  hosts under .internal (a private suffix)\n');
});

test('a replacement that holds its original passes, from a flag and from the config', () => {
  const source = repository({
    'a.md': 'https://github.com/heron/app and https://api.osprey.io\n',
    '.cleanfork.json': '{ "internal": { "domains": ["osprey.io=public.osprey.io"] } }',
  });
  const { status, fork } = forkOf(source, ['--org', 'heron=heron-oss']);
  expect([status, fork.read('a.md')]).toEqual([
    0,
    'https://github.com/heron-oss/app and https://api.public.osprey.io\n',
  ]);
});

test("authors' addresses go though they read as roles, and each kind of remote passes", () => {
  const remotes = {
    upstream: 'https://github.com/someone/lib.git',
    heroku: 'https://git.heroku.com/shiny-app.git',
    old: 'https://heronco.visualstudio.com/Shop/_git/app',
    mirror: 'https://salsa.debian.org/ospreys/app.git',
  };
  const source = repository({ 'a.md': `${Object.values(remotes).join('\n')}\nhello@mariadiaz.com\n` });
  for (const [name, url] of Object.entries(remotes)) source.git('remote', 'add', name, url);
  source.git('commit', '--allow-empty', '-m', 'More', '--author', 'Maria <hello@mariadiaz.com>');
  const { status, fork } = forkOf(source);
  expect([status, leaked(fork, ['mariadiaz', 'heronco', 'ospreys'])]).toEqual([0, []]);
  expect(fork.read('a.md')).toContain(remotes.upstream);
});

test('a declared name goes from short base64, and however its words are joined', () => {
  const source = folder({ 'a.md': `${btoa('heronworks.io')}\nProject -- Osprey\n` });
  const { status, fork } = forkOf(source, ['--domain', 'heronworks.io', '--term', 'Project Osprey=the project']);
  expect([status, fork.read('a.md')]).toEqual([0, `${btoa('your-domain.com')}\nthe project\n`]);
});

test('short base64 is read whichever sign of a name stands at whichever place', () => {
  const leads = [...' .:@/-'].flatMap((sign) => ['a', 'Z9', '_0z', 'mm3Q', 'a0P_y'].map((word) => word + sign));
  const lines = (name) => leads.map((lead) => `${btoa(lead + name)}\n`).join('');
  const { fork } = forkOf(folder({ 'a.md': lines('osprey') }), ['--term', 'osprey=falcon']);
  expect(fork.read('a.md')).toBe(lines('falcon'));
});

test('the hosts under a private domain that may stay do not block', () => {
  const text = 'http://db.heron.internal:5432\n';
  const { status, fork } = forkOf(
    folder({ 'a.md': text, '.cleanfork.json': '{"internal":{"public":["heron.internal"]}}' }),
  );
  expect([status, fork.read('a.md')]).toEqual([0, text]);
});

test('each file that the auditor blocks by its name is left out, however little it holds', () => {
  const paths = [
    '.aws/credentials .docker/config.json .kube/config .vault-token .env~ .env-prod .env.local.bak .env.vault .env.enc .env.gpg .env.j2 .env.in .env.tpl .env.json .env.yaml .env.test.js',
    'prod.env example.env .dev.vars a.pk8 a.ppk a.bks a.jks a.keytab a.kdbx a.pem a.key id_ed25519_sk ssh_host_rsa_key secring.gpg .netrc .pgpass .htpasswd',
    'application_default_credentials.json client_secret_1.json gcp-service-account.json x.tfstate.backup .zsh_history .irb_history .sqlite_history',
    'sessions/a.jinja secrets/a.groovy Sessions/a.txt',
  ].flatMap((line) => line.split(' '));
  const { status, result } = forkOf(folder(Object.fromEntries(paths.map((path) => [`a/${path}`, 'A=1\n']))));
  expect([status, result.audit.findings.filter(({ blocking }) => blocking).map(({ preview }) => preview)]).toEqual([
    0,
    [],
  ]);
});

test.each([
  [
    'ssh_config',
    'Host shop\n  User mara\n  HostName 203.0.114.7\n',
    'Host shop\n  User user\n  HostName your-server-ip\n',
  ],
  ['a.py', 'key = Path.home() / ".secrets" / "shop.key"\n', 'key = Path.home() / ".env"\n'],
  ['a.js', "read(join(os.homedir(), '.secrets', 'shop'), 'utf8');\n", "read(join(os.homedir(), '.env'), 'utf8');\n"],
  ['b.js', 'read(`${os.homedir()}/.secrets/shop`);\n', 'read(`${os.homedir()}/.env`);\n'],
  ['a.md', 'Leases: 10.1.2.3-10.1.2.9\n', 'Leases: 192.0.2.3-192.0.2.9\n'],
])('%s is cleaned in a form that passes', (path, text, cleaned) => {
  const { status, fork } = forkOf(folder({ [path]: text }));
  expect([status, fork.read(path)]).toEqual([0, cleaned]);
});

test('a baseline is left out under any name', () => {
  const source = folder({ '.env': 'A=1\n', 'a.md': 'Hello\n' });
  source.cleanfork(['scan', '--save-baseline', 'known.json']);
  expect(forkOf(source).result.removed.map(({ path }) => path)).toEqual(['.env', 'known.json']);
  const { findings } = source.cleanfork(['audit', '.', '--no-git', '--format', 'json']).json;
  expect(findings.map(({ rule }) => rule)).toEqual(['env-file', 'cleanfork-file']);
});

test('a PDF is listed for a person to read, and the audit says that it did not', () => {
  const { result } = forkOf(folder({ 'guide.pdf': pdf('') }));
  expect([result.images, result.audit.images]).toEqual([['guide.pdf'], ['guide.pdf']]);
  expect(result.audit.skipped).toMatchObject([{ path: 'guide.pdf' }]);
});

test("one public repository of the remote's organisation can be kept", () => {
  const source = repository({
    'a.md': 'https://github.com/heron/cli https://github.com/heron/billing\n',
    '.cleanfork.json': '{ "internal": { "public": ["github.com/heron/cli"] } }',
  });
  source.git('remote', 'add', 'origin', 'git@github.com:heron/shop.git');
  const { status, fork } = forkOf(source);
  expect([status, fork.read('a.md')]).toEqual([
    0,
    'https://github.com/heron/cli https://github.com/your-github-org/billing\n',
  ]);
});
