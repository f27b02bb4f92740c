import { join } from 'node:path';
import { rememberPublicIdentities } from '../../config/public-identities.js';
import { UserError } from '../../errors.js';
import { initRepository, isolatedGit } from '../../git/isolated.js';
import { printable } from '../../text/quote.js';
import { hindsight } from '../history/hindsight.js';
import { replayPast } from '../history/replay.js';
import type { Job, Prepared } from '../prepare.js';
import type { Warning } from '../types.js';
import { advanceFork, mergeRelease } from '../update/merge.js';
import { variablesToRemember } from '../update/remember.js';
import { type Release, saveState } from '../update/state.js';
import { commitAll } from './commit.js';
import { writeFiles } from './files.js';
import { buildThenMove, withScratch } from './staging.js';
import { saveValues } from './values-file.js';

export interface Written {
  commit: string;
  commits: number;
  gitDir: string;
  warnings: Warning[];
}

/** Carries the plan out. The target changes last, so a failure before that leaves it as it was. */
export function writeRelease(job: Job, prepared: Prepared): Promise<Written> {
  const { earlier, places, settings } = job;
  if (!earlier) {
    return buildThenMove(places.target, async (folder) => {
      const release = await commitPlan(folder, job, prepared);
      const warnings = await savePrivately(job, prepared, release);
      return {
        commit: release.commit,
        commits: (prepared.past?.commits.length ?? 0) + 1,
        gitDir: join(places.target, '.git'),
        warnings,
      };
    });
  }
  return withScratch(earlier.gitDir, async (folder) => {
    await commitPlan(folder, job, prepared);
    const release = await mergeRelease(folder, earlier, settings.author);
    const warnings = await savePrivately(job, prepared, release);
    await advanceFork(folder, earlier, release.commit, settings.author);
    return {
      commit: release.commit,
      commits: Number(release.commit !== earlier.head),
      gitDir: earlier.gitDir,
      warnings,
    };
  });
}

async function commitPlan(
  cwd: string,
  { settings: { author }, pace }: Job,
  { plan, past, cleaner }: Prepared,
): Promise<Release> {
  const files = plan.files.flatMap(({ result }) => result ?? []);
  await initRepository(cwd);
  if (past) {
    const steps = [hindsight(past, plan, cleaner.survey), ...cleaner.steps];
    await replayPast(cwd, past, { ...cleaner, steps }, author, pace);
  }
  await writeFiles(cwd, files, pace);
  refuseIfSourceChanged(plan);
  await pace('Committing');
  await commitAll(cwd, files, author, past ? 'Prepare the public release' : 'Initial public release');
  const [commit = '', tree = ''] = (await isolatedGit(['rev-parse', 'HEAD', 'HEAD^{tree}'], { cwd })).split('\n');
  return { commit, tree, base: tree };
}

/** A file is judged on one reading and copied on another, which must be of the same bytes. */
function refuseIfSourceChanged({ files }: Prepared['plan']): void {
  const changed = files.find(({ source, result }) => result && source?.hasChanged?.())?.source;
  if (!changed) return;
  const way = 'Fork again when nothing is writing to it, or fork a commit with --ref';
  throw new UserError(`${printable(changed.path)} changed in the source while it was being forked. ${way}.`);
}

async function savePrivately(job: Job, prepared: Prepared, release: Release): Promise<Warning[]> {
  const { settings, earlier, places, pace } = job;
  const { cleaner, plan } = prepared;
  const { choices, config } = settings;
  await pace('Finishing');
  await saveState({
    version: 1,
    releases: [...(earlier?.state.releases ?? []), release],
    choices,
    config: { fork: config.fork, rules: config.rules },
    references: cleaner.survey.references.state(),
    variables: await variablesToRemember(job, prepared),
  });
  await rememberPublicIdentities(release.commit, { author: choices.author, publicHistory: earlier?.head });
  return places.valuesOut ? saveValues(places.valuesOut, plan.values) : [];
}
