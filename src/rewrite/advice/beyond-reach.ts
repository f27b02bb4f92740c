import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { lfsPointerId } from '../../content/content.js';
import { gitText } from '../../git/run.js';
import { decodeText } from '../../text/encoding.js';
import { shellWord } from '../../text/quote.js';
import { filesUnder, LEFTOVERS } from '../backup/logs.js';
import type { Search } from '../search.js';
import type { Selected, Workspace } from '../select/index.js';
import { finderOf } from '../select/types.js';

/** The parts of a git directory that hold text of the user's, and that the purge has no right to delete. */
const OWN_FOLDERS = ['hooks', 'info', 'rr-cache', 'lost-found'];
/** Any other file at its top may be the user's or another tool's too. */
const GITS_FILES = /^(?:HEAD|index|packed-refs|sharedindex\..*)$/;
const LARGEST_READ = 16 << 20;
const LARGEST_POINTER = 1024;
const NAMES_SHOWN = 5;

/** Warnings about the places in which selected content outlives the rewrite. */
export async function beyondReach(workspace: Workspace, selection: Selected, search: Search): Promise<string[]> {
  const [files, inLfs] = [filesHolding(workspace, selection), removedFromLfs(workspace, selection, search)];
  return [
    files.length > 0 &&
      `A selected value is also in the git directory's ${some(files)}. A push does not send that, but a copy of the folder does: edit or delete it yourself.`,
    inLfs.length > 0 &&
      `Git LFS keeps the content of ${some(inLfs)}, here and on the forge. Run "git lfs prune" once you have pushed, and have the forge delete its copy.`,
    ...(await narrowRemotes(workspace)).map(
      (remote) =>
        `This clone fetches only some branches of ${remote}, and the others would keep the old history. Run "git remote set-branches ${shellWord(remote)} '*'" and fetch first.`,
    ),
  ].filter((warning) => typeof warning === 'string');
}

function some(names: readonly string[]): string {
  const more = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function filesHolding({ repository: { commonDir } }: Workspace, { replacers }: Selected): string[] {
  const finder = finderOf(replacers.filter(({ mayStayInRefs }) => !mayStayInRefs));
  if (!finder) return [];
  const holds = (path: string): boolean =>
    !path.endsWith('.sample') && isSmallFile(path) && finder.find(decodeText(readFileSync(path)).text, '').length > 0;
  return [
    ...readdirSync(commonDir)
      .filter((name) => !GITS_FILES.test(name) && !LEFTOVERS.includes(name))
      .map((name) => join(commonDir, name)),
    ...OWN_FOLDERS.flatMap((name) => filesUnder(join(commonDir, name))),
  ].flatMap((path) => (holds(path) ? relative(commonDir, path) : []));
}

function isSmallFile(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() === true && stats.size < LARGEST_READ;
}

function removedFromLfs({ store }: Workspace, { removes }: Selected, { history }: Search): string[] {
  const isPointer = (id: string): boolean =>
    store.has(id) && store.info(id).size <= LARGEST_POINTER && lfsPointerId(store.read(id).bytes) !== undefined;
  const pointers = history.changes.filter(
    ({ id, path, kind }) => kind === 'file' && removes(path, id) && isPointer(id),
  );
  return [...new Set(pointers.map(({ path }) => path))];
}

/** As `git clone --single-branch` leaves them. */
async function narrowRemotes({ repository }: Workspace): Promise<string[]> {
  const args = ['config', '--get-regexp', '^remote\\..*\\.fetch$'];
  const text = await gitText(args, { cwd: repository.root, allowExit: [1] });
  const specs = [...text.matchAll(/^remote\.(\S+)\.fetch (.*)$/gm)];
  const whole = new Set(
    specs.flatMap(([, remote, spec = '']) => (/^\+?refs\/(?:heads\/)?\*:/.test(spec) ? remote : [])),
  );
  return [...new Set(specs.flatMap(([, remote = '']) => (whole.has(remote) ? [] : remote)))];
}
