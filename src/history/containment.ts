import type { Commit } from './graph.js';
import type { Tip } from './read-history.js';

const BATCH = 32;

/** For each group of commits, the names of the tips that have one of them in their history, in the order given. */
export function* tipsHolding(
  groups: readonly (readonly Commit[])[],
  commits: readonly Commit[],
  tips: readonly Tip[],
): Iterable<string[]> {
  // Each group has a bit, which flows from parents to children; one pass serves 32 groups.
  const bits = new Int32Array(commits.length);
  for (let first = 0; first < groups.length; first += BATCH) {
    const batch = groups.slice(first, first + BATCH);
    bits.fill(0);
    for (const [bit, group] of batch.entries())
      for (const { index } of group) bits[index] = (bits[index] as number) | (1 << bit);
    commits.forEach(({ index, parents }) => {
      for (let at = 0; at < parents.length; at++)
        bits[index] = (bits[index] as number) | (bits[(parents[at] as Commit).index] as number);
    });
    for (let bit = 0; bit < batch.length; bit++) {
      yield tips.filter(({ commit }) => commit && (bits[commit.index] as number) & (1 << bit)).map(({ name }) => name);
    }
  }
}
