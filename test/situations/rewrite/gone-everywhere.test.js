import { existsSync, readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { allObjects, applyRewrite, importCommits, listFile, scanHistory, snapshot } from '../../support/history.js';
import { folder, repository, run } from '../../support/project.js';
import { fill, githubToken, password, privateKey } from '../../support/secrets.js';

const base64 = (text) => Buffer.from(text).toString('base64');

test('from a message, a tag, a path, a large file and the tip', () => {
  const value = password();
  // The second one straddles the place at which a large file is cut.
  const large = `${value}${'x'.repeat((8 << 20) - 24)}${value}${'y'.repeat(1 << 18)}`;
  const project = repository({ [`keys/${value}/${value}.txt`]: 'x', 'large.log': large });
  project.commit({ 'tip.txt': value }, `Use ${value}`);
  project.git('tag', '-a', '-m', value, 'v1');
  expect(applyRewrite(project, '--replace-text', listFile(`${value}==>GONE`)).status).toBe(0);
  expect(allObjects(project).includes(value)).toBe(false);
  expect(project.read('large.log') === large.replaceAll(value, 'GONE')).toBe(true);
  expect([project.read('tip.txt'), project.read('keys/GONE/GONE.txt')]).toEqual(['GONE', 'x']);
  expect(existsSync(project.path('keys', value))).toBe(false);
});

test('in every encoding, with what stands around it intact', () => {
  const value = `${password()}/&"é`;
  const wrapped = (text) => base64(`${'before '.repeat(12)}${text}${' after'.repeat(20)}`).replace(/.{64}/g, '$&\n');
  const forms = (text) =>
    [
      `?p=${encodeURIComponent(text)}&x`,
      JSON.stringify({ text }),
      base64(`user:${text}`),
      Buffer.from(`a${text}`).toString('hex'),
      wrapped(text),
    ].join('\n\n');
  const project = repository({ 'a.txt': forms(value) });
  expect(applyRewrite(project, '--replace-text', listFile(`${value}==>all gone`)).status).toBe(0);
  expect(project.read('a.txt')).toBe(forms('all gone'));
});

test('--findings leaves valid files and a clean scan, and spares what is allowed or only a word', () => {
  const [token, allowed, key, secret] = [githubToken(), githubToken(), privateKey(), password()];
  const word = fill('{lower:8}');
  const project = repository({
    'a.json': JSON.stringify({ token, key }),
    'b.yml': `token: ${token}\npassword: ${secret}\n`,
    'c.ini': `[db]\nuser = app\npassword = ${word}\n`,
    'README.md': `Try ${secret} on the ${word} server, or ${base64(`me:${token}`)}\n${allowed} <!-- cleanfork:allow -->\n`,
  });
  const result = applyRewrite(project);
  expect(result.status).toBe(0);
  expect(result.output).not.toContain(token);
  const parsed = JSON.parse(project.read('a.json'));
  expect(parsed.token).toMatch(/^REDACTED_\w+$/);
  expect(project.read('b.yml')).toContain(`token: ${parsed.token}\n`);
  expect(project.read('c.ini')).not.toContain(word);
  expect(project.read('README.md')).toContain(`on the ${word} server, or ${base64(`me:${parsed.token}`)}\n${allowed}`);
  for (const value of [token, secret, key.split('\n')[1]]) expect(allObjects(project)).not.toContain(value);
  expect(scanHistory(project, '--unreachable').status).toBe(0);
});

test('--findings takes the plain copies of a password that is found in base64, but no word or user name', () => {
  const values = Array.from({ length: 5 }, password);
  const [inSecret, inHeader, asUser, inLogin, inScript] = values;
  const secret = { password: `${inSecret}\n`, 'db-password': 'postgres', username: 'deploy-bot-7' };
  const entries = Object.entries(secret).map(([name, value]) => `  ${name}: ${base64(value)}\n`);
  const harmless = 'postgres deploy-bot-7 deploy-bot-8:';
  const project = repository({
    's.yml': `apiVersion: v1\nkind: Secret\ndata:\n${entries.join('')}`,
    'h.txt': [`deploy-bot-8:${inHeader}`, `${asUser}:`]
      .map((login) => `Authorization: Basic ${base64(login)}\n`)
      .join(''),
    'd.json': JSON.stringify({ auths: { 'r.io': { auth: base64(`bob:${inLogin}`) } } }),
    'a.sh': `DB_PASSWORD_B64=${base64(inScript)}\n`,
    'n.txt': `see ${values.join(' and ')}\n${harmless}\n`,
  });
  for (const flags of [[], ['--replace-text', listFile('see==>read')]]) {
    const { stdout } = project.cleanfork(['rewrite', ...flags]);
    expect(stdout).toMatch(/^ +-.* and /m);
    for (const value of values) expect(stdout).not.toContain(value.slice(4));
  }
  expect(applyRewrite(project).status).toBe(0);
  for (const value of values) expect(allObjects(project)).not.toContain(value);
  expect(project.read('n.txt').replace(/REDACTED_\w+/g, 'X')).toBe(`see X and X and X and X and X\n${harmless}\n`);
  expect(scanHistory(project).status).toBe(0);
});

test('--internal and --mailmap change names in files, paths and identities', () => {
  const project = repository({
    '.cleanfork.json': '{}',
    'db.heronworks.io.conf': 'host db.heronworks.io\nat 10.20.30.41\n',
  });
  project.git(
    'commit',
    '-q',
    '--allow-empty',
    '-m',
    'Move to db.heronworks.io',
    '--author',
    'Old <dev1@heronworks.io>',
  );
  const config = folder({ 'c.json': JSON.stringify({ internal: { domains: ['heronworks.io'] } }) }).path('c.json');
  const result = applyRewrite(
    project,
    '--internal',
    '--config',
    config,
    '--mailmap',
    listFile('New <new@example.com> <TEST@example.com>'),
  );
  expect(result.status).toBe(0);
  expect(allObjects(project)).not.toMatch(/heronworks|10\.20\.30\.41/);
  expect(project.git('log', '--format=%an <%ae> %cn')).toBe('Old <you@your-domain.com> New\nNew <new@example.com> New');
});

test('afterwards only the backup holds it, and the push that is shown works', () => {
  const token = githubToken();
  const remote = repository(undefined, '--bare');
  const project = repository({ 'a.txt': 'start' });
  project.git('remote', 'add', 'origin', remote.dir);
  project.commit({ 'a.txt': token }, `Add ${token}`);
  project.git('push', '-q', 'origin', 'main', 'main:only-remote');
  project.git('fetch', '-q');
  project.git('gc', '-q');
  project.commit({ 'a.txt': 'unpublished' }, `Drop ${token}`);
  const remoteBefore = remote.git('show-ref');

  const { status, stdout } = project.cleanfork(['rewrite', '--apply', '--yes']);
  expect(status).toBe(0);
  expect(remote.git('show-ref')).toBe(remoteBefore);
  expect(allObjects(project)).not.toContain(token);
  expect(Object.keys(snapshot(project.dir)).filter((name) => readFileSync(project.path(name)).includes(token))).toEqual(
    [],
  );
  expect(stdout).toMatch(/Rotate.*--force-with-lease.*collaborators.*pull request refs, forks and caches/s);
  const bundle = /\S+\.bundle/.exec(stdout)[0];
  expect(statSync(bundle).mode & 0o777).toBe(0o600);

  expect(run('sh', ['-c', /git push .*/.exec(stdout)[0]], { cwd: project.dir }).status).toBe(0);
  expect(remote.git('log', '--all', '-p')).not.toMatch(new RegExp(`${token}|unpublished`));

  expect(project.cleanfork(['rewrite', '--drop-backup', '--yes']).status).toBe(0);
  expect(Object.keys(snapshot(project.dir)).filter((name) => name.includes('backup'))).toEqual([]);
  expect(project.cleanfork(['rewrite', '--undo', '--yes']).stderr).toMatch(/no backup/);
});

test('with hundreds of tags, the script that is shown pushes them all', () => {
  const token = githubToken();
  const commits = Array.from({ length: 130 }, (_, index) => ({ files: { a: `${token} ${index}` }, tag: `v${index}` }));
  const remote = importCommits(repository(undefined, '--bare'), commits);
  const clone = folder();
  clone.git('clone', '-q', remote.dir, '.');
  const { stdout } = clone.cleanfork(['rewrite', '--apply', '--yes']);
  expect(run('sh', ['-c', /sh \S+push\.sh .*--force-with-lease/.exec(stdout)[0]], { cwd: clone.dir }).status).toBe(0);
  expect(remote.git('log', '--all', '-p')).not.toContain(token);
});

test.each(['sha1', 'sha256'])('in a bare %s mirror', (hash) => {
  const token = githubToken();
  const source = repository({ 'a.txt': token }, `--object-format=${hash}`);
  source.git('config', 'receive.denyCurrentBranch', 'ignore');
  const mirror = folder();
  mirror.git('clone', '-q', '--mirror', source.dir, '.');
  const old = mirror.git('show-ref');
  const { push } = applyRewrite(mirror).json;
  expect(allObjects(mirror)).not.toContain(token);
  expect(run('sh', ['-ec', push.join('\n')], { cwd: mirror.dir }).status).toBe(0);
  expect(source.git('show-ref')).toBe(mirror.git('show-ref'));
  expect(mirror.cleanfork(['rewrite', '--undo', '--yes']).status).toBe(0);
  expect(mirror.git('show-ref')).toBe(old);
});

test('--findings takes the literals that are joined to a password, in each version, and shows none', () => {
  const [first, second, later, other, rest] = Array.from({ length: 5 }, password);
  const python = (half) => `password = (\n    "${first}"  # first half\n    "${half}"\n)\n`;
  const project = repository({ 'a.py': python(second), 'a.js': `const apiSecret = "${other}" + '${rest}';\n` });
  project.commit({ 'a.py': python(later) });
  project.git('repack', '-adfq');
  const { stdout } = project.cleanfork(['rewrite']);
  expect(applyRewrite(project).status).toBe(0);
  for (const value of [first, second, later, other, rest])
    expect(stdout + allObjects(project)).not.toContain(value.slice(4));
  expect(project.read('a.js')).toMatch(/^const apiSecret = "REDACTED\w+"(?: \+ 'REDACTED\w+')?;\n$/);
});
