import type { Finder } from '../types.js';
import { callFinder } from './calls.js';
import { commandFinders } from './commands.js';
import { headerFinder } from './headers.js';
import { kubernetesFinder } from './kubernetes.js';
import { loginFileFinder } from './login-files.js';
import { loginFinder } from './logins.js';
import { loginBelowFinder } from './logins-below.js';
import { namedValueFinder } from './named.js';
import { otherScriptFinder } from './other-scripts.js';
import { recoveryPhraseFinder } from './recovery-phrases.js';
import { sqlFinder } from './sql.js';
import { statementFinder } from './statements.js';
import { tableFinder } from './tables.js';
import { urlFinder } from './urls.js';

/** Those that know a whole construct come first: of two matches with the same span, the earlier one says more. */
export const contextFinders: readonly Finder[] = [
  urlFinder,
  headerFinder,
  kubernetesFinder,
  loginFileFinder,
  sqlFinder,
  ...commandFinders,
  statementFinder,
  callFinder,
  loginFinder,
  loginBelowFinder,
  otherScriptFinder,
  tableFinder,
  recoveryPhraseFinder,
  namedValueFinder,
];
