import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReferenceState } from '../references/types.js';
import { createPace } from './pace.js';
import { publicWording } from './plan/cleaner.js';
import type { Cleaner } from './plan/types.js';
import { environmentOf } from './plan/values.js';
import { type Job, type Prepared, prepareFork } from './prepare.js';
import { createConcealer } from './report/conceal.js';
import { renderForkReport } from './report/markdown.js';
import { resolveSettings } from './settings.js';
import { readProject } from './source/project.js';
import { CLEANING_STEPS } from './steps/index.js';
import type { CleaningStep } from './steps/types.js';
import { FORK_REPORT, type ForkOptions, type ForkSummary, REPORTS } from './types.js';
import { openEarlierFork } from './update/earlier.js';
import { verifyFork } from './verify.js';
import { writeRelease } from './write/release.js';
import { checkPlaces } from './write/target.js';

export interface MadeFork {
  summary: ForkSummary;
  /** What the operator declared, now or for an earlier release. This is private. */
  declared: { names: ReferenceState['options']; config?: string; author?: string; publicHistory?: string };
}

/** Makes a clean copy of a project and commits it. It does not audit it. */
export async function makeFork(
  source: string,
  target: string,
  options: ForkOptions = {},
  steps: readonly CleaningStep[] = CLEANING_STEPS,
): Promise<MadeFork> {
  const places = checkPlaces(source, target, options);
  const earlier = options.update ? await openEarlierFork(places.target) : undefined;
  const settings = resolveSettings(places.source, options, earlier?.state);
  const project = await readProject(places.source, {
    ref: options.ref,
    includeUntracked: settings.choices.includeUntracked,
  });
  try {
    const job = { places, options, settings, project, earlier, pace: createPace(options) };
    const prepared = await prepareFork(job, steps);
    if (options.dryRun && options.onDiff) {
      // Loaded late, since no other run needs its package.
      const { maskedDiff } = await import('./report/diff.js');
      options.onDiff(maskedDiff(prepared.cleaner, prepared.plan));
    }
    const summary = options.dryRun ? prepared.summary : await carryOut(job, prepared);
    const { config, author } = settings.choices;
    const names = prepared.cleaner.survey.references.state().options;
    return { summary, declared: { names, config, author, publicHistory: earlier?.head } };
  } finally {
    project.git?.store.close();
  }
}

async function carryOut(job: Job, prepared: Prepared): Promise<ForkSummary> {
  const { places, options, pace } = job;
  const { cleaner, plan } = prepared;
  const { gitDir, commit, commits, warnings } = await writeRelease(job, prepared);
  const summary = { ...prepared.summary, commit, commits, warnings: [...warnings, ...prepared.summary.warnings] };
  writeReport(places.target, cleaner, summary);
  if (options.verify === undefined) return summary;

  await pace('Verifying');
  const conceal = createConcealer(cleaner, plan, [places.source, places.target]);
  const environment = environmentOf(plan.values);
  summary.verify = await verifyFork({
    command: options.verify,
    gitDir,
    commit,
    environment,
    conceal,
    signal: options.signal,
  });
  await pace('Finishing');
  writeReport(places.target, cleaner, summary);
  return summary;
}

/** The reports of an earlier release go first: they are out of date, and a contribution may have made one a link. */
function writeReport(target: string, cleaner: Cleaner, summary: ForkSummary): void {
  for (const name of REPORTS) rmSync(join(target, name), { force: true });
  writeFileSync(join(target, FORK_REPORT), publicWording(cleaner, renderForkReport(summary)));
}
