import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { PackIndex } from '../../src/git/objects/pack-index.js';

const hashOf = (number) => createHash('sha1').update(`${number}`).digest('hex');

function indexOf(ids) {
  const fanOut = Buffer.alloc(1024);
  for (let byte = 0; byte < 256; byte++)
    fanOut.writeUInt32BE(ids.filter((id) => Number.parseInt(id.slice(0, 2), 16) <= byte).length, 4 * byte);
  const parts = [Buffer.from('ff744f6300000002', 'hex'), fanOut, Buffer.from(ids.join(''), 'hex')];
  return new PackIndex(Buffer.concat([...parts, Buffer.alloc(8 * ids.length + 40)]), 20);
}

test.each(['', '00', 'ff', '7f80', 'ffffffff', '0000000000'])('ids that start with "%s" are each found', (prefix) => {
  const idOf = (number) => (prefix + hashOf(number)).slice(0, 40);
  const ids = Array.from({ length: 3000 }, (_, number) => idOf(number)).sort();
  const index = indexOf(ids);
  const rankOf = (id) => index.rankOf(Buffer.from(id, 'hex'));
  expect(ids.map(rankOf)).toEqual([...ids.keys()]);
  expect(new Set(ids.flatMap((_, number) => [idOf(-1 - number), hashOf(-1 - number)]).map(rankOf))).toEqual(
    new Set([-1]),
  );
});
