// A variable brings back a real host, address or range. What the project compares with it must come back too.
import { isEnvExample } from '../../detect/files/env-names.js';
import { around, type Block, holds, parseBlock } from '../../references/addresses/block.js';
import type { Warning } from '../types.js';
import type { Cleaner, PlannedFile, RealValue, ReferenceChange } from './types.js';

type Place = Pick<ReferenceChange, 'original' | 'network'>;

/** What the real values hold, each with a variable that holds it. */
interface Real {
  hosts: Map<string, string>;
  blocks: { block: Block; variable: string }[];
  ranges: Real['blocks'];
}

/** Tells the references that are a real host, hold a real address or lie in a real range. */
export function followersOf(
  cleaner: Cleaner,
  files: readonly PlannedFile[],
  values: readonly RealValue[],
): Cleaner['follows'] {
  const real = realIn(cleaner, values);
  const references = files.flatMap((file) => file.references);
  const own = references.flatMap((reference) => (reference.isOwn && blockOf(reference)) || []);
  // The project makes such a network itself, and gives its machines placeholders in it.
  const fixed = references.flatMap(({ network }) =>
    network && own.some((each) => holds(network, each)) ? network : [],
  );
  // A file that is named after a host has the placeholder for its name.
  const fileNames = new Set(cleaner.surroundings.paths.flatMap((path) => path.toLowerCase().split('/')));
  return (place) => {
    const [host, block] = [place.original.toLowerCase(), blockOf(place)];
    if (fileNames.has(host) || (block && fixed.some((network) => holds(network, block)))) return false;
    return real.hosts.has(host) || (realInside(real, place) ?? realAround(real, place)) !== undefined;
  };
}

/** For the places that had to keep a placeholder. */
export function disagreementWarnings(
  cleaner: Cleaner,
  files: readonly PlannedFile[],
  values: readonly RealValue[],
): Warning[] {
  // An example is there to hold placeholders.
  const fixed = files
    .filter(({ path }) => !isEnvExample(path))
    .flatMap(({ path, references }) =>
      references.filter(({ read, network, spare }) => !read && (network || spare)).map((place) => ({ path, place })),
    );
  if (fixed.length === 0) return [];
  const real = realIn(cleaner, values);
  return fixed.flatMap(({ path, place }) => {
    const warning = warningAt(real, place);
    return warning ? [{ ...warning, path, line: place.line }] : [];
  });
}

function warningAt(real: Real, place: ReferenceChange): Warning | undefined {
  const inside = realInside(real, place);
  if (inside) {
    const message = `This range is a fixed placeholder, so the real value in ${inside} no longer lies in it. If the two must agree, read the range from a variable too.`;
    return { kind: 'range', message };
  }
  const outside = realAround(real, place);
  if (outside) {
    const message = `This is a fixed placeholder, so it does not lie in the real range in ${outside}. If the two must agree, put the real one back in your own copy.`;
    return { kind: 'range', message };
  }
  const same = place.isCompared && real.hosts.get(place.original.toLowerCase());
  const message = `This is a fixed placeholder, so it no longer equals the real host in ${same}. Check what depends on that.`;
  return same ? { kind: 'host-pattern', message } : undefined;
}

function realIn({ survey }: Cleaner, values: readonly RealValue[]): Real {
  const real: Real = { hosts: new Map(), blocks: [], ranges: [] };
  for (const { variable, value } of values) {
    // The start of an address is a range only where something follows it.
    const text = /^(?:\d+\.){3}$/.test(value) ? `${value}0/24` : value;
    for (const match of survey.references.find(text, '')) {
      const [host, block] = [text.slice(match.start, match.end).toLowerCase(), parseBlock(match.value)];
      if (!real.hosts.has(host)) real.hosts.set(host, variable);
      if (block) real.blocks.push({ block: around(block), variable });
    }
  }
  return { ...real, ranges: real.blocks.filter(({ block }) => block.prefix < block.bits) };
}

function realInside({ blocks }: Real, { network }: Place): string | undefined {
  return network && blocks.find(({ block }) => holds(network, block))?.variable;
}

function realAround({ ranges }: Real, place: Place): string | undefined {
  const inner = ranges.length > 0 ? blockOf(place) : undefined;
  return inner && ranges.find(({ block }) => holds(block, inner))?.variable;
}

function blockOf({ network, original }: Place): Block | undefined {
  return network ?? parseBlock(original);
}
