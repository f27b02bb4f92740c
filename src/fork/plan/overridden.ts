import { otherAssignments } from '../survey/assignments.js';
import type { Warning } from '../types.js';
import { publicPath } from './cleaner.js';
import type { Cleaner, PlannedFile } from './types.js';

/** What such a file sets reaches the programs that it starts, and no other file of its kind. */
const DECLARES = /\.ya?ml$|dockerfile[^/]*$/i;

/** A name from a .env or an earlier release stays, though a script may give it another value. */
export function overriddenWarnings(cleaner: Cleaner, files: readonly PlannedFile[]): Warning[] {
  const { assignments, reads } = cleaner.survey;
  return files.flatMap(({ path, source, secrets, references }) =>
    [...secrets, ...references].flatMap(({ read, line }) => {
      if (!read) return [];
      const { variable, value } = read;
      const other = otherAssignments(assignments, variable, value).find(
        (each) => each.path !== source?.path && !(DECLARES.test(each.path) && DECLARES.test(path)),
      );
      if (!other || reads.some((each) => each.name === variable && each.path === source?.path)) return [];
      const message = `This now reads ${variable}, to which ${publicPath(cleaner, other.path)} gives another value. If that file starts this one, rename the variable here.`;
      return [{ kind: 'overridden', message, path, line }];
    }),
  );
}
