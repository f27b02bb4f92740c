import { expect, test } from 'vitest';
import { folder, repository } from '../support/project.js';
import { githubToken } from '../support/secrets.js';

function sharded() {
  const clone = repository({ 'a.txt': 'clean' });
  const work = folder({ list: clone.dir });
  const scan = ['scan', '--history', '--repos', 'list', '--format', 'json'];
  return {
    clone,
    work,
    shard: (share, file, ...flags) => work.cleanfork([...scan, '--shard', share, '--output', file, ...flags]),
    merge: (...files) => work.cleanfork(['report', 'merge', '--format', 'json', ...files]),
  };
}

test('differing reports of one shard are united, in any order', () => {
  const { clone, shard, merge } = sharded();
  shard('1/1', 'old.json');
  clone.commit({ 'b.txt': githubToken() });
  shard('1/1', 'new.json');
  const { status, json } = merge('old.json', 'new.json');
  expect(status).toBe(1);
  expect(json).toMatchObject({
    findings: [{ rule: 'github-token' }],
    warnings: [expect.stringContaining('1/1 differ')],
  });
  expect(merge('new.json', 'old.json', 'new.json').json).toEqual(json);
  expect(merge('new.json', 'new.json').stderr).toBe('');
});

test('a complete report does not make up for an incomplete one, which may be the later', () => {
  const { clone, shard, merge } = sharded();
  shard('1/1', 'old.json');
  clone.write({ '.git/refs/heads/torn': 'nonsense\n' });
  shard('1/1', 'new.json');
  expect([merge('old.json', 'new.json').status, merge('new.json', 'old.json').status]).toEqual([2, 2]);
});

test('shards that looked for different things are named, without their secrets', () => {
  const { work, shard, merge } = sharded();
  const token = githubToken();
  shard('1/2', '1.json');
  shard('2/2', 'same.json', '--category', 'secret,file', '--severity', 'medium', '--no-cache');
  shard('2/2', 'other.json', '--category', 'file', '--exclude', token, '--value', token);
  expect(merge('1.json', 'same.json')).toMatchObject({ status: 0, stderr: '' });
  expect(merge('1.json', 'other.json').stderr).toContain(
    '1/2 with the defaults; 2/2 with --category file --exclude ghp_... known values.',
  );
  expect(work.read('other.json')).not.toContain(token);

  const earlier = JSON.parse(work.read('other.json'));
  work.write({ 'earlier.json': JSON.stringify({ ...earlier, shard: { ...earlier.shard, filters: undefined } }) });
  expect(merge('1.json', 'earlier.json')).toMatchObject({ status: 0, stderr: '' });
});
