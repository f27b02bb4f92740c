import type { Repository } from '../git/locate.js';
import type { Ref } from '../git/refs.js';
import { gitText } from '../git/run.js';
import { shellWord } from '../text/quote.js';
import type { RefMove, RewriteResult } from './types.js';

export type Pushes = Pick<RewriteResult, 'push' | 'pushAll'>;

interface Push {
  source: string;
  target: string;
  /** What the remote had, as far as this clone knows. */
  lease: string;
}

/** More might not fit on a command line under Windows. */
const REFS_PER_PUSH = 100;

/** The pushes that replace what was rewritten, and fail if the remote has moved on. `refs` are those from before. */
export async function pushCommands(
  repository: Repository,
  refs: readonly Ref[],
  moves: readonly RefMove[],
): Promise<string[]> {
  const args = ['config', '--get-regexp', '^remote\\..*\\.(url|mirror)$'];
  const settings = (await gitText(args, { cwd: repository.root, allowExit: [1] })).split('\n');
  const named = [...new Set(settings.flatMap((line) => /^remote\.(\S+)\.url /.exec(line)?.[1] ?? []))];
  const main = named.includes('origin') ? 'origin' : (named[0] ?? 'origin');
  const own = (prefix: string): Push[] =>
    moves.flatMap(({ name, old }) =>
      old && name.startsWith(prefix) ? { source: name, target: name, lease: old } : [],
    );

  return [...new Set([main, ...named])].flatMap((remote) => {
    const prefix = `refs/remotes/${remote}/`;
    const tracked = own(prefix).map(({ source, lease }): Push => {
      const target = `refs/heads/${source.slice(prefix.length)}`;
      // A local branch that is ahead has work that nobody chose to publish yet.
      const level = moves.some(({ name, old }) => name === target && old === lease);
      return { source: level ? target : source, target, lease };
    });
    const untracked = remote === main && !refs.some(({ name }) => name.startsWith(prefix));
    const git = settings.includes(`remote.${remote}.mirror true`)
      ? `git -c ${shellWord(`remote.${remote}.mirror=false`)}`
      : 'git';
    // A tag that the remote never had fails its lease, which must not hold back the branches.
    const groups = [
      untracked ? own('refs/heads/') : tracked,
      remote === main ? [...own('refs/tags/'), ...own('refs/notes/')] : [],
    ];
    return groups.flatMap(inBatches).map((pushes) => `${git} push ${argumentsOf(remote, pushes)}`);
  });
}

/** The moves from where the refs were before `earlier`, for a remote that got neither rewrite. */
export function chainMoves(earlier: readonly RefMove[], later: readonly RefMove[]): RefMove[] {
  const moves = new Map(earlier.map((move) => [move.name, move]));
  for (const move of later) {
    const before = moves.get(move.name);
    moves.set(move.name, before && before.new === move.old ? { ...move, old: before.old } : move);
  }
  return [...moves.values()];
}

function inBatches(pushes: readonly Push[]): Push[][] {
  return Array.from({ length: Math.ceil(pushes.length / REFS_PER_PUSH) }, (_, index) =>
    pushes.slice(index * REFS_PER_PUSH, (index + 1) * REFS_PER_PUSH),
  );
}

function argumentsOf(remote: string, pushes: readonly Push[]): string {
  const leases = pushes.map(({ target, lease }) => `--force-with-lease=${target}:${lease}`);
  const refspecs = pushes.map(({ source, target }) => (source === target ? target : `${source}:${target}`));
  return [...leases, remote, ...refspecs].map(shellWord).join(' ');
}
