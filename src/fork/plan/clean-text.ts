import { isEnvFile } from '../../detect/files/env-names.js';
import { positionsIn } from '../../text/lines.js';
import type { Subject } from '../steps/types.js';
import { stillParses } from '../syntax/index.js';
import { fillSpots } from './fill.js';
import { findSpots, type Spots } from './spots.js';
import type { Changes, Cleaner } from './types.js';

export interface CleanedText extends Changes {
  /** Undefined if it could not be made clean. */
  text: string | undefined;
}

/** Removing one secret may uncover another, but not without end. */
const MOST_ROUNDS = 3;

const PASSAGE = {
  kind: 'private-passage',
  message: 'A passage marked private was dropped. Check that the rest still reads well.',
};
const BROKEN = { kind: 'syntax', message: 'The edits may have broken the syntax of this file. Check it.' };

/** Cleans a text, and then searches the result as if it were new. */
export async function cleanText(cleaner: Cleaner, subject: Subject): Promise<CleanedText> {
  const { path } = subject;
  const whole = cleaner.steps.reduce((text, step) => step.cut?.({ text, path }) ?? text, subject.text);
  const isCut = whole !== subject.text;
  const spots = findSpots(isCut ? { text: whole, path } : subject, cleaner);
  if (!isCut && !hasChanges(spots)) {
    const position = positionsIn(whole);
    const warnings = spots.notices.map(({ start, warning }) => ({ ...warning, line: position(start).line }));
    return { text: whole, secrets: [], references: [], warnings };
  }

  const result = await fillSpots(cleaner, { text: whole, path }, spots, path !== '' && !isEnvFile(path));
  if (isCut) result.warnings.push(PASSAGE);
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const left = leftovers(findSpots({ text: result.text, path }, cleaner), result);
    if (!hasChanges(left)) {
      if (!(await stillParses(subject.text, result.text, path))) result.warnings.push(BROKEN);
      return result;
    }
    noteUses(left, result, path);
    const again = await fillSpots(cleaner, { text: result.text, path }, left, false);
    result.text = again.text;
    result.secrets = result.secrets.concat(again.secrets);
    result.references = result.references.concat(again.references);
    result.warnings = result.warnings.concat(again.warnings);
  }
  return { ...result, text: undefined };
}

/** Cleans what is no file: a commit message, a command line. */
export async function cleanMessage(cleaner: Cleaner, text: string): Promise<string> {
  return (await cleanText(cleaner, { text, path: '' })).text ?? '(removed)\n';
}

function hasChanges({ secrets, references }: Spots): boolean {
  return secrets.length + references.length > 0;
}

/** The survey did not see these places, and they tell what to call the variable. */
function noteUses(uncovered: Spots, earlier: Changes, path: string): void {
  for (const { secret, name } of uncovered.secrets) {
    // The name may be one that an edit made up for another secret.
    const other = earlier.secrets.find(({ read, placeholder }) =>
      read ? read.variable === name : placeholder === `<${name}>`,
    );
    if (secret.uses.length === 0) secret.uses.push({ path, name: other?.variable ?? name });
  }
}

/** A replacement may hold the word that it replaces, and must not be replaced again. */
function leftovers(spots: Spots, { secrets, references }: Changes): Spots {
  const own = [...new Set([...secrets, ...references].map(({ placeholder }) => placeholder))].join('\n');
  return {
    secrets: spots.secrets.filter(({ secret }) => !own.includes(secret.value)),
    references: spots.references.filter(({ replacement }) => !own.includes(replacement.original)),
    notices: [],
  };
}
