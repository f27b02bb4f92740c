import { pathFromBytes, pathToBytes } from '../../text/paths.js';
import { damaged } from './types.js';

export interface TreeEntry {
  /** In octal, as stored: `100644`, `100755`, `120000`, `160000`, `40000`. */
  mode: string;
  /** As `pathFromBytes` gives it. */
  name: string;
  id: string;
}

export type EntryKind = 'tree' | 'file' | 'link' | 'submodule';

export function parseTree(bytes: Buffer, idBytes: number): TreeEntry[] {
  const entries: TreeEntry[] = [];
  for (let start = 0; start < bytes.length; ) {
    const nul = bytes.indexOf(0, start);
    const end = nul + 1 + idBytes;
    if (nul < 0 || end > bytes.length) throw damaged('A tree');
    const { mode, name } = parseLabel(bytes.toString('latin1', start, nul));
    entries.push({ mode, name, id: bytes.toString('hex', nul + 1, end) });
    start = end;
  }
  return entries;
}

/** What an entry has before its id, a character to a byte. */
export function parseLabel(label: string): Omit<TreeEntry, 'id'> {
  const space = label.indexOf(' ');
  const mode = label.slice(0, space);
  if (space < 0 || space === label.length - 1 || !/^[0-7]{1,8}$/.test(mode)) throw damaged('A tree');
  const name = label.slice(space + 1);
  return { mode, name: /[\x80-\xff]/.test(name) ? pathFromBytes(Buffer.from(name, 'latin1')) : name };
}

/** A tree of these entries, in git's order. */
export function formatTree(entries: readonly TreeEntry[]): Buffer {
  const records = entries.map(({ mode, name, id }) => {
    const raw = /[^\0-\x7f]/.test(name) ? pathToBytes(name).toString('latin1') : name;
    return { key: kindOf(mode) === 'tree' ? `${raw}/` : raw, label: `${mode} ${raw}\0`, id };
  });
  records.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
  const bytes = Buffer.allocUnsafe(records.reduce((sum, { label, id }) => sum + label.length + id.length / 2, 0));
  let at = 0;
  for (const { label, id } of records) {
    at += bytes.write(label, at, 'latin1');
    at += bytes.write(id, at, 'hex');
  }
  return bytes;
}

export function kindOf(mode: string): EntryKind {
  const bits = Number.parseInt(mode, 8) & 0o170000;
  if (bits === 0o100000) return 'file';
  if (bits === 0o040000) return 'tree';
  return bits === 0o120000 ? 'link' : 'submodule';
}
