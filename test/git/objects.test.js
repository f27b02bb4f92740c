import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findRepository } from '../../src/git/locate.js';
import { formatHeaded, parseHeaded } from '../../src/git/objects/commit.js';
import { hashObject } from '../../src/git/objects/hash.js';
import { Spool } from '../../src/git/objects/spool.js';
import { openObjects } from '../../src/git/objects/store.js';
import { spoolObject } from '../../src/git/objects/stream.js';
import { formatTree, parseTree } from '../../src/git/objects/tree.js';
import { PackWriter } from '../../src/git/objects/writer.js';
import { folder, repository } from '../support/project.js';
import { fill } from '../support/secrets.js';

function history(...initArguments) {
  const project = repository({ empty: '', 'a/é.txt': 'x', 'a.b': 'y' }, ...initArguments);
  const lines = Array.from({ length: 200 }, () => fill('{lower:40}\n'));
  for (let step = 0; step < 6; step++) project.commit({ 'a/text': lines.toSpliced(step * 30, 1, 'new\n').join('') });
  project.git('tag', '-a', '-m', 'Release', 'v1');
  return project;
}

const LAYOUTS = {
  'loose objects': (project) => project,
  'offset deltas': (project) => project.git('repack', '-adq'),
  'id deltas': (project) => project.git('-c', 'repack.useDeltaBaseOffset=false', 'repack', '-adq'),
  'the long offsets of a huge pack': (project) => {
    project.git('repack', '-adq');
    const names = readdirSync(project.path('.git/objects/pack'));
    const pack = project.path(
      '.git/objects/pack',
      names.find((name) => name.endsWith('.pack')),
    );
    rmSync(pack.replace(/pack$/, 'idx'));
    project.git('index-pack', '--index-version=2,500', pack);
  },
  'an old index format': (project) => project.git('-c', 'pack.indexVersion=1', 'repack', '-adq'),
};

async function expectAllReadable(project) {
  const store = openObjects(findRepository(project.dir));
  const listed = project.git('cat-file', '--batch-all-objects', '--batch-check').split('\n');
  expect([...store.allIds()].sort()).toEqual(listed.map((line) => line.split(' ')[0]));
  for (const [id, type, size] of listed.map((line) => line.split(' '))) {
    const { bytes } = store.read(id, type);
    expect(hashObject(store.hash, type, bytes)).toBe(id);
    expect(store.info(id)).toEqual({ type, size: Number(size) });
    const spool = await spoolObject(store, id);
    expect(Buffer.concat([...spool.chunks()]).equals(bytes)).toBe(true);
    spool.close();
    if (type === 'tree') expect(formatTree(parseTree(bytes, store.idBytes).reverse())).toEqual(bytes);
    else if (type !== 'blob') expect(formatHeaded(parseHeaded(bytes))).toEqual(bytes);
  }
  expect(() => store.read('1'.repeat(store.idBytes * 2))).toThrow(/missing/);
  store.close();
}

describe.each(['sha1', 'sha256'])('%s', (hash) => {
  test.each(Object.keys(LAYOUTS))('reads %s as git does', async (layout) => {
    const project = history(`--object-format=${hash}`);
    LAYOUTS[layout](project);
    await expectAllReadable(project);
  });

  test('writes a pack that git reads', async () => {
    const project = repository(undefined, `--object-format=${hash}`);
    const writer = new PackWriter(project.path('.git/objects'), hash);
    const body = fill('{lower:200000}');
    const texts = ['', body, `start${body}`, `${body.slice(0, 900)}middle${body.slice(900)}`, body];
    const ids = texts.map((text) => writer.add('blob', Buffer.from(text), 'file'));
    const spool = await Spool.of([Buffer.from(body), Buffer.from(body)]);
    ids.push(await writer.addSpool(spool));
    spool.close();
    await writer.finish(project.dir);
    const read = ids.map((id) => execFileSync('git', ['cat-file', 'blob', id], { cwd: project.dir }).toString());
    expect(read).toEqual([...texts, body + body]);
    expect(project.git('count-objects', '-v')).toMatch(/in-pack: 5\n.*garbage: 0/s);
  });
});

test('reads objects that are borrowed from another repository', async () => {
  const borrower = folder();
  borrower.git('clone', '-q', '--shared', history().dir, '.');
  await expectAllReadable(borrower);
});
