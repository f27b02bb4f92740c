import type { Shard } from './shard.js';

/** Warns of signs that the shards of differing reports are not those of one run. */
export function mismatches(shards: readonly Shard[]): string[] {
  const repeated = [...namesBy(shards, ({ index, count, list }) => `${index} ${count} ${list}`).values()]
    .filter((names) => names.length > 1)
    .map(
      ([name]) =>
        `The reports of shard ${name} differ, so all of them count. If one is out of date, merge again without it.`,
    );
  const known = shards.filter(({ filters }) => filters);
  const uses = [...namesBy(known, ({ filters }) => filters?.join(' ') || 'the defaults')].map(
    ([filters, names]) => `${names.join(', ')} with ${filters}`,
  );
  const unlike = `The shards did not look for the same things: ${uses.join('; ')}. Run them all with the same flags.`;
  return uses.length > 1 ? [...repeated, unlike] : repeated;
}

function namesBy(shards: readonly Shard[], keyOf: (shard: Shard) => string): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const shard of shards) {
    const name = `${shard.index}/${shard.count}`;
    if (!names.get(keyOf(shard))?.push(name)) names.set(keyOf(shard), [name]);
  }
  return names;
}
