import { huntAhead } from '../look-ahead/index.js';
import type { Pace } from '../pace.js';
import type { Project } from '../source/project.js';
import { huntedValues } from '../survey/hunt.js';
import { type Survey, startHunt } from '../survey/survey.js';
import { followersOf } from './agreement.js';
import { cleanFile } from './clean-file.js';
import { withRemarks } from './remarks.js';
import type { Cleaner, PlannedFile, ReferenceChange } from './types.js';
import { realValues } from './values.js';

const MOST_PASSES = 3;
/** A real address brings the ranges around it, and those bring all else that lies in them. */
const FOLLOWING_ROUNDS = 2;

/**
 * Cleans every file. An edit may uncover a secret that the survey did not see. Then it starts again with that one
 * known, so that it gets a variable like any other, and goes from the other files too.
 */
export async function cleanProject(
  project: Project,
  survey: Survey,
  newCleaner: () => Promise<Cleaner>,
  pace: Pace,
): Promise<{ cleaner: Cleaner; files: PlannedFile[] }> {
  for (let pass = 1; ; pass++) {
    const known = new Set(survey.secrets.all());
    startHunt(survey, project.files);
    const cleaner = await newCleaner();
    const files = await cleanFiles(cleaner, project, pace);
    const takenOut = files.flatMap(({ secrets }) => secrets.map(({ secret }) => secret));
    const uncovered = huntedValues(takenOut.filter((secret) => !known.has(secret)));
    if (uncovered.length > 0 && pass < MOST_PASSES) continue;
    await followRealValues(cleaner, files);
    return { cleaner, files };
  }
}

async function cleanFiles(cleaner: Cleaner, project: Project, pace: Pace): Promise<PlannedFile[]> {
  const files: PlannedFile[] = [];
  const ahead = huntAhead(project, cleaner.survey);
  try {
    for (const [index, source] of project.files.entries()) {
      await pace('Cleaning', index, project.files.length);
      const cleaned = await cleanFile(cleaner, source, (bytes) => ahead?.noteOn(index, bytes));
      files.push(await withRemarks(cleaner, cleaned));
    }
  } finally {
    ahead?.stop();
  }
  return files;
}

/** Cleans those files again in which a placeholder would disagree with a real value. */
async function followRealValues(cleaner: Cleaner, files: PlannedFile[]): Promise<void> {
  const isOpen = ({ spare, read }: ReferenceChange): boolean => spare !== undefined && !read;
  for (let round = 1; round <= FOLLOWING_ROUNDS; round++) {
    if (!files.some(({ references }) => references.some(isOpen))) return;
    const followed = cleaner.follows;
    cleaner.follows = followersOf(cleaner, files, realValues(cleaner, files));
    const isNew = (change: ReferenceChange): boolean => isOpen(change) && cleaner.follows(change) && !followed(change);
    const stale = [...files.entries()].filter(([, { references }]) => references.some(isNew));
    if (stale.length === 0) return;
    for (const [index, { source }] of stale)
      if (source) files[index] = await withRemarks(cleaner, await cleanFile(cleaner, source));
  }
}
