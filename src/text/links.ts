import { type BigIntStats, lstatSync, realpathSync, statSync } from 'node:fs';

/** The path, and the one that a write to it reaches through links. */
export function namesOf(path: string): string[] {
  try {
    return [path, realpathSync.native(path)];
  } catch {
    // It is absent, or a pipe such as /dev/stdout.
    return [path];
  }
}

/** Whether two absolute paths name one file, also by a symbolic or a hard link. */
export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [statsOf(a), statsOf(b)];
  // Some file systems number no file.
  if (first?.ino && second) return first.ino === second.ino && first.dev === second.dev;
  return namesOf(a).at(-1) === namesOf(b).at(-1);
}

export function isLink(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() === true;
}

function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    // Whoever reads or writes it will say why.
    return undefined;
  }
}
