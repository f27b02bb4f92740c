import type { CustomRule } from '../../config/schema.js';
import { type LookAhead, startLookAhead, WORTH_A_WORKER_BYTES } from '../../look-ahead/index.js';
import type { Recipe } from '../../references/types.js';
import type { ProjectFile } from '../source/files.js';
import type { Project } from '../source/project.js';
import type { Survey } from '../survey/survey.js';

export interface FilesJob {
  root: string;
  /** One for each of the project's files; undefined for those that a worker leaves alone. */
  paths: (string | undefined)[];
  references: Recipe;
}

export interface SurveyJob extends FilesJob {
  rules: readonly CustomRule[];
}

export interface HuntJob extends FilesJob {
  values: readonly string[];
}

export interface SurveyNote {
  /** The detector finds nothing in the text. */
  noMatch: boolean;
  /** It holds nothing that is, or may turn out to be, an internal reference. */
  blank: boolean;
}

export interface HuntNote {
  /** The hunt finds nothing in the text. */
  barren: boolean;
}

/** A worker's note on one file, if it was made on these bytes. */
export type NoteOn<Note> = (bytes: Buffer) => Note | undefined;

/** Two threads that each held a larger file would pass the bound on memory. */
const LARGEST_BYTES = 4 << 20;

export function surveyAhead(
  project: Project,
  survey: Survey,
  rules: readonly CustomRule[],
): LookAhead<SurveyNote> | undefined {
  const job = filesJob(project, survey);
  return job && startLookAhead('survey', { ...job, rules } satisfies SurveyJob, job.paths.length);
}

export function huntAhead(project: Project, survey: Survey): LookAhead<HuntNote> | undefined {
  const job = filesJob(project, survey);
  return job && startLookAhead('hunt', { ...job, values: survey.hunted } satisfies HuntJob, job.paths.length);
}

function filesJob({ root, files }: Project, { exclusions, references }: Survey): FilesJob | undefined {
  const isOnDisk = ({ kind, id, size }: ProjectFile): boolean => kind === 'file' && !id && size <= LARGEST_BYTES;
  const taken = files.map((file) => (isOnDisk(file) && !exclusions.byPath(file.path) ? file : undefined));
  if (taken.reduce((sum, file) => sum + (file?.size ?? 0), 0) < WORTH_A_WORKER_BYTES) return undefined;
  return { root, paths: taken.map((file) => file?.path), references: references.recipe() };
}
