import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { blockers, pathsOf, release } from '../support/audit.js';
import { folder } from '../support/project.js';
import { fill, githubToken, password } from '../support/secrets.js';
import { ballast, workers } from '../support/workers.js';

const stray = () => `the value ${fill('{alnum:10}7{alnum:10}3{alnum:10}')} is here\n`;

function audited(project, flags, { env }) {
  const { status, json } = project.cleanfork(['audit', '.', '--format', 'json', ...flags], { env });
  return { status, ...json };
}

test('a worker that reads every file first changes nothing in the result, and is left nothing that blocks', () => {
  const known = password();
  const config = {
    rules: [{ id: 'heron-key', keywords: ['hrn_'], pattern: 'hrn_[a-z0-9]{20}' }],
    internal: { domains: ['heronworks.io'], patterns: [{ match: 'TICKET-[0-9]+', replace: 'ISSUE-{n}' }] },
  };
  const source = folder({ '.env': `DB_PASSWORD=${known}\n`, '.cleanfork.json': JSON.stringify(config) });
  const planted = {
    'token.txt': `${stray()}${githubToken()}\n`,
    'custom.txt': fill('hrn_{lower-alnum:20}'),
    'known.md': `Type ${known} there.\n`,
    'domain.md': 'See https://api.heronworks.io/v1\n',
    'pattern.md': 'Fixed in TICKET-4711.\n',
    'page.html': '<span>10.4</span><span>.2.17</span>\n',
    'log.gz': gzipSync(githubToken()),
  };
  const strays = { 'few.txt': `é\n${stray()}${stray()}`, 'flood.txt': Array.from({ length: 2500 }, stray).join('') };
  const project = release({ ...ballast(), ...planted, ...strays, 'reads.js': 'process.env.SHOP_PORT;\n' });
  const audit = (steered) => {
    project.git('clean', '-fdxq');
    return audited(project, ['--source', source.dir], steered);
  };

  const [alone, first] = [audit(workers('none')), workers('first')];
  expect(pathsOf(alone)).toEqual(expect.arrayContaining([...Object.keys({ ...planted, ...strays }), 'reads.js']));
  expect(audit(first)).toEqual(alone);
  const noted = first.noted().audit;
  expect(noted).toEqual(expect.arrayContaining([...Object.keys(strays), 'reads.js', 'docs/0.md']));
  expect(noted.filter((path) => path in planted)).toEqual([]);
});

test('a file that gets a token after a worker has read it blocks', () => {
  const token = githubToken();
  const project = folder({ ...ballast(), 'late.md': 'x'.repeat(token.length) });
  const first = workers('first', { after: 'audit', path: project.path('late.md'), text: token });
  const result = audited(project, ['--no-git'], first);
  expect(first.noted().audit).toContain('late.md');
  expect([result.status, pathsOf(result), blockers(result)]).toEqual([
    1,
    ['late.md'],
    [expect.stringMatching(/github/)],
  ]);
});
