import { statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { opensAsAuditMarkdown, renderNoResultMarkdown } from '../audit/report/markdown.js';
import { endsInVerdict, renderNoResultText } from '../audit/report/text.js';
import { openContent } from '../content/content.js';
import { isEnvFile } from '../detect/files/env-names.js';
import type { ScanResult } from '../findings/types.js';
import { packageVersion } from '../package-info.js';
import { opensAsHistoryText } from '../report/history-text.js';
import { opensAsJsonReport, toJson } from '../report/json.js';
import { opensAsJunit, renderJunit } from '../report/junit.js';
import { opensAsSarif, renderSarif } from '../report/sarif.js';
import { createStyle } from '../report/style.js';
import { endsInSummary, opensAsText, renderText } from '../report/text.js';
import { isSameFile, namesOf } from '../text/links.js';
import { printable } from '../text/quote.js';
import { writeAtomic } from '../text/write.js';
import { failureDocument } from './errors.js';
import { valuesOf } from './raw-arguments.js';

const EDGE_BYTES = 1024;
const OPENINGS = [opensAsJsonReport, opensAsSarif, opensAsJunit, opensAsAuditMarkdown];

/**
 * Replaces a report at `--output` with one that says why there is no result, and gives false if that fails.
 * Any other file stays, and so does one that the command line names as an input too.
 */
export async function withdrawReport(argv: readonly string[], reason: string, hasVerdict: boolean): Promise<boolean> {
  const path = earlierReportIn(argv);
  if (path === undefined) return true;
  const text = (hasVerdict ? renderFailedAudit : renderFailure)(valuesOf('--format', argv).at(-1), reason);
  try {
    // In place, which also works where the folder is read-only. A torn file is no clean report.
    await writeFile(path, text).catch(() => writeAtomic(path, text));
    return true;
  } catch {
    return false;
  }
}

function earlierReportIn(argv: readonly string[]): string | undefined {
  const outputs = valuesOf('--output', argv).filter((name) => name !== '-');
  try {
    const path = resolve(outputs.at(-1) ?? '.');
    const mentions = argv.filter((word) => isSameFile(resolve(word.replace(/^--[\w-]+=/, '')), path));
    // With --quiet, a clean report is empty.
    const mayBeEmpty = argv.some((word) => /^(?:--quiet|-y?qy?)$/.test(word)) && !namesOf(path).some(isEnvFile);
    return mentions.length <= outputs.length && holdsReport(path, mayBeEmpty) ? path : undefined;
  } catch {
    // It is absent or out of reach. What the user needs to hear is the run's own failure.
    return undefined;
  }
}

export function holdsReport(path: string, mayBeEmpty = false): boolean {
  if (!statSync(path).isFile()) return false;
  const { size, read, close } = openContent(path);
  try {
    if (size === 0) return mayBeEmpty;
    const start = read(0, EDGE_BYTES).toString();
    const end = read(Math.max(0, size - EDGE_BYTES), EDGE_BYTES).toString();
    const isText = (opensAsText(start) || opensAsHistoryText(start)) && endsInSummary(end);
    return isText || endsInVerdict(end) || OPENINGS.some((opens) => opens(start));
  } finally {
    close();
  }
}

function renderFailure(format: string | undefined, reason: string): string {
  const document = failureDocument(reason);
  if (format === 'json') return `${toJson(document)}\n`;
  const result: ScanResult = { ...document, skipped: [{ path: 'everything', reason, failed: true }] };
  if (format === 'sarif') return renderSarif(result, packageVersion());
  return format === 'junit' ? renderJunit(result) : renderText(result, createStyle(false));
}

/** An audit that is incomplete is a FAIL. */
function renderFailedAudit(format: string | undefined, reason: string): string {
  if (format === 'json') return `${toJson({ ...failureDocument(reason), verdict: 'FAIL', failing: true })}\n`;
  const line = printable(reason.replaceAll('\n', ' ').slice(0, EDGE_BYTES / 4));
  return format === 'markdown' ? renderNoResultMarkdown(line) : renderNoResultText(line);
}
