import { gitText } from '../../git/run.js';
import { listRemotes, type Remote } from '../history/remotes.js';
import { listObjects, type ObjectReader, outputLines, type StoredObject, structureReader } from './objects.js';
import { parseSigned, type Signed } from './parse.js';
import { type StoredFile, type TreeRoot, TreeWalk } from './trees.js';

export interface Ref {
  name: string;
  id: string;
}

/** All that a repository holds. */
export interface Survey {
  objects: Map<string, StoredObject>;
  refs: Ref[];
  remotes: Remote[];
  /** The commit that is checked out, and the ref through which. */
  head: { id?: string; ref?: string };
  /** Every commit and annotated tag. */
  signed: Map<string, Signed>;
  /** The commits and tags that a ref or HEAD reaches, each after its parents. */
  reached: Signed[];
  /** Each version of each path, in any tree. */
  files: StoredFile[];
  /** Those of `files` that HEAD has, by path. */
  atHead: Map<string, StoredFile>;
  unreachable: StoredObject[];
  /** Ids that something refers to, and that are not there. */
  missing: string[];
}

/** git knows these two without storing them, and they hold nothing. */
const isEmpty = ({ size }: StoredObject): boolean => size === 0;
const EMPTY_TREE = /^(?:4b825dc642cb6eb9a060e54bf8d69288fbee4904$|6ef19b41225c5369f1c104d45d8d85ef)/;

export async function surveyStore(gitDir: string): Promise<Survey> {
  const [objects, refs, head, remotes] = await Promise.all([
    listObjects(gitDir),
    listRefs(gitDir),
    readHead(gitDir),
    listRemotes(gitDir),
  ]);
  const read = await structureReader(gitDir, objects.values());
  const signed = await readSigned(read, objects);
  const tips = [...(head.id ? [head.id] : []), ...refs.map(({ id }) => id)];
  const reached = ancestry(tips, signed);
  const pointedTo = [...tips, ...reached.flatMap(({ parents }) => parents)];
  const bareTrees = pointedTo.filter((id) => objects.get(id)?.type === 'tree').map((id) => ({ id }));

  const walk = new TreeWalk(read, objects);
  const published = await walk.files([...rootsOf(reached), ...bareTrees]);
  const reachable = new Set([...pointedTo, ...walk.met]);
  const ofLostCommits = await walk.files(rootsOf([...signed.values()]));
  const loose = await walk.files([...objects.values()].filter(({ id, type }) => type === 'tree' && !walk.met.has(id)));
  const nameless = [...objects.values()]
    .filter(({ id, type }) => type === 'blob' && !walk.met.has(id))
    .map(({ id }): StoredFile => ({ id, type: 'blob', path: `(object ${id.slice(0, 10)})` }));

  const onlyHead = reached.length === 1 && bareTrees.length === 0;
  const current = onlyHead ? published : await new TreeWalk(read, objects).files(rootsOf([signed.get(head.id ?? '')]));
  const currentIds = new Map(current.map(({ path, id }) => [path, id]));
  return {
    objects,
    refs,
    remotes,
    head,
    signed,
    reached,
    files: [...published, ...ofLostCommits, ...loose, ...nameless],
    atHead: new Map(published.filter(({ path, id }) => currentIds.get(path) === id).map((file) => [file.path, file])),
    unreachable: [...objects.values()].filter((object) => !reachable.has(object.id) && !isEmpty(object)),
    missing: [...reachable].filter((id) => !objects.has(id) && !EMPTY_TREE.test(id)),
  };
}

/** What the tips reach, each after its parents. It follows the objects as stored, past any graft or shallow mark. */
export function ancestry(tips: readonly string[], signed: ReadonlyMap<string, Signed>): Signed[] {
  const ordered: Signed[] = [];
  const entered = new Set<string>();
  const pending: (string | Signed)[] = tips.toReversed();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next !== 'string') ordered.push(next);
    else if (!entered.has(next)) {
      entered.add(next);
      const found = signed.get(next);
      if (found) pending.push(found, ...found.parents.toReversed());
    }
  }
  return ordered;
}

function rootsOf(commits: readonly (Signed | undefined)[]): TreeRoot[] {
  return commits.flatMap((commit) => (commit?.tree ? [{ id: commit.tree, commit }] : []));
}

async function readSigned(read: ObjectReader, objects: Survey['objects']): Promise<Map<string, Signed>> {
  const wanted = [...objects.values()].filter(({ type }) => type === 'commit' || type === 'tag');
  const signed = new Map<string, Signed>();
  for await (const [{ object }, bytes] of read(wanted.map((object) => ({ object })))) {
    signed.set(object.id, parseSigned(object.id, object.type === 'tag' ? 'tag' : 'commit', bytes));
  }
  return signed;
}

async function listRefs(gitDir: string): Promise<Ref[]> {
  const lines = await outputLines(gitDir, ['for-each-ref', '--format=%(objectname) %(refname)']);
  return lines.map((line) => ({ id: line.slice(0, line.indexOf(' ')), name: line.slice(line.indexOf(' ') + 1) }));
}

async function readHead(cwd: string): Promise<Survey['head']> {
  const [id, ref] = await Promise.all([
    gitText(['rev-parse', '-q', '--verify', 'HEAD'], { cwd, allowExit: [1] }),
    gitText(['symbolic-ref', '-q', 'HEAD'], { cwd, allowExit: [1] }),
  ]);
  return { id: id || undefined, ref: ref || undefined };
}
