import { lstatSync, readFileSync, readlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { contentOf, type OpenContent, openContent } from '../../content/content.js';
import { codeOf, reasonOf, UserError } from '../../errors.js';
import type { ObjectStore } from '../../git/objects/store.js';
import { spoolObject } from '../../git/objects/stream.js';
import { kindOf } from '../../git/objects/tree.js';
import { fsPath } from '../../text/paths.js';
import { printable } from '../../text/quote.js';

/** A file, a link or a submodule. It holds no content, so that a project of any size fits in memory. */
export interface ProjectFile {
  path: string;
  kind: 'file' | 'link' | 'submodule';
  permissions: number;
  size: number;
  /** Its blob, if it comes from git's objects. */
  id?: string;
  /** All of a file up to `WHOLE_BYTES`; of a link its target; of a submodule its commit's id. */
  bytes: () => Buffer;
  open: () => Promise<OpenContent>;
  /** For a file on the disk: whether it was written to, replaced or removed since it was found. */
  hasChanged?: () => boolean;
}

/** A larger file is read in pieces, and never edited. */
export const WHOLE_BYTES = 32 << 20;

/** Finds files under `root`. It gives undefined for what is gone, is no file, or lies behind a link that `look` does not follow. */
export function filesOnDisk(root: string, look = lstatSync): (path: string) => ProjectFile | undefined {
  const folders = new Map([['.', true]]);
  const isFolder = (path: string): boolean => {
    if (!folders.has(path)) folders.set(path, isFolder(dirname(path)) && statOf(path)?.isDirectory() === true);
    return folders.get(path) === true;
  };
  const at = (path: string): string | Buffer => fsPath(join(root, path));
  const statOf = (path: string): ReturnType<typeof lstatSync> =>
    reading(path, () => look(at(path), { throwIfNoEntry: false }));

  return (path) => {
    const stat = isFolder(dirname(path)) ? statOf(path) : undefined;
    if (stat?.isSymbolicLink()) return fileOf(path, 'link', readlinkSync(at(path), 'buffer'));
    if (!stat?.isFile()) return undefined;
    const stamp = stampOf(stat);
    return {
      path,
      kind: 'file',
      permissions: Number(stat.mode) & 0o777,
      size: Number(stat.size),
      bytes: () => reading(path, () => readFileSync(at(path))),
      open: async () => reading(path, () => openContent(at(path))),
      hasChanged: () => stampOf(statOf(path)) !== stamp,
    };
  };
}

function stampOf(stat: ReturnType<typeof lstatSync>): string {
  return `${stat?.ino} ${stat?.size} ${stat?.mtimeMs}`;
}

/** An entry of a git tree or of the index. */
export function storedFile(store: ObjectStore, path: string, { mode, id }: { mode: string; id: string }): ProjectFile {
  if (path.split(/[/\\]/).some((name) => /^(?:\.{1,2}|\.git)$/i.test(name))) {
    throw new UserError(
      `The source's history has the path ${printable(path)}, which git cannot check out. Run "git fsck".`,
    );
  }
  const kind = kindOf(mode);
  if (kind === 'submodule') return fileOf(path, kind, Buffer.from(id));
  return {
    path,
    kind: kind === 'link' ? kind : 'file',
    permissions: Number.parseInt(mode, 8) & 0o100 ? 0o755 : 0o644,
    size: store.info(id).size,
    id,
    bytes: () => store.read(id, 'blob').bytes,
    open: () => spoolObject(store, id),
  };
}

export function fileOf(path: string, kind: ProjectFile['kind'], bytes: Buffer, permissions = 0o644): ProjectFile {
  const open = async (): Promise<OpenContent> => ({ ...contentOf(bytes), close: () => {} });
  return { path, kind, permissions, size: bytes.length, bytes: () => bytes, open };
}

export async function withContent<Result>(
  file: ProjectFile,
  use: (content: OpenContent) => Result | Promise<Result>,
): Promise<Result> {
  const content = await file.open();
  try {
    return await use(content);
  } finally {
    content.close();
  }
}

function reading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    const way = 'Mend that, or list it under "fork.remove" in the config';
    throw new UserError(`Cannot read ${printable(path)} in the source, because ${reasonOf(error)}. ${way}.`);
  }
}
