import type { Replacement } from '../../references/types.js';
import type { Edit } from '../../text/spans.js';
import type { ProjectFile } from '../source/files.js';
import type { CleaningStep } from '../steps/types.js';
import type { Exclusion } from '../survey/exclusions.js';
import type { Secret } from '../survey/secrets.js';
import type { Survey } from '../survey/survey.js';
import type { Surroundings } from '../syntax/index.js';
import type { Warning } from '../types.js';
import type { Variables } from './variables.js';

/** All that cleaning one file needs. The files of one fork share it, and so agree on every name. */
export interface Cleaner {
  survey: Survey;
  steps: readonly CleaningStep[];
  variables: Variables;
  /** The placeholder of each secret, by its variable. */
  placeholders: Map<string, string>;
  surroundings: Surroundings;
  /** Whether a reference takes its spare variable, since it must agree with a real value. */
  follows: (reference: Pick<Replacement, 'original' | 'network'>) => boolean;
}

interface Change {
  /** In the fork's file. */
  line: number;
  placeholder: string;
  /** Set where the file now reads a variable, with the value that restores what it did. */
  read?: Read;
}

export interface Read {
  variable: string;
  value: string;
  /** The placeholder of a host. */
  fallback?: string;
  /** Where the variable holds more than one secret or host: all of that, with placeholders. */
  example?: string;
}

export interface SecretChange extends Change {
  secret: Secret;
  variable: string;
  /** The program uses the placeholder, so somebody must replace it. */
  mustFill: boolean;
}

export interface ReferenceChange extends Change, Omit<Replacement, keyof Edit | 'endpoint'> {}

export interface Changes {
  secrets: SecretChange[];
  references: ReferenceChange[];
  warnings: Warning[];
}

/** What becomes of one file. */
export interface PlannedFile extends Changes {
  /** Its path in the fork. */
  path: string;
  /** Absent for a file that the fork adds. */
  source?: ProjectFile;
  /** Absent when it is left out. */
  result?: ProjectFile;
  exclusion?: Exclusion;
  edited: boolean;
  image?: boolean;
}

/** The whole fork, before anything is written. */
export interface Plan {
  files: PlannedFile[];
  /** What `--values-out` saves. */
  values: RealValue[];
  warnings: Warning[];
}

export interface RealValue {
  variable: string;
  value: string;
  /** As a .env file of the source has it, where it refers to other variables. */
  written?: string;
}
