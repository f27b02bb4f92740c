import { statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { openContent } from '../content/content.js';
import { isEnvFile } from '../detect/files/env-names.js';
import type { ScanResult } from '../findings/types.js';
import { packageVersion } from '../package-info.js';
import { toJson } from '../report/json.js';
import { renderJunit } from '../report/junit.js';
import { renderSarif } from '../report/sarif.js';
import { createStyle } from '../report/style.js';
import { renderText } from '../report/text.js';
import { isSameFile, namesOf } from '../text/links.js';
import { markdownText, printable } from '../text/quote.js';
import { failureDocument } from './errors.js';
import { valuesOf } from './raw-arguments.js';

const EDGE_BYTES = 1024;
/** How the JSON, SARIF and JUnit of a scan begin, and the JSON and Markdown of an audit or a fork. */
const STARTS = [
  /^\{\s*"version": ?1,\s*"complete": ?\w+,\s*"(?:error|findings|verdict)":/,
  /^\{\s*"version": ?1,\s*"stack":/,
  /^# Sanitization report\n\n\*\*Verdict: /,
  /^\{\s*"\$schema".*"driver": ?\{\s*"name": ?"cleanfork"/s,
  /^<\?xml.*\n<testsuites name="cleanfork"/,
];
const TEXT_START = /^(?:(?:LOW|MEDIUM|HIGH|CRITICAL) {2}|1\. (?:Revoke|Decide)|Skipped \(|Not read: |No findings in )/;
const TEXT_END = /(?:^|\n)(?:Incomplete: )?(?:No|\d+) findings? in .* \([\d.]+ [kM]?B\).*\n$/;
const AUDIT_END = /(?:^|\n)Audit: (?:PASS|FAIL).*\n(?:Nothing blocks|Do not publish).*\n.*\n$/;

/**
 * Replaces a report at `--output` with one that says why there is no result.
 * Any other file stays, and so does one that the command line names as an input too.
 */
export function withdrawReport(argv: readonly string[], reason: string, hasVerdict: boolean): void {
  const outputs = valuesOf('--output', argv).filter((name) => name !== '-');
  try {
    const path = resolve(outputs.at(-1) ?? '.');
    const mentions = argv.filter((word) => isSameFile(resolve(word.replace(/^--[\w-]+=/, '')), path));
    // With --quiet, a clean report is empty.
    const mayBeEmpty = argv.some((word) => /^(?:--quiet|-y?qy?)$/.test(word)) && !namesOf(path).some(isEnvFile);
    if (mentions.length > outputs.length || !holdsReport(path, mayBeEmpty)) return;
    const render = hasVerdict ? renderFailedAudit : renderFailure;
    // In place, which also works where the folder is read-only. A torn file is no clean report.
    writeFileSync(path, render(valuesOf('--format', argv).at(-1), reason));
  } catch {
    // It is absent or out of reach. What the user needs to hear is the run's own failure.
  }
}

export function holdsReport(path: string, mayBeEmpty = false): boolean {
  if (!statSync(path).isFile()) return false;
  const { size, read, close } = openContent(path);
  try {
    if (size === 0) return mayBeEmpty;
    const start = read(0, EDGE_BYTES).toString();
    const end = read(Math.max(0, size - EDGE_BYTES), EDGE_BYTES).toString();
    const isText = (TEXT_START.test(start) && TEXT_END.test(end)) || AUDIT_END.test(end);
    return isText || STARTS.some((pattern) => pattern.test(start));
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
  const advice = 'Do not publish: there is no result.';
  const line = printable(reason.replaceAll('\n', ' ').slice(0, EDGE_BYTES / 4));
  return format === 'markdown'
    ? `# Sanitization report\n\n**Verdict: FAIL**\n\n${advice} ${markdownText(line)}\n`
    : `Audit: FAIL\n${advice}\n${line}\n`;
}
