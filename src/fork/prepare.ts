import { UserError } from '../errors.js';
import { messagesOf, type Past, readPast } from './history/past.js';
import { confirmNames, referencesFor } from './names.js';
import type { Pace } from './pace.js';
import { cleanProject } from './plan/clean-project.js';
import { createCleaner } from './plan/cleaner.js';
import { planFork } from './plan/plan.js';
import type { Cleaner, Plan } from './plan/types.js';
import { summarize } from './report/summary.js';
import type { Settings } from './settings.js';
import type { Project } from './source/project.js';
import type { CleaningStep } from './steps/types.js';
import { surveyProject } from './survey/survey.js';
import type { ForkOptions, ForkSummary, Warning } from './types.js';
import type { EarlierFork } from './update/earlier.js';
import { recoverLostValues } from './update/lost-values.js';
import { recallNames } from './update/remember.js';
import type { Places } from './write/target.js';

/** One run of the fork, with all its preconditions met. */
export interface Job {
  places: Places;
  options: ForkOptions;
  settings: Settings;
  project: Project;
  /** Only for an update. */
  earlier?: EarlierFork;
  pace: Pace;
}

export interface Prepared {
  cleaner: Cleaner;
  plan: Plan;
  /** Only when the history is published too. */
  past?: Past;
  summary: ForkSummary;
}

/** Reads the source twice: to learn what is private, and then to work out each edit. It writes nothing. */
export async function prepareFork(job: Job, steps: readonly CleaningStep[]): Promise<Prepared> {
  const { options, settings, project, earlier, pace } = job;
  if (project.files.length === 0) throw new UserError('The source has no files to publish. Check the path.');
  const { config } = settings;
  const saved = earlier?.state.references;
  const past = options.keepHistory && !earlier ? await readPast(project, pace) : undefined;
  const references = await referencesFor(project, config, options, saved);
  const messages = past ? messagesOf(past) : [];
  const survey = await surveyProject({ project, past: past?.files ?? [], messages, config, references }, pace);
  const inferred = (await confirmNames(references, options, saved)).map(({ kind, why }) => ({ kind, why }));

  const lost = earlier ? await recoverLostValues(earlier, project, survey) : [];
  const newCleaner = async (): Promise<Cleaner> =>
    createCleaner(project.files, survey, steps, await recallNames(survey, earlier?.state.variables));
  const { cleaner, files } = await cleanProject(project, survey, newCleaner, pace);
  const plan = await planFork(cleaner, files, settings.license);
  plan.warnings.push(...lost, ...optionWarnings(options));
  const summary = { ...summarize(cleaner, plan, project), inferred, dryRun: options.dryRun === true, commits: 0 };
  return { cleaner, plan, past, summary };
}

function optionWarnings({ keepHistory, update, dryRun, verify }: ForkOptions): Warning[] {
  const history = update
    ? '--keep-history applies to the first release. An update is one commit.'
    : 'Every old commit was cleaned, but this report lists only the present files. Read the old messages and deleted files.';
  return [
    ...(keepHistory ? [{ kind: 'history', message: history }] : []),
    ...(dryRun && verify !== undefined
      ? [{ kind: 'verify', message: 'A dry run does not run the --verify command.' }]
      : []),
  ];
}
