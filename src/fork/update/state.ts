// What a later --update needs. It lists the internal names, so it lives in the user's state folder. It holds no secret.
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { configFileSchema } from '../../config/schema.js';
import { stateFolder } from '../../config/user-folders.js';
import { reasonOf, UserError } from '../../errors.js';
import type { ReferenceState } from '../../references/types.js';
import { readUserText } from '../../text/read.js';
import { writeAtomic } from '../../text/write.js';

const releaseSchema = v.object({
  commit: v.string(),
  tree: v.string(),
  /** The tree of the cleaned source alone, before public contributions were merged in. */
  base: v.string(),
  /** What `base` has and the commit lacks, as a git pack in base64. */
  pack: v.optional(v.string()),
});

const stateSchema = v.object({
  version: v.literal(1),
  releases: v.pipe(v.array(releaseSchema), v.minLength(1)),
  choices: v.object({
    license: v.optional(v.string()),
    author: v.optional(v.string()),
    includeUntracked: v.optional(v.boolean()),
    /** The path that `--config` gave. */
    config: v.optional(v.string()),
    year: v.number(),
  }),
  /** Stands in for a config that has gone missing. */
  config: v.pick(configFileSchema, ['fork', 'rules']),
  references: v.custom<ReferenceState>((value) =>
    v.is(v.object({ version: v.number(), options: v.object({}) }), value),
  ),
  variables: v.array(
    v.object({
      name: v.string(),
      fingerprint: v.string(),
      place: v.string(),
      placeholder: v.optional(v.string()),
      /** The untracked or ignored file that alone showed the value to be secret. */
      knownFrom: v.optional(v.string()),
      /** The value's length, one byte of its hash, whether it has a space, and the files that had it. */
      trace: v.optional(
        v.object({
          length: v.number(),
          check: v.number(),
          spaced: v.optional(v.boolean()),
          paths: v.array(v.string()),
        }),
      ),
    }),
  ),
});

export type ForkState = v.InferOutput<typeof stateSchema>;
export type Release = v.InferOutput<typeof releaseSchema>;

/** A fork is known by its first release, so it may be moved or cloned again. */
export async function saveState(state: ForkState): Promise<void> {
  try {
    mkdirSync(folder(), { recursive: true, mode: 0o700 });
  } catch (error) {
    const way = 'Set XDG_STATE_HOME to a folder that you can write to';
    throw new UserError(`Cannot remember this release in ${folder()}, because ${reasonOf(error)}. ${way}.`);
  }
  await writeAtomic(join(folder(), `${state.releases[0]?.commit}.json`), JSON.stringify(state), 0o600);
}

/** The state of the fork that has these commits. Trees are tried next, since an amended message changes a commit's id. */
export function findState(commits: ReadonlySet<string>, trees: ReadonlySet<string>): ForkState {
  const names = existsSync(folder()) ? readdirSync(folder()).filter((name) => name.endsWith('.json')) : [];
  const textOf = (name: string): string => readUserText(join(folder(), name), 'the record of a fork').text;
  const namesTree = (name: string): boolean =>
    [...textOf(name).matchAll(/"tree":\s*"(\w+)"/g)].some(([, tree = '']) => trees.has(tree));
  const name = names.find((each) => commits.has(each.slice(0, -'.json'.length))) ?? names.find(namesTree);
  if (name === undefined) {
    throw new UserError(
      `No record of this fork's first release is in ${folder()}, so the names that it replaced are unknown and could leak. ` +
        'Copy that folder from the machine that made the fork, or fork again into a new folder.',
    );
  }
  try {
    return v.parse(stateSchema, JSON.parse(textOf(name)));
  } catch {
    throw new UserError(
      `${join(folder(), name)} is damaged, or a later cleanfork wrote it. Update cleanfork, or restore that file.`,
    );
  }
}

function folder(): string {
  return join(stateFolder(), 'forks');
}
