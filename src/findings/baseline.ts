import { statSync } from 'node:fs';
import * as v from 'valibot';
import { readJsonFile } from '../config/jsonc.js';
import { UserError } from '../errors.js';
import { writeAtomic } from '../text/write.js';
import { CATEGORIES, type Finding, SEVERITIES } from './types.js';

/** An entry has no path, so a move does not change the file, and no preview, so it shows nothing of a secret. */
export type BaselineEntry = Pick<Finding, 'fingerprint' | 'rule' | 'category'> & Partial<Pick<Finding, 'severity'>>;

export function readBaseline(path: string): BaselineEntry[] {
  const schema = v.object({
    version: v.literal(1, 'must be 1; a later format needs a later cleanfork'),
    findings: v.array(
      v.object({
        fingerprint: v.string(),
        rule: v.string(),
        category: v.picklist(CATEGORIES),
        severity: v.optional(v.picklist(SEVERITIES)),
      }),
    ),
  });
  return readJsonFile(path, 'the baseline', schema).findings;
}

/** A baseline replaces only a baseline, or an empty file. */
export function refuseUnlessBaseline(path: string): void {
  try {
    if (statSync(path).size > 0) readBaseline(path);
  } catch (error) {
    // Where there is nothing to look at, the write succeeds or says why not.
    if (!(error instanceof UserError)) return;
    throw new UserError(`${path} does not read as a baseline, so it stays as it is. Name another file, or delete it.`);
  }
}

export async function writeBaseline(path: string, findings: readonly BaselineEntry[]): Promise<void> {
  refuseUnlessBaseline(path);
  const entries = new Map(
    findings.map(({ fingerprint, rule, category, severity }) => [
      fingerprint,
      { fingerprint, rule, category, severity },
    ]),
  );
  const sorted = [...entries.values()].sort((a, b) => (a.fingerprint < b.fingerprint ? -1 : 1));
  await writeAtomic(path, `${JSON.stringify({ version: 1, findings: sorted }, undefined, 2)}\n`);
}
