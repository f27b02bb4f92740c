import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { importCommits } from '../support/history.js';
import { folder, repository } from '../support/project.js';
import { fill, githubToken } from '../support/secrets.js';
import { workers } from '../support/workers.js';

const filler = (seed) => `${fill(Array.from({ length: 40 }, () => '{lower:9} {lower:20}').join('\n'), seed)}\n`;
const sample = `password = "winterglade${fill('{digit:2}')}"\n`;

/** Enough versions for a worker, among them some that hold something. */
function longHistory() {
  const ballast = Array.from({ length: 201 }, (_, commit) => ({
    files: Object.fromEntries(Array.from({ length: 100 }, (_, file) => [`notes/${file}.txt`, `${commit} ${file}\n`])),
  }));
  const token = githubToken();
  const edits = [
    { 'app.js': filler(1), 'keep.txt': `${filler(2)}${fill('hrn_{lower-alnum:20}')}\n` },
    { 'app.js': `${filler(1)}use("${token}");\n`, 'tests/a.py': sample, 'src/a.py': sample },
    { 'app.js': `${filler(1)}use("${token}");\nmore();\n`, 'log.gz': gzipSync(githubToken()), 'prod.tfstate': '{}\n' },
    {
      'app.js': `${filler(1)}more();\n`,
      'dé jà/x.md': `${filler(3)}${githubToken()}\n`,
      'known.md': 'Type sesame-street.\n',
    },
  ];
  return importCommits(repository(), [...ballast, ...edits.map((files) => ({ files }))]);
}

test('a worker changes nothing in the result, whether it reads all, races or dies', () => {
  const project = longHistory();
  project.git('repack', '-adfq');
  const rules = [{ id: 'heron-key', keywords: ['hrn_'], pattern: 'hrn_[a-z0-9]{20}' }];
  const inputs = folder({ 'config.json': JSON.stringify({ rules }), 'values.txt': 'sesame-street\n' });
  const flags = [
    '--config',
    inputs.path('config.json'),
    '--values-file',
    inputs.path('values.txt'),
    '--format',
    'json',
  ];
  const scan = ({ env }, ...more) => project.cleanfork(['scan', '--history', ...flags, ...more], { env }).json;

  const alone = scan(workers('none'), '--no-cache');
  expect(alone.findings.flatMap(({ locations }) => locations.map(({ path }) => path)).sort()).toEqual([
    'app.js',
    'dé jà/x.md',
    'keep.txt',
    'known.md',
    'log.gz',
    'prod.tfstate',
    'src/a.py',
  ]);
  const first = workers('first');
  expect(scan(first)).toEqual(alone);
  expect(first.noted().history.length).toBeGreaterThan(100);
  for (const mode of ['racing', 'dying']) expect(scan(workers(mode), '--no-cache')).toEqual(alone);
  // This one is from the cache that the scan with a worker left.
  expect(scan(workers('none'))).toEqual(alone);
});
