import { reachIn } from '../../detect/context/far-context.js';
import { contextFinders } from '../../detect/context/index.js';
import { isDelimitedFile } from '../../detect/context/tables.js';
import { FILE_KINDS } from '../../detect/files/kinds.js';
import { placeOf } from '../../detect/judge/place.js';
import { keyFinders } from '../../detect/keys/index.js';

/** What a file's name says about how it must be scanned. */
export interface FileTraits {
  /** A finder reads it as a whole document. */
  readWhole: boolean;
  /** How far from a value its name may stand. */
  reach: number;
  mayBeDangerous: boolean;
}

const finders = [...contextFinders, ...keyFinders];

export function traitsOf(path: string): FileTraits {
  const lowerPath = path.toLowerCase();
  return {
    readWhole: isDelimitedFile(path) || finders.some(({ appliesTo }) => appliesTo?.(path)),
    reach: reachIn(placeOf(path, '')).around,
    mayBeDangerous: FILE_KINDS.some(({ name }) => name.test(lowerPath)),
  };
}
