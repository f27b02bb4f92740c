import type { Detector, FileVerdict, Hit } from '../../detect/types.js';
import type { Skipped } from '../../findings/types.js';
import type { Progress } from '../../progress.js';
import type { Outline } from './outlines.js';

/** One blob under one name. What is found may depend on both. */
export interface Version {
  id: string;
  path: string;
  /** Set by the scan, as is all below. */
  size: number;
  found: Found | undefined;
  /** `found` is taken from another version: these values are here, perhaps on other lines. */
  inherited: boolean;
  verdict: FileVerdict | undefined;
  /** All its matches, if it is plain text and was searched whole. Set before the scan, they spare it the search. */
  outlines: Outline[] | undefined;
}

export interface Found {
  hits: Hit[];
  /** Members of an archive that are dangerous files. */
  members?: { entry: string; verdict: FileVerdict }[];
  unread: Skipped[];
  /** The content is in Git LFS, and the blob only points to it. */
  lfs?: boolean;
  /** None of the blob was read. */
  lost?: boolean;
}

export interface BlobScan {
  detector: Detector;
  /** Where Git LFS keeps its files. */
  lfsFolder: string;
  /** Whether a hit matters. One that does not is dropped at once. */
  wanted: (hit: Pick<Hit, 'rule' | 'category' | 'confidence'>) => boolean;
  judgeFiles: boolean;
  /** How far a match can reach, in bytes, if further than the built-in rules do. Infinity reads every version whole. */
  reach: number;
  maxSize?: number;
  onProgress?: Progress;
}
