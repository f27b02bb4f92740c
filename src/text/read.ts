import { readFileSync } from 'node:fs';
import { reasonOf, UserError } from '../errors.js';
import { adviceOnPath } from '../system-error.js';
import { type DecodedText, decodeText } from './encoding.js';
import { fsPath } from './paths.js';

/** Reads a file that a user saved, in whatever encoding. `what` names it in an error: "the baseline". */
export function readUserText(path: string, what: string): DecodedText {
  try {
    return decodeText(readFileSync(fsPath(path)));
  } catch (error) {
    throw new UserError(`Cannot read ${what} ${path}, because ${reasonOf(error)}. ${adviceOnPath(error)}`);
  }
}
