import type { Version } from '../blobs/types.js';

export type Named = Pick<Version, 'id' | 'path'>;

/** The versions of each family, in memory that threads share. As objects they would take ten times as much in each. */
export interface FamilyList {
  /** Where each family ends in the two arrays below, counted in versions. */
  ends: Int32Array;
  ids: SharedArrayBuffer;
  pathNumbers: Int32Array;
  paths: string[];
}

export function listFamilies(versions: readonly Named[], ends: readonly number[]): FamilyList {
  const idBytes = (versions[0]?.id.length ?? 0) / 2;
  const ids = new SharedArrayBuffer(versions.length * idBytes);
  const bytes = Buffer.from(ids);
  const pathNumbers = new Int32Array(new SharedArrayBuffer(4 * versions.length));
  const numbers = new Map<string, number>();
  versions.forEach(({ id, path }, index) => {
    bytes.write(id, index * idBytes, 'hex');
    pathNumbers[index] = numbers.get(path) ?? numbers.set(path, numbers.size).size - 1;
  });
  return { ends: Int32Array.from(ends), ids, pathNumbers, paths: [...numbers.keys()] };
}

export function familyAt({ ends, ids, pathNumbers, paths }: FamilyList, index: number): Named[] {
  const first = ends[index - 1] ?? 0;
  const idBytes = ids.byteLength / pathNumbers.length;
  const bytes = Buffer.from(ids, first * idBytes);
  return Array.from(pathNumbers.subarray(first, ends[index]), (number, at) => ({
    id: bytes.toString('hex', at * idBytes, (at + 1) * idBytes),
    path: paths[number] as string,
  }));
}
