import type { Replacement } from '../../references/types.js';
import type { Span } from '../../text/spans.js';
import type { FileContent } from '../source/content.js';
import type { ProjectFile } from '../source/files.js';
import type { Exclusion } from '../survey/exclusions.js';
import type { Secret } from '../survey/secrets.js';
import type { Survey } from '../survey/survey.js';

/** A text to clean: a file's, or with an empty path a message. */
export interface Subject {
  text: string;
  path: string;
  /** The detector is known to find nothing in it. */
  quiet?: boolean;
  /** It is known to have no internal reference. */
  plain?: boolean;
  /** The hunt is known to find nothing in it. */
  barren?: boolean;
}

export interface SecretSpot extends Span {
  kind: 'secret';
  secret: Secret;
  encoding?: string;
  name?: string;
}

/** What a person should look at. Nothing is changed there. */
export interface NoticeSpot extends Span {
  kind: 'notice';
  warning: { kind: string; message: string };
}

export interface ReferenceSpot extends Span {
  kind: 'reference';
  replacement: Replacement;
}

export type Spot = SecretSpot | ReferenceSpot | NoticeSpot;

/** One reason to change a project. A step has only the parts that it needs, and the plan calls them in this order. */
export interface CleaningStep {
  name: string;
  rename?: (path: string, survey: Survey) => string;
  /** Leaves a file out unread. */
  exclude?: (path: string, survey: Survey) => Exclusion | undefined;
  /** Leaves a file out for what it holds. */
  inspect?: (
    file: ProjectFile,
    content: FileContent,
    survey: Survey,
  ) => Promise<Exclusion | undefined> | Exclusion | undefined;
  /** Drops parts of a text before anything is sought in it. */
  cut?: (subject: Subject) => string;
  find?: (subject: Subject, survey: Survey) => Spot[];
}
