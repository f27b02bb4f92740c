import type { Finding, Skipped } from '../findings/types.js';
import type { Progress } from '../progress.js';

export interface RewriteOptions {
  /** Without it, nothing is written. */
  apply?: boolean;
  undo?: boolean;
  dropBackup?: boolean;
  /** Remove what a history scan finds. The default when nothing else is selected. */
  findings?: boolean;
  /** Replace internal names and personal data. */
  internal?: boolean;
  /** A replacement list in git-filter-repo's format. */
  replaceText?: string;
  /** In gitignore syntax. */
  removePaths?: readonly string[];
  mailmap?: string;
  /** Go on although a file cannot be searched, as an encrypted archive cannot. */
  allowUnread?: boolean;
  /** The config file, instead of the repository's own. */
  config?: string;
  reveal?: boolean;
  /**
   * The caller will not show `files`, `refs` or `replacements` of an applied rewrite. That can spare the history scan
   * which finds the secrets to mask in them.
   */
  summaryOnly?: boolean;
  /** Narrows the findings to those that are to go. */
  chooseFindings?: (findings: Finding[]) => Promise<Finding[]>;
  /** Is asked before anything changes, with what would; false leaves the repository alone. */
  confirm?: (preview: RewriteResult) => Promise<boolean>;
  onProgress?: Progress;
}

/** A ref that is created has no `old`, and one that is deleted no `new`. */
export interface RefMove {
  name: string;
  old?: string;
  new?: string;
}

export interface ChangedFile {
  path: string;
  change: 'edited' | 'removed' | 'renamed';
  /** How many versions of it. */
  versions: number;
  newPath?: string;
  /** Of a removed file: the names that it had before or after, or under which its content stays. */
  otherNames?: string[];
  /** Masked, of the newest version that changes. */
  diff?: string;
}

export interface Replacement {
  /** Masked. */
  value: string;
  replacement: string;
  /** The rule that found it, or the line of the replacement list. */
  source: string;
}

export interface RewriteResult {
  version: 1;
  action: 'preview' | 'apply' | 'undo' | 'drop-backup';
  /** Whether the repository was changed; for a preview, whether it would be. */
  changed: boolean;
  /** False if something stops the rewrite: see `blockers`. */
  complete: boolean;
  commits: { total: number; rewritten: number; first?: string };
  messages: number;
  identities: number;
  signaturesLost: number;
  refs: RefMove[];
  files: ChangedFile[];
  replacements: Replacement[];
  warnings: string[];
  blockers: string[];
  /** Files that could not be searched, submodules, and the files that the config excludes from the findings. */
  skipped: Skipped[];
  /** The bundle that holds the old history. */
  backup?: string;
  /** A line for each commit: its old id and its new one. */
  commitMap?: string;
  /** The folder with the stashed versions of removed files. */
  savedEdits?: string;
  /** Removed from history, left on disk and ignored. */
  keptOnDisk: string[];
  /** The credentials to revoke, and how. */
  rotate: { title: string; preview: string; advice: string }[];
  /** The commands that would publish the new history. */
  push: string[];
  /** The same for a remote that has not had the earlier rewrites either, while their backups are kept. */
  pushAll?: string[];
  /** A shell script of `push`. */
  pushFile?: string;
}

export function emptyResult(action: RewriteResult['action']): RewriteResult {
  return {
    version: 1,
    action,
    changed: false,
    complete: true,
    commits: { total: 0, rewritten: 0 },
    messages: 0,
    identities: 0,
    signaturesLost: 0,
    refs: [],
    files: [],
    replacements: [],
    warnings: [],
    blockers: [],
    skipped: [],
    keptOnDisk: [],
    rotate: [],
    push: [],
  };
}
