import { applyEdits, type Edit } from '../../text/spans.js';
import { textOf } from '../source/content.js';
import type { ProjectFile } from '../source/files.js';
import type { CleaningStep } from '../steps/types.js';
import type { Survey } from '../survey/survey.js';
import type { Cleaner } from './types.js';
import { type EarlierNames, Variables } from './variables.js';

export function createCleaner(
  files: readonly ProjectFile[],
  surveyed: Survey,
  steps: readonly CleaningStep[],
  earlier: EarlierNames,
): Cleaner {
  // A variable that is named after an internal term is renamed in the code, and so must be everywhere else.
  const rename = surveyed.references.replacePath;
  const survey: Survey = {
    ...surveyed,
    reads: surveyed.reads.map((read) => ({ ...read, name: rename(read.name) })),
    ownNames: new Map([...surveyed.ownNames].map(([name, values]) => [rename(name), values])),
    assignments: new Map([...surveyed.assignments].map(([name, values]) => [rename(name), values])),
    envFiles: surveyed.envFiles.map((file) => ({
      ...file,
      settings: file.settings.map((setting) => ({ ...setting, key: rename(setting.key) })),
    })),
  };
  const byPath = new Map(files.map((file) => [file.path, file]));
  return {
    survey,
    steps,
    variables: new Variables(survey, earlier),
    placeholders: new Map(earlier.placeholders),
    surroundings: { paths: [...byPath.keys()], read: (path) => textOf(byPath.get(path))?.text, declared: new Map() },
    follows: () => false,
  };
}

/** The name that a path of the source, or the target of a link, has in the fork. */
export function publicPath({ steps, survey }: Cleaner, path: string): string {
  return steps.reduce((renamed, step) => step.rename?.(renamed, survey) ?? renamed, path);
}

/** For what the fork writes itself: an internal name may be a word that it uses too, such as "docker". */
export function publicWording({ survey }: Cleaner, text: string): string {
  const edits = survey.references.replacements(text, '');
  // The new name may hold the old one, and must not be replaced again.
  const isNew = ({ start, end, text: name }: Edit): boolean =>
    text.slice(Math.max(0, end - name.length), start + name.length).includes(name);
  return applyEdits(
    text,
    edits.filter((edit) => edit.text === '' || !isNew(edit)),
  );
}
