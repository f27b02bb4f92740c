import { describe, expect, test } from 'vitest';
import { createReferences } from '../../src/references/index.js';
import { HERON, replaced, replaceIn } from '../support/references.js';

const raw = String.raw;
const TERMS = {
  terms: {
    'Project Osprey': 'the project',
    'svc-deploy': 'service-account',
    Kestrel: 'the tool',
    'Zoë Brandt': "O'Hara",
    'Ubuntu 22.04': 'Linux',
  },
  patterns: [{ match: raw`hw-node-\d+`, replace: 'node-{n}' }],
};

/** Each row is a path, a text, and what the text becomes. What comes out must hold nothing more to find. */
function changes(options, rows) {
  test.each(rows)('%s: %s', async (path, text, expected) => {
    expect(await replaced(path, text, options)).toBe(expected);
    expect((await createReferences(options)).find(expected, path)).toEqual([]);
  });
}

describe('a configured domain', () =>
  changes({ domains: ['heronworks.io'], public: ['docs.heronworks.io'] }, [
    [
      'a.md',
      'https://api.heronworks.io/v1, db.eu.heronworks.io.',
      'https://api.your-domain.com/v1, db.eu.your-domain.com.',
    ],
    ['a.md', 'API.HERONWORKS.IO and Heronworks.io', 'API.YOUR-DOMAIN.COM and Your-domain.com'],
    ['a.js', raw`/^(\w+)\.heronworks\.io$/`, raw`/^(\w+)\.your-domain\.com$/`],
    ['a.java', raw`"api\\.heronworks\\.io"`, raw`"api\\.your-domain\\.com"`],
    ['a.py', raw`r'\bheronworks[.]io'`, raw`r'\byour-domain[.]com'`],
    ['a.md', '?next=https%3A%2F%2Fheronworks%2Eio%2F', '?next=https%3A%2F%2Fyour-domain%2Ecom%2F'],
    ['a.ipynb', raw`"a\nheronworks.io\u001b[31mheronworks.io"`, raw`"a\nyour-domain.com\u001b[31myour-domain.com"`],
    ['a.conf', 'server_name *.heronworks.io;', 'server_name *.your-domain.com;'],
    ['a.java', 'package io.heronworks.app;', 'package com.yourdomain.app;'],
    ['a.yml', 'secretName: heronworks-io-tls', 'secretName: your-domain-com-tls'],
    ['a.yml', 'base: ou=people,dc=heronworks,dc=io', 'base: ou=people,dc=your-domain,dc=com'],
    ['a.md', 'docs.heronworks.io, wiki.heronworks.io', 'docs.heronworks.io, wiki.your-domain.com'],
    ['a.md', 'heronworks-db.heronworks.io', 'your-domain-db.your-domain.com'],
    ['a.md', 'support@heronworks.io or *@heronworks.io', 'you@your-domain.com or *@your-domain.com'],
    ['a.sh', 'git clone git@git.heronworks.io:a/b.git', 'git clone git@git.your-domain.com:a/b.git'],
    ['a.yml', 'url: postgres://app:${PW}@db.heronworks.io/x', 'url: postgres://app:${PW}@db.your-domain.com/x'],
    ['a.md', 'The copyright team uses heronworks.io', 'The copyright team uses your-domain.com'],
    ['a.json', '{"copyright":"2024 Ann","api":"heronworks.io"}', '{"copyright":"2024 Ann","api":"your-domain.com"}'],
    ['LICENSE', 'Ask at https://wiki.heronworks.io', 'Ask at https://wiki.your-domain.com'],
    ['docs/license-server.md', 'ann@heronworks.io', 'you@your-domain.com'],
    ['a.md', 'db.heronworks.internal', 'db.your-domain-2.com'],
  ]));

describe('with no config', () =>
  changes({}, [
    ['a.js', "fetch('http://ledger.acme.internal:8080')", "fetch('http://ledger.your-domain.com:8080')"],
    [
      'a.js',
      "const hosts = ['db.internal', 'cache.internal'];",
      "const hosts = ['db.your-domain.com', 'cache.your-domain.com'];",
    ],
    ['a.py', '"""Talks to\nwiki.acme.corp."""', '"""Talks to\nwiki.your-domain.com."""'],
    ['a.md', 'It runs on thor.acme.internal now.', 'It runs on thor.your-domain.com now.'],
    ['a.md', 'It runs on `thor.acme.internal` now.', 'It runs on `thor.your-domain.com` now.'],
    ['a.md', 'Backups go to odin.lan.', 'Backups go to your-domain.com.'],
    ['a.yml', 'peers:\n  - thor.acme.internal', 'peers:\n  - thor.your-domain.com'],
    ['a.yml', 'host: dc1.acme.local', 'host: dc1.your-domain.com'],
    ['a.yml', 'image: registry.acme.internal/app:1', 'image: registry.your-domain.com/app:1'],
    ['a.conf', 'server_name *.acme.internal;', 'server_name *.your-domain.com;'],
    ['a.js', 'url = `https://${name}.acme.internal/`', 'url = `https://${name}.your-domain.com/`'],
    ['a.js', "url = 'https://config.acme.internal/'", "url = 'https://config.your-domain.com/'"],
    ['a.md', 'See data.acme.internal.', 'See data.your-domain.com.'],
    ['a.md', 'Use 10.1.2.3, 172.20.0.9 or 10.1.2.3.', 'Use your-server-ip, your-server-ip-2 or your-server-ip.'],
    ['a.md', 'From 10.1.2.0/24', 'From 192.0.2.0/24'],
    ['a.md', 'http://10.1.2.3/12345 and fd12:3456:789a::1', 'http://your-server-ip/12345 and your-server-ip-2'],
    ['a.js', "['10.1.2.3', '::ffff:10.1.2.4', '10.1.3.3']", "['192.0.2.3', '::ffff:192.0.2.4', '198.51.100.3']"],
    ['a.js', raw`/^192\.168\.4\.\d+$/`, raw`/^192\.0\.2\.\d+$/`],
    ['a.py', "ip('fd12:3456:789a:1::5'), 'fd12:3456:789a:1::/64'", "ip('2001:db8:0:1::5'), '2001:db8:0:1::/64'"],
    ['a.py', 'if host =="10.1.2.3": pass', 'if host =="192.0.2.3": pass'],
    ['a.sh', '[[ $ip==10.1.2.3 ]]', '[[ $ip==192.0.2.3 ]]'],
    ['a.yml', 'url: http://[fd12:3456:789a::1]:80/', 'url: http://[2001:db8::1]:80/'],
    ['a.yml', 'db_host: 10.1.2.3', 'db_host: your-server-ip'],
    ['a.yml', 'ports: ["10.1.2.3:80:80"]', 'ports: ["192.0.2.3:80:80"]'],
    ['a.conf', 'allow 10.1.2.3;\nproxy_pass http://10.1.2.3;', 'allow 192.0.2.3;\nproxy_pass http://192.0.2.3;'],
    ['a.conf', 'subnet 10.0.0.0 netmask 255.255.255.0', 'subnet 192.0.2.0 netmask 255.255.255.0'],
    ['a.log', 'ip-10-1-2-3.ec2.internal', 'ip-192-0-2-3.ec2.internal'],
    ['a.sh', 'ssh -i key -p 22 maria@10.1.2.3 uptime', 'ssh -i key -p 22 user@your-server-ip uptime'],
    ['a.sh', 'scp dist app maria@thor:/srv', 'scp dist app user@your-server-ip:/srv'],
    ['a.sh', 'rsync -a . root@93.184.216.34:/srv', 'rsync -a . root@your-server-ip:/srv'],
    ['a.sh', 'A=maria@10.1.2.3 TARGET="ben@db.acme.corp"', 'A=user@your-server-ip TARGET="user2@db.your-domain.com"'],
    ['a.tf', 'zone = "acme.internal"', 'zone = "your-domain.com"'],
    ['a.cs', 'var h = "sql01.acme.local";', 'var h = "sql01.your-domain.com";'],
    ['a.sh', 'mkdir -p ~/.secrets/', 'mkdir -p .'],
    ['a.md', 'Run `ssh maria@db.acme.corp`.', 'Run `ssh user@db.your-domain.com`.'],
    ['a.md', 'For ssh access ask maria@gmail.com', 'For ssh access ask you@your-domain.com'],
    [
      'a.md',
      '<Maria.K@Acme.dev>, maria.k@acme.dev, b+x@gmx.de',
      '<you@your-domain.com>, you@your-domain.com, you2@your-domain.com',
    ],
    ['a.md', 'mailto:maria%40acme.dev', 'mailto:you%40your-domain.com'],
    ['a.md', 'Ask maria@acme.dev(she knows).', 'Ask you@your-domain.com(she knows).'],
    ['a.md', 'https://x.org/?to=maria@acme.dev', 'https://x.org/?to=you@your-domain.com'],
    ['a.json', raw`"to:\nmaria@acme.dev"`, raw`"to:\nyou@your-domain.com"`],
    ['a.sh', 'cd /home/maria/src /Users/maria/src /Users/ben', 'cd /home/user/src /home/user/src /home/user2'],
    ['a.json', raw`"C:\\Users\\Maria Klein\\app"`, raw`"C:\\Users\\user\\app"`],
    [
      'a.md',
      raw`C:\Users\maria\a, c:/users/maria, /mnt/c/Users/maria/`,
      raw`C:\Users\user\a, c:/users/user, /mnt/c/Users/user/`,
    ],
    ['a.json', raw`"file:\/\/\/home\/maria\/x"`, raw`"file:\/\/\/home\/user\/x"`],
    ['a.py', 'os.environ.get("DIR", "/home/maria/data")', 'os.environ.get("DIR", "/home/user/data")'],
    ['a.md', '[notes](/Users/maria/notes/a.md)', '[notes](/home/user/notes/a.md)'],
    ['a.sh', 'PATH=$PATH:/Users/maria/bin A:/home/maria', 'PATH=$PATH:/home/user/bin A:/home/user'],
    ['a.sh', 'source ~/.secrets/app.env; . "$HOME/.secrets/a/b"', 'source .env; . ".env"'],
    ['a.md', 'Keys are in /home/maria/.secrets/app.env.', 'Keys are in .env.'],
  ]));

describe('a configured organisation', () =>
  changes({ orgs: ['heronworks'] }, [
    [
      'a.md',
      'github.com/HeronWorks/app heronworks.github.io',
      'github.com/Your-github-org/app your-github-org.github.io',
    ],
    ['a.js', "import ui from '@heronworks/ui';", "import ui from '@your-github-org/ui';"],
    [
      'a.js',
      'new HeronworksClient(HERONWORKS_KEY, heronworks);',
      'new YourGithubOrgClient(YOUR_GITHUB_ORG_KEY, your_github_org);',
    ],
    ['a.yml', 'bucket: heronworks-backups', 'bucket: your-github-org-backups'],
  ]));

describe('terms and patterns', () =>
  changes(TERMS, [
    ['a.md', 'Project Osprey, project\nosprey, PROJECT OSPREY', 'the project, the project, THE PROJECT'],
    ['a.md', '[x](project-osprey.md) ?q=Project%20Osprey', '[x](the-project.md) ?q=the%20project'],
    ['a.md', 'Ask Kestrel. Run `cd kestrel`.', 'Ask the tool. Run `cd the-tool`.'],
    ['a.py', 'svc_deploy = SVC_DEPLOY + "svc-deploy"', 'service_account = SERVICE_ACCOUNT + "service-account"'],
    ['a.js', 'class Kestrel { projectOsprey() {} }', 'class TheTool { theProject() {} }'],
    ['a.js', raw`say('Zo\u00eb Brandt') // Zoë Brandt`, "say('OHara') // O'Hara"],
    ['a.md', 'Ubuntu 22.04, not Ubuntu 22.040', 'Linux, not Ubuntu 22.040'],
    ['a.md', 'hw-node-7, HW-NODE-12, hw-node-7, xhw-node-1', 'node-1, node-2, node-1, xhw-node-1'],
    ['a.md', '_Kestrel_, [see](#kestrel)', '_the tool_, [see](#the-tool)'],
    ['a.yml', 'a: Kestrel\nb: "Try Kestrel"\nc: cd kestrel', 'a: the tool\nb: "Try the tool"\nc: cd the-tool'],
    ['a.py', 'class Kestrel: pass\n__all__ = ["Kestrel"]', 'class TheTool: pass\n__all__ = ["TheTool"]'],
    [
      'a.html',
      '<b id="kestrel">Kestrel</b><script>let kestrel</script>',
      '<b id="the_tool">the tool</b><script>let the_tool</script>',
    ],
    ['a.md', 'http://kestrel.acme.corp', 'http://the-tool.your-domain.com'],
  ]));

describe('what only looks internal stays', () => {
  test.each([
    ['a.js', 'this.internal = foo.local + db.internal.size + api.corp;'],
    ['a.js', "t('errors.internal'); import x from './api.internal'; `${db.internal}`"],
    ['a.java', 'import jdk.internal.misc.Unsafe; import okhttp3.internal; Class.forName("com.acme.api.internal")'],
    ['a.md', 'See `jdk.internal.misc`, `org.gradle.api.internal` and `threading.local`.'],
    ['a.yml', 'host: host.docker.internal\nurl: http://api.default.svc.cluster.local:80\nh: metadata.google.internal'],
    ['a.yml', 'on: {{ .Values.api.internal }}\nservice: api@internal\napi.internal: true'],
    ['.gitignore', '.env.local\n.env.production.local\n*.local\nsettings.local.json\n.env.staging.internal'],
    ['a.py', 'client.get("http://dev.local:5000"); y = weights@self.data'],
    ['a.md', 'Windows 10.0.19041.1, v10.1.2.3, Chrome/10.0.0.1, 1.3.6.1.10.1.2.3, 10.1.2.3.4, 10.2.3.x'],
    ['a.csproj', '<A Version="10.1.2.3" /><Version>10.1.2.4</Version>'],
    ['requirements.txt', 'nvidia-curand==10.3.0.86'],
    ['a.conf', 'allow 10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 fc00::/7 fd00::/8 10.0.0.0-10.255.255.255'],
    ['a.conf', '127.0.0.1 0.0.0.0 8.8.8.8 172.32.0.1 169.254.169.254 192.0.2.1 ::1 fe80::1 fd:12:34:56:78:9a'],
    ['a.js', "app.get('/home/reports', f); app.get('/Users/:id'); import h from './home/banner'; '/home/about'"],
    ['a.html', '<a href="/home/offers">https://x.org/home/maria/</a>'],
    ['a.yml', raw`/home/node/app /home/runner/work /Users/Shared/x C:\Users\Public\x /home/$USER/ /home/nginx.log`],
    ['a.md', 'pkg@1.2.3 logo@2x.png a@example.com support@stripe.com git@github.com:a/b your@email.com file@test.json'],
    ['a.md', 'ssh git@github.com, ssh user@host, ssh me@example.com, ssh $USER@$HOST, ssh root@localhost'],
    ['a.c', '/* Copyright Heronworks <ann@heronworks.io>, https://www.heronworks.io */'],
    ['LICENSE-MIT.txt', 'Granted by ann@heronworks.io'],
    ['a.md', 'heronworkshop.io, theronworks.io, kestrels'],
    ['a.md', 'https://github.com/expressjs/express and uses: actions/checkout@v4.1.0'],
  ])('%s: %s', async (path, text) => {
    expect(await replaced(path, text, { ...HERON, ...TERMS })).toBe(text);
  });
});

test('a name chosen with NAME=NEW is used', async () => {
  const options = { domains: ['heronworks.io=example.org'], orgs: ['heronworks=acme'] };
  const text = 'api.heronworks.io github.com/heronworks/x ann@heronworks.io';
  expect(await replaced('a.md', text, options)).toBe('api.example.org github.com/acme/x you@example.org');
});

test.each([
  { domains: ['https://heronworks.io/'] },
  { orgs: ['a/b'] },
  { domains: ['a.io='] },
  { terms: { ' ': 'x' } },
])('refuses %j', (options) => expect(createReferences(options)).rejects.toMatchObject({ name: 'UserError' }));

test('a module keeps one name in its folder, its imports and its strings', async () => {
  const { files } = await replaceIn(
    { 'heronworks/app.py': 'import heronworks.db\nload("heronworks.db")', Dockerfile: 'COPY heronworks/ .' },
    { orgs: ['heronworks'] },
  );
  expect(files).toEqual({
    'your_github_org/app.py': 'import your_github_org.db\nload("your_github_org.db")',
    Dockerfile: 'COPY your_github_org/ .',
  });
});

test('a saved state gives the same placeholders, whatever comes first the next time', async () => {
  const old = { 'a.md': 'a.acme.corp ann@acme.dev 10.1.1.1 10.2.0.0/24 hw-node-9 /home/ann/ heronworks' };
  const first = await replaceIn(old, { ...HERON, ...TERMS });
  const saved = JSON.parse(JSON.stringify(first.references.state()));
  const added = { '0.md': 'b.osprey.corp ben@acme.dev 10.9.9.9 10.8.0.0/24 hw-node-1' };
  const { files } = await replaceIn({ ...added, ...old }, {}, saved);
  expect(files['a.md']).toBe(first.files['a.md']);
  expect(files['0.md']).toBe('b.your-domain-3.com you2@your-domain.com your-server-ip-2 198.51.100.0/24 node-2');
  await expect(createReferences({}, { ...saved, version: 2 })).rejects.toThrow(/later cleanfork/);
});

test('a later file settles what an earlier one left in doubt', async () => {
  const doubtful = { 'a.js': "zone('acme.internal')", 'b.js': "get('/home/maria')", 'c.yml': 'net: 10.1.2.*' };
  const { files } = await replaceIn({ ...doubtful, 'd.md': 'http://db.acme.internal /home/maria/x 10.1.2.3' });
  expect(Object.values(files).slice(0, 3)).toEqual(["zone('your-domain.com')", "get('/home/user')", 'net: 192.0.2.*']);
});

test('a configured suffix takes the hosts under it, and not the word', async () => {
  const text = "// office hours\nuse(site.office, 'thor.office')";
  expect(await replaced('a.js', text, { domains: ['.office'] })).toBe(
    text.replace('thor.office', 'thor.your-domain.com'),
  );
});

test("an inferred organisation goes from the message of a forge's merge", async () => {
  const inferred = [{ kind: 'org', name: 'heronworks', why: 'a remote' }];
  expect(await replaced('', 'Merge pull request #4 from heronworks/fix', { inferred })).toBe(
    'Merge pull request #4 from your-github-org/fix',
  );
});

test('a host at a cloud provider stays with a notice, unless it is named', async () => {
  const host = 'shop.c9akciq32.eu-west-1.rds.amazonaws.com';
  const files = { 'a.md': `${host}, my-db.mongodb.net and any .mongodb.net` };
  expect(await replaceIn(files)).toMatchObject({ files, notices: [{ start: 0, end: host.length }] });
  expect((await replaceIn(files, { domains: [host] })).notices).toEqual([]);
});

describe('a private name that is written backwards or in parts', () =>
  changes({ inferred: [{ kind: 'mail-domain', name: 'heronworks.io', why: 'commits' }] }, [
    ['a.yml', 'base: OU=People,DC=eu,DC=zephyr,DC=local', 'base: OU=People,DC=eu,DC=your-domain,DC=com'],
    ['a.py', 'BASE = "dc=corp, dc=heronworks, dc=io"', 'BASE = "dc=your-domain, dc=com"'],
    ['a.md', 'dc=corp,dc=zephyr,dc=internal', 'dc=corp,dc=your-domain,dc=com'],
    ['a.md', 'dc=example,dc=local dc=corp,dc=other,dc=com', 'dc=example,dc=local dc=corp,dc=other,dc=com'],
    ['a.conf', 'zone "3.2.10.in-addr.arpa"; A 10.2.3.4', 'zone "2.0.192.in-addr.arpa"; A 192.0.2.4'],
    ['a.zone', '4.3.2.10.in-addr.arpa. 8.8.8.8.in-addr.arpa.', '4.2.0.192.in-addr.arpa. 8.8.8.8.in-addr.arpa.'],
    ['a.conf', '168.192.in-addr.arpa 10.in-addr.arpa', '168.192.in-addr.arpa 10.in-addr.arpa'],
  ]));

test('an organisation that is a module too has no underscore in a host', async () => {
  const { files } = await replaceIn({ 'a.py': 'import heronworks', 'a.md': 'https://heronworks.atlassian.net' }, HERON);
  expect(Object.values(files)).toEqual(['import your_github_org', 'https://your-github-org.atlassian.net']);
});

describe('an address with a word for its sign', () =>
  changes({}, [
    ['a.md', 'maria [at] gmail.com, maria(at)gmail.com', 'you [at] your-domain.com, you(at)your-domain.com'],
    ['a.md', 'see  [at] gmail.com', 'see  [at] gmail.com'],
  ]));
