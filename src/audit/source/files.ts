import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from '../../config/types.js';
import { type Content, contentOf } from '../../content/content.js';
import { reasonOf } from '../../errors.js';
import type { Skipped } from '../../findings/types.js';
import type { Repository } from '../../git/locate.js';
import { runGit } from '../../git/run.js';
import { fsPath, splitNul } from '../../text/paths.js';
import { withFile } from '../disk/open.js';
import { type DiskEntry, walk } from '../disk/walk.js';
import { isEnvName } from '../files/dangerous.js';
import { isInstalledFolder } from '../files/folders.js';
import { BATCH_BYTES, listObjects, outputLines, readObjects } from '../store/objects.js';
import type { AuditOptions } from '../types.js';
import { envFilesAbove } from './above.js';
import { behindLinks, holdsCredentials } from './links.js';

export interface SourceScope {
  source: string;
  target: string;
  repository?: Repository;
  config: Config;
  options: AuditOptions;
}

type Read = (content: Content, path: string) => Promise<void>;

/** Hands over each file of the source that may hold a secret, and gives those that could not be read. */
export async function readSourceFiles(scope: SourceScope, read: Read): Promise<Skipped[]> {
  const { source, target, repository, options } = scope;
  const unread = repository?.bare ? [] : await readWorkingFiles(scope, read);
  const revision = options.ref ?? (repository?.bare || options.keepHistory ? 'HEAD' : undefined);
  if (repository && revision) await readCommitted(scope, revision, read);
  return unread
    .filter(({ path }) => join(source, path) !== target)
    .map((skipped) => ({ ...skipped, reason: `in the source, ${skipped.reason}` }));
}

async function readWorkingFiles({ source, target, repository, options }: SourceScope, read: Read): Promise<Skipped[]> {
  const above = envFilesAbove(source, repository?.root ?? source);
  const linksAbove = above.entries.flatMap(({ path, type }) => (type === 'link' ? `:(literal)${path}` : []));
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', '.', ...linksAbove];
  const project = repository && new Set(splitNul((await runGit(listing, { cwd: source })).stdout));
  const passOver = (path: string, name: string): boolean =>
    name === '.git' || isInstalledFolder(name) || join(source, path) === target;
  const within = walk(source, passOver);
  const entries = [...within.entries, ...above.entries];
  // A database's ignored data folder often belongs to another user, and holds nothing that a fork takes.
  const holdsProject = (folder: string): boolean => [...(project ?? [])].some((path) => path.startsWith(`${folder}/`));
  const unread = within.skipped.flatMap((skipped): Skipped[] => {
    const { path, reason, failed } = skipped;
    if (failed ? !project || path === '.' || holdsProject(path) : isEnvName(path)) return [skipped];
    return failed && holdsCredentials(`${path}/`) ? [{ path, reason }] : [];
  });
  const ofType = (wanted: DiskEntry['type']): string[] =>
    entries.flatMap(({ path, type }) => (type === wanted ? path : []));
  const linked = behindLinks(source, ofType('link'), project);
  const paths = [...ofType('file'), ...linked.paths];
  for (const [index, path] of paths.entries()) {
    if (project && !project.has(path) && !holdsCredentials(path)) continue;
    options.onProgress?.('Reading the source', `${index + 1} of ${paths.length} files`);
    try {
      await withFile(join(source, path), async (content) => {
        if (isEnvName(path) || !(await isCopied(content, join(target, path)))) await read(content, path);
      });
    } catch (error) {
      unread.push({ path, reason: reasonOf(error), failed: true });
    }
  }
  return [...unread, ...above.skipped, ...linked.unread];
}

/** The secrets in a file that the copy has unchanged are found there. */
async function isCopied(content: Content, copy: string): Promise<boolean> {
  try {
    const stats = lstatSync(fsPath(copy), { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size !== content.size || content.size > BATCH_BYTES) return false;
    return await withFile(copy, async ({ read, size }) => read(0, size).equals(content.read(0, size)));
  } catch {
    return false;
  }
}

/** All files of a revision that is not on disk, and of a kept history the credential files that it once had. */
async function readCommitted(
  { source, repository, options }: SourceScope,
  revision: string,
  read: Read,
): Promise<void> {
  const list = (...flags: string[]): Promise<string[]> =>
    outputLines(source, [
      'rev-list',
      '--objects',
      '--missing=allow-any',
      '--ignore-missing',
      ...flags,
      '--end-of-options',
      revision,
      '--',
    ]);
  const named = (line: string): { id: string; path: string } => {
    const [id = ''] = line.split(' ', 1);
    return { id, path: line.slice(id.length + 1) };
  };
  const current = options.ref || repository?.bare ? (await list('--no-walk')).map(named) : [];
  const past = options.keepHistory ? (await list()).map(named).filter(({ path }) => holdsCredentials(path)) : [];
  if (current.length + past.length === 0) return;
  const objects = await listObjects(source);
  const blobs = [...current, ...past].flatMap(({ id, path }) => {
    const object = objects.get(id);
    return object?.type === 'blob' && object.size <= BATCH_BYTES ? [{ object, path }] : [];
  });
  for await (const [{ path }, bytes] of readObjects(source, blobs)) await read(contentOf(bytes), path);
}
