import { rmSync, utimesSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { forkOf, leaked } from '../../support/fork.js';
import { folder, repository } from '../../support/project.js';
import { fill, githubToken, password } from '../../support/secrets.js';
import { ballast, workers } from '../../support/workers.js';

const [token, dbPassword, custom] = [githubToken(), password(), fill('hrn_{lower-alnum:20}')];

describe('a project that is large enough for workers', () => {
  const config = {
    rules: [{ id: 'heron-key', keywords: ['hrn_'], pattern: 'hrn_[a-z0-9]{20}' }],
    internal: {
      domains: ['heronworks.io'],
      terms: { osprey: 'falcon' },
      patterns: [{ match: 'TICKET-[0-9]+', replace: 'ISSUE-{n}' }],
      inventory: ['hosts.csv'],
    },
  };
  const planted = {
    'a/doubtful.txt': 'allow 10.44.7.*\n',
    'a/undecided.md': 'See wiki.plover.local for more.\n',
    'app.js': `export const token = '${token}';\n`,
    'custom.txt': `${custom}\n`.repeat(2),
    'known.md': `Type ${dbPassword} there.\n`,
    'known-encoded.md': `${btoa(`use ${dbPassword} there`)}\n`,
    'domain.md': 'See https://api.heronworks.io/v1\n',
    'domain-encoded.md': `${btoa('https://api.heronworks.io/v1')}\n`,
    'domain-short.md': `${btoa('heronworks.io')}\n`,
    'domain-escaped.md': 'See %68eronworks.io\n',
    'term.md': 'The osprey flies.\n',
    'pattern.md': 'Fixed in TICKET-4711.\n',
    'listed.md': 'Restart kestrel7 now.\n',
    'author.md': 'Ask support@mariadiaz.com.\n',
    'z/network.txt': 'http://10.44.7.12:8080 and http://db.plover.local:5432\n',
  };
  const learnedFrom = {
    Dockerfile: 'FROM node\nRUN useradd -m wagtail\n',
    'run.sh': 'cd /home/wagtail/app\n',
    'shop/internal/a.go': 'package internal\n',
    'z/a.go': 'package z\n\n// See shop.internal for more.\n',
    'reads.js': 'export const port = process.env.SHOP_PORT;\n',
    'stray.txt': `the value ${fill('{alnum:10}7{alnum:10}3{alnum:10}')} is here\n`,
  };
  const source = repository({
    ...ballast(),
    ...planted,
    ...learnedFrom,
    '.cleanfork.json': JSON.stringify(config),
    'hosts.csv': 'host,public\nkestrel7,app-server\n',
    '.gitignore': '.env\n',
  }).write({ '.env': `DB_PASSWORD=${dbPassword}\n` });
  source.git('commit', '--allow-empty', '-m', 'More', '--author', 'Maria <support@mariadiaz.com>');
  const target = folder().path('public');

  /** All that the fork gives, apart from the id of its commit, which follows the clock. */
  function outcome({ env }) {
    rmSync(target, { recursive: true, force: true });
    const { status, stdout, fork, result } = forkOf(source, [], { target, env });
    const said = [stdout, fork.read('FORK_REPORT.md'), fork.read('SANITIZATION_REPORT.md')].join('\n');
    const secret = [token, dbPassword, custom, 'heronworks', 'osprey', 'TICKET-4711', 'kestrel7', 'plover', '10.44.7'];
    return {
      status,
      said: said.replaceAll(new RegExp(`${result.commit.slice(0, 7)}[\\da-f]*`, 'g'), ''),
      tree: fork.git('ls-tree', '-r', 'HEAD'),
      leaks: leaked(fork, [...secret, 'mariadiaz']),
    };
  }

  let alone;
  beforeAll(() => {
    alone = outcome(workers('none'));
  });

  test('is cleaned on one core', () => {
    expect(alone).toMatchObject({ status: 0, leaks: [] });
  });

  test('gives the same fork and reports when a worker has read every file first', () => {
    const first = workers('first');
    expect(outcome(first)).toEqual(alone);
    const read = expect.arrayContaining([...Object.keys(planted), ...Object.keys(learnedFrom)]);
    expect(first.noted()).toEqual({ survey: read, hunt: read, audit: expect.arrayContaining(['stray.txt']) });
  });

  test.each(['racing', 'dying', 'refused'])('gives the same when workers are %s', (mode) => {
    expect(outcome(workers(mode))).toEqual(alone);
  });
});

test.each([
  ['survey', 'a token', token],
  ['survey', 'an internal host', 'http://db.plover.internal:5432'],
  ['hunt', 'a known password', dbPassword],
])('a file that the worker of the %s has read, and that then gets %s, is cleaned', (after, _, value) => {
  const sameSize = (text) => `Use ${text} here.`.padEnd(80);
  const source = folder({ ...ballast(), '.env': `DB_PASSWORD=${dbPassword}\n`, 'late.md': sameSize('nothing') });
  // A change of size or time would stop the fork. A whole second can be put back exactly.
  utimesSync(source.path('late.md'), 1_700_000_000, 1_700_000_000);
  const { env, noted } = workers('first', { after, path: source.path('late.md'), text: sameSize(value) });
  const { status, fork } = forkOf(source, ['--no-audit'], { env });
  expect(noted()[after]).toContain('late.md');
  expect([status, leaked(fork, [value])]).toEqual([0, []]);
  expect(fork.read('late.md')).not.toContain('nothing');
});

test('a small project starts no worker', () => {
  const { env, noted } = workers('first');
  expect([forkOf(folder({ 'a.md': 'Hello\n' }), [], { env }).status, noted()]).toEqual([0, {}]);
});
