import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { UserError } from '../../errors.js';
import { refuseUnreadableBranches } from '../../git/access.js';
import { findRepository, type Repository } from '../../git/locate.js';
import { type ObjectStore, openObjects } from '../../git/objects/store.js';
import { gitText } from '../../git/run.js';
import {
  countUncommitted,
  listOthers,
  listPlainFolder,
  listTracked,
  type OtherPaths,
  resolveCommit,
  type TrackedEntry,
} from '../../git/work-tree.js';
import { linksIn } from '../../history/graph.js';
import { counted } from '../../text/quote.js';
import type { ForkOptions, Warning } from '../types.js';
import { filesOnDisk, type ProjectFile, storedFile } from './files.js';
import { envFilesIn, settingsIn, waysUp } from './ignored.js';
import { followLinks } from './links.js';
import { pipeWarnings } from './pipes.js';
import { diffTrees, subtree } from './trees.js';

export interface Project {
  root: string;
  /** What may be published, sorted by path. */
  files: ProjectFile[];
  /** Untracked and ignored files. They stay behind, but may tell which values are secret. */
  local: ProjectFile[];
  /** The .env files of the folders above, up to the repository's top. They tell of secrets, but set nothing here. */
  outer: ProjectFile[];
  counts: { untracked: number; ignored: number };
  warnings: Warning[];
  /** Absent for a plain folder. Close the store when done. */
  git?: SourceRepository;
}

export interface SourceRepository {
  store: ObjectStore;
  /** The commit that is forked, or that the working tree is on. */
  tip: string | undefined;
  /** Where the project lies in the repository: empty, or ending in `/`. */
  folder: string;
  shallow: boolean;
}

type ReadOptions = Pick<ForkOptions, 'ref' | 'includeUntracked'>;

/** Lists a working tree, a revision or a plain folder. It reads no content, and writes nothing. */
export async function readProject(root: string, options: ReadOptions): Promise<Project> {
  const repository = findRepository(root);
  const above = waysUp(repository ? folderWithin(repository, root) : '');
  const project = { ...(await listProject(root, repository, options)), outer: envFilesIn(root, above) };
  project.warnings.push(...pipeWarnings(project, above));
  return followLinks(project);
}

async function listProject(root: string, repository: Repository | undefined, options: ReadOptions): Promise<Project> {
  const tracked = repository && !repository.bare ? await listTracked(root) : [];
  if (repository && (repository.bare || options.ref !== undefined)) return readRevision(root, repository, options.ref);
  if (repository && tracked.length > 0) return readWorkingTree(root, repository, tracked, options);
  if (options.ref !== undefined)
    throw new UserError(`${root} is no git repository, so it has no revisions. Drop --ref.`);
  return assemble(root, [], await listPlainFolder(root), true);
}

async function readWorkingTree(
  root: string,
  repository: Repository,
  tracked: TrackedEntry[],
  { includeUntracked = false }: ReadOptions,
): Promise<Project> {
  const [others, edits, fileMode, tip] = await Promise.all([
    listOthers({ cwd: root }),
    countUncommitted(root),
    gitText(['config', '--bool', 'core.fileMode'], { cwd: root, allowExit: [1] }),
    resolveCommit(root, 'HEAD'),
  ]);
  if (!tip) refuseUnreadableBranches(repository);
  const git = await openRepository(root, repository, tip);
  const onDisk = filesOnDisk(root);
  const files = tracked.flatMap((entry) => {
    const file = onDisk(entry.path);
    if (!file) return entry.sparse || entry.mode === '160000' ? [storedFile(git.store, entry.path, entry)] : [];
    // On such a disk only the index knows which files are executable.
    return fileMode === 'false' ? [{ ...file, permissions: entry.mode === '100755' ? 0o755 : 0o644 }] : [file];
  });
  const project = { ...assemble(root, files, others, includeUntracked), git };
  const message = `The fork has the uncommitted edits to ${counted(edits, 'file')}. Use --ref HEAD to leave them out.`;
  if (edits > 0 && tip) project.warnings.push({ kind: 'uncommitted', message });
  return project;
}

async function readRevision(root: string, repository: Repository, ref = 'HEAD'): Promise<Project> {
  const tip = await resolveCommit(root, ref);
  if (!tip) refuseUnreadableBranches(repository);
  if (!tip) throw new UserError(`The source has no commit "${ref}". Give --ref a branch, a tag or a commit id.`);
  const others = repository.bare ? { untracked: [], ignored: [] } : await listOthers({ cwd: root });
  const git = await openRepository(root, repository, tip);
  const tree = subtree(git.store, linksIn(git.store)(tip).tree, git.folder);
  const files = [...diffTrees(git.store, undefined, tree)].flatMap(({ path, entry }) =>
    entry ? [storedFile(git.store, path, entry)] : [],
  );
  return { ...assemble(root, files, others, false), git };
}

async function openRepository(root: string, repository: Repository, tip?: string): Promise<SourceRepository> {
  const shallow = existsSync(join(repository.commonDir, 'shallow'));
  return { store: openObjects(repository), tip, folder: folderWithin(repository, root), shallow };
}

function folderWithin(repository: Repository, root: string): string {
  const within = repository.bare ? '' : relative(repository.root, root).replaceAll(sep, '/');
  return within && `${within}/`;
}

function assemble(root: string, tracked: ProjectFile[], others: OtherPaths, withUntracked: boolean): Project {
  const onDisk = filesOnDisk(root);
  const found = (paths: string[]): ProjectFile[] => paths.flatMap((path) => onDisk(path) ?? []);
  const untracked = found(others.untracked);
  const ignored = new Set(others.ignored.flatMap((path) => (path.endsWith('/') ? settingsIn(root, path) : [path])));
  const nested = withUntracked ? others.untracked.filter((path) => path.endsWith('/')) : [];
  const message = 'This folder is a repository of its own, and was left out. Fork it separately.';
  return {
    root,
    files: [...tracked, ...(withUntracked ? untracked : [])].sort((a, b) => (a.path < b.path ? -1 : 1)),
    local: [...(withUntracked ? [] : untracked), ...found([...ignored])],
    outer: [],
    counts: { untracked: withUntracked ? 0 : others.untracked.length, ignored: others.ignored.length },
    warnings: nested.map((path) => ({ kind: 'nested-repository', message, path })),
  };
}
