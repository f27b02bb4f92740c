import { randomUUID } from 'node:crypto';
import { lstatSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Detector } from '../../detect/types.js';
import { applyEdits } from '../../text/spans.js';
import { isSerious } from '../kind.js';
import { REPORT_NAME } from '../types.js';

export function writeReport(root: string, markdown: string, searcher: Detector): void {
  replaceReport(root, withoutLeaks(markdown, searcher));
}

/** Replaces the report in one step. A link of that name is replaced too, and what it points to is left alone. */
export function replaceReport(root: string, text: string): void {
  const [path, draft] = [join(root, REPORT_NAME), join(root, `.${REPORT_NAME}.${randomUUID()}`)];
  try {
    writeFileSync(draft, text, { flag: 'wx' });
    renameSync(draft, path);
  } catch (error) {
    // A read-only folder takes no draft, though the report in it may be written.
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.nlink > 1) throw error;
    writeFileSync(path, text);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** The next audit reads this text, so whatever in it would be a finding goes, even where fixed wording spells it. */
function withoutLeaks(markdown: string, searcher: Detector): string {
  const leaks = searcher.scanText(markdown, REPORT_NAME).filter(({ rule }) => isSerious(rule));
  return applyEdits(
    markdown,
    leaks.map(({ start, end }) => ({ start, end, text: '...' })),
  );
}
