import { spanAt } from '../../references/regions.js';
import type { Notice } from '../../references/types.js';
import type { Span } from '../../text/spans.js';
import type { CleaningStep, Spot } from './types.js';

/** A longer text with no reference is not searched for accounts, which would slow the fork of a large tree. */
const SMALL = 4000;

/** Internal names in the names of files and folders, and in the targets of links. */
export const internalPaths: CleaningStep = {
  name: 'internal paths',
  rename: (path, { references }) => references.replacePath(path),
};

export const internalReferences: CleaningStep = {
  name: 'internal references',
  find({ text, path, plain }, { references }) {
    if (plain && text.length > SMALL) return [];
    const replacements = plain ? [] : references.replacements(text, path);
    const notices = plain ? [] : references.notices(text, path);
    const account = firstThatStays(references.accountsIn(text), replacements, notices);
    return [
      ...replacements.map(
        (replacement): Spot => ({ kind: 'reference', start: replacement.start, end: replacement.end, replacement }),
      ),
      ...[...notices, ...account].map(({ start, end, ...warning }): Spot => ({ kind: 'notice', start, end, warning })),
    ];
  },
};

/** One place in a file is enough, since one flag mends them all. */
function firstThatStays(places: Iterable<Notice>, replaced: readonly Span[], noticed: readonly Notice[]): Notice[] {
  const licensed = noticed.filter(({ kind }) => kind === 'copyright');
  for (const place of places) if (!spanAt(replaced, place.start) && !spanAt(licensed, place.start)) return [place];
  return [];
}
