import { holds, parseBlock } from '../../references/addresses/block.js';
import type { Warning } from '../types.js';
import type { Cleaner, PlannedFile, RealValue } from './types.js';

/** A range has a fixed placeholder, so an address in it leaves it when its variable gets the real value. */
export function networkWarnings(
  { survey }: Cleaner,
  files: readonly PlannedFile[],
  values: readonly RealValue[],
): Warning[] {
  const networks = files.flatMap(({ path, references }) =>
    references.flatMap(({ network, line }) => (network ? [{ network, path, line }] : [])),
  );
  if (networks.length === 0) return [];
  const addresses = values.flatMap(({ variable, value }) =>
    survey.references.find(value, '').flatMap((match) => {
      const block = parseBlock(match.value);
      return block && block.prefix === block.bits ? [{ variable, block }] : [];
    }),
  );
  return networks.flatMap(({ network, path, line }) => {
    const inside = addresses.find(({ block }) => holds(network, block));
    if (!inside) return [];
    const message = `This range is a fixed placeholder, so the real address in ${inside.variable} no longer lies in it. If the two must agree, read the range from a variable too.`;
    return [{ kind: 'range', message, path, line }];
  });
}
