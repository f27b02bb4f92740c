import type { Source } from '../source.js';

/** The run of `dc=` parts in an LDAP name, such as `DC=corp,DC=example,DC=com`. */
export interface DirectoryName {
  labels: string[];
  /** Where a label starts, after its `dc=`. */
  startOf: (label: number) => number;
  end: number;
  /** What stands between two labels. */
  joiner: string;
}

const EARLIER = /(?:\bdc=[a-z\d-]+, ?)*$/i;
const PARTS = /^dc=[a-z\d-]+(?:, ?dc=[a-z\d-]+)*/i;
const JOINER = /, ?dc=/i;

/** `offset` is that of any of its parts. */
export function directoryNameAt(source: Source, offset: number): DirectoryName {
  const lead = EARLIER.exec(source.before(offset))?.[0] ?? '';
  const written = lead + (PARTS.exec(source.after(offset))?.[0] ?? '');
  const start = offset - lead.length;
  const labels = [...written.matchAll(/(?<==)[^,]+/g)];
  return {
    labels: labels.map(([label]) => label),
    startOf: (label) => start + (labels[label]?.index ?? 0),
    end: start + written.length,
    joiner: JOINER.exec(written)?.[0] ?? '',
  };
}
