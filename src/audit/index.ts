import { realpathSync, statSync } from 'node:fs';
import { loadConfig } from '../config/load.js';
import { reasonOf, UserError } from '../errors.js';
import { adviceOnPath } from '../system-error.js';
import { askScanner, checkScannerNames } from './others/index.js';
import { renderAuditMarkdown } from './report/markdown.js';
import { createAuditMasker } from './report/mask.js';
import { resultOf } from './report/result.js';
import { passingReport, withdrawPass } from './report/withdraw.js';
import { writeReport } from './report/write.js';
import { readEverything } from './run.js';
import { settle } from './settle.js';
import { NO_SOURCE, readSource } from './source/index.js';
import { type AuditOptions, type AuditResult, REPORT_NAME } from './types.js';

export { renderAuditMarkdown } from './report/markdown.js';
export { renderAuditText } from './report/text.js';
export type { AuditFinding, AuditOptions, AuditResult, Verdict } from './types.js';

/** Says whether a folder is fit to publish. It believes nothing that the folder says about itself. */
export async function audit(dir: string, options: AuditOptions = {}): Promise<AuditResult> {
  const root = folderAt(dir, 'the folder to audit');
  const withdrawn = options.git === false ? undefined : withdrawPass(root);
  const source = options.source === undefined ? undefined : folderAt(options.source, 'the source');
  if (source === root)
    throw new UserError('The source is the folder to audit. Name the private project, or no source.');
  if (options.git === false && options.keepHistory) {
    throw new UserError('--keep-history audits the history, and --no-git leaves it out. Choose one.');
  }
  checkScannerNames(options.with ?? []);
  const config = loadConfig({ file: options.config, dir: source });

  const facts = source ? await readSource(source, root, config, options) : NO_SOURCE;
  const run = await readEverything(root, options, config, facts, withdrawn);
  for (const name of new Set(options.with)) await askScanner(name, run);
  const env = run.files.completeness.finish();
  const findings = await settle(run);

  const mask = createAuditMasker(run);
  let report: string | undefined;
  if (options.git !== false) {
    try {
      writeReport(root, renderAuditMarkdown(resultOf(run, findings, env, mask)), run.searcher);
      report = REPORT_NAME;
    } catch (error) {
      const stale = passingReport(root) ? ', and its PASS is from an earlier audit' : '';
      run.ledger.skip({
        path: REPORT_NAME,
        reason: `it could not be written, because ${reasonOf(error)}${stale}. Make the folder writable, or audit a copy`,
        failed: true,
      });
    }
  }
  return { ...resultOf(run, findings, env, options.reveal ? undefined : mask), ...(report && { report }) };
}

function folderAt(path: string, what: string): string {
  try {
    if (statSync(path).isDirectory()) return realpathSync(path);
  } catch (error) {
    throw new UserError(`Cannot open ${what}, ${path}, because ${reasonOf(error)}. ${adviceOnPath(error)}`);
  }
  throw new UserError(`${path} is a file, but ${what} must be a folder. For one file, use "cleanfork scan".`);
}
