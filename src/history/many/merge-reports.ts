import * as v from 'valibot';
import { messageOf, UserError } from '../../errors.js';
import { CATEGORIES, CONFIDENCES, type ScanResult, SEVERITIES, type Skipped } from '../../findings/types.js';
import { readUserText } from '../../text/read.js';
import { mismatches } from './mismatches.js';
import type { ManyResult, Shard } from './shard.js';
import { unite } from './unite.js';

type Report = ScanResult & Partial<ManyResult> & { error?: string };

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const reportSchema = v.looseObject({
  version: v.literal(1),
  complete: v.boolean(),
  findings: v.array(
    v.looseObject({
      ...v.entriesFromList(['rule', 'fingerprint', 'preview', 'title', 'advice'], v.string()),
      category: v.picklist(CATEGORIES),
      severity: v.picklist(SEVERITIES),
      confidence: v.picklist(CONFIDENCES),
      locations: v.array(v.looseObject({ path: v.string() })),
    }),
  ),
  skipped: v.array(v.looseObject({ path: v.string(), reason: v.string() })),
  stats: v.looseObject({ files: count, bytes: count, suppressed: count }),
  error: v.optional(v.string()),
  warnings: v.optional(v.array(v.string())),
  repositories: v.optional(v.array(v.string())),
  shard: v.optional(
    v.object({
      index: count,
      count: v.pipe(count, v.maxValue(999_999)),
      list: v.string(),
      filters: v.optional(v.array(v.string())),
    }),
  ),
});

/** Unites the JSON reports of scans. A shard that is missing or cannot be read makes the result incomplete. */
export function mergeReports(files: readonly string[]): ManyResult {
  const gaps: Skipped[] = [];
  const reports = new Map<string, Report>();
  for (const file of files) {
    try {
      const report = readReport(file);
      if (report.error !== undefined)
        gaps.push({ path: file, reason: `Its scan gave no result. ${report.error}`, failed: true });
      // Nothing tells which of a shard's reports is the later, so only an equal one is dropped.
      reports.set(JSON.stringify(report), report);
    } catch (error) {
      gaps.push({ path: file, reason: messageOf(error), failed: true });
    }
  }
  const parts = [...reports]
    .sort(([textA, a], [textB, b]) => (a.shard?.index ?? 0) - (b.shard?.index ?? 0) || (textA < textB ? -1 : 1))
    .map(([, report]) => report);
  const shards = parts.flatMap(({ shard }) => shard ?? []);
  gaps.push(...missingShards(shards));
  const united = unite(parts);
  const warnings = [...mismatches(shards), ...(united.warnings ?? [])];
  return {
    ...united,
    complete: united.complete && gaps.length === 0,
    // A report that was made with --reveal must not unmask the merged one.
    findings: united.findings.map(({ value: _value, ...finding }) => finding),
    skipped: [...gaps, ...united.skipped],
    ...(warnings.length > 0 && { warnings }),
    repositories: [...new Set(parts.flatMap(({ repositories = [] }) => repositories))].sort(),
  };
}

function readReport(file: string): Report {
  const { text } = readUserText(file, 'the report');
  let document: { version?: unknown } | null;
  try {
    document = JSON.parse(text);
  } catch {
    throw new UserError('It is not JSON, or it is cut short. Run that scan again with --format json.');
  }
  if (v.is(reportSchema, document)) return document as unknown as Report;
  if (Number(document?.version) > 1) throw new UserError('A later cleanfork wrote it. Upgrade, and merge again.');
  throw new UserError('It is not the report of a scan. Make one with "cleanfork scan --history --format json".');
}

function missingShards(shards: readonly Shard[]): Skipped[] {
  const scans = new Map(shards.map(({ count, list }) => [`${count} ${list}`, { count, list }]));
  const hint = scans.size > 1 ? ' These reports are of different lists or different numbers of shards.' : '';
  return [...scans.values()].flatMap(({ count, list }) => {
    const present = new Set(
      shards.filter((each) => each.count === count && each.list === list).map(({ index }) => index),
    );
    return Array.from({ length: count }, (_, index) => index + 1)
      .filter((index) => !present.has(index))
      .map((index) => ({
        path: `shard ${index}/${count}`,
        reason: `Its report is missing. Run the scan with --shard ${index}/${count}, and merge again.${hint}`,
        failed: true,
      }));
  });
}
