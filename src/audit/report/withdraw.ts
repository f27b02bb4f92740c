import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPORT_NAME } from '../types.js';
import { opensAsAuditMarkdown, renderNoResultMarkdown } from './markdown.js';
import { replaceReport } from './write.js';

/** No audit writes a larger report. */
const LARGEST = 256 << 20;
const REASON = 'The last audit is still going, or did not finish. Audit again.';

/** Makes an earlier PASS in the folder a FAIL, so that a failed or killed audit leaves none. Gives what the report held. */
export function withdrawPass(root: string): Buffer | undefined {
  const earlier = passingReport(root);
  try {
    if (earlier) replaceReport(root, renderNoResultMarkdown(REASON));
  } catch {
    // It stands, as `passingReport` tells whoever has to say so.
  }
  return earlier;
}

/** The folder's report, if it says PASS. */
export function passingReport(root: string): Buffer | undefined {
  const path = join(root, REPORT_NAME);
  try {
    const stats = lstatSync(path);
    const bytes = stats.isFile() && stats.size <= LARGEST ? readFileSync(path) : undefined;
    return bytes && opensAsAuditMarkdown(bytes.toString('utf8', 0, 100).replaceAll('\r', ''), 'PASS')
      ? bytes
      : undefined;
  } catch {
    // It is absent, or the audit will name it as unread.
    return undefined;
  }
}
