import { realpathSync, type Stats, statSync } from 'node:fs';
import { isArchive, openContent } from '../content/content.js';
import type { Hit, Match } from '../detect/types.js';
import type { RawResult } from '../findings/collector.js';
import type { ScanContext } from '../scan/context.js';
import { JUDGED_BYTES, reportHits, scanName } from '../scan/scan-file.js';
import { forEachFile, listFiles } from '../scan/scan-paths.js';
import type { Target } from '../sources/targets.js';
import type { TreeFile } from '../sources/tree.js';
import { isBinary } from '../text/encoding.js';
import { fsPath, pathFromBytes } from '../text/paths.js';
import type { Span } from '../text/spans.js';
import { thoroughDetector } from './thorough.js';

/** A span to replace. A log may hold millions, so it keeps nothing else of the hit. */
export interface Cut extends Span {
  value: string;
  /** Its line and column, unless it came too late in the file to be listed. */
  place?: string;
}

export interface PlannedFile extends TreeFile {
  /** With links resolved, so that a link stays a link. */
  real: string;
  /** As it was when read. */
  stats: Stats;
  cuts: Cut[];
  /** False for a binary or an archive, which an edit would damage. */
  editable: boolean;
}

export interface Plan {
  files: PlannedFile[];
  raw: RawResult;
}

/** Reads the targets and keeps, for each file, the hits that nothing allows. `wants` gets a file's real path. */
export async function planRedaction(
  context: ScanContext,
  targets: readonly Target[],
  replacement: string,
  wants: (real: string, path: string) => boolean,
): Promise<Plan> {
  const files: PlannedFile[] = [];
  const goes = (match: Match): boolean =>
    context.collector.wants(match) && !(match.allowed && context.options.ignore !== false);
  // With nothing in a value's place, the next word would pass for one, and then the next.
  const detector = thoroughDetector(context.detector, replacement.trim() ? replacement : 'REDACTED', goes);
  await forEachFile(context, listFiles(context, targets, true), async (file) => {
    if (file.linkTarget) return;
    const real = pathFromBytes(realpathSync.native(fsPath(file.onDisk), 'buffer'));
    if (wants(real, file.path)) files.push(await planFile({ ...context, detector }, file, real));
  });

  const raw = await context.collector.finish();
  const reported = new Set(
    raw.findings.flatMap(({ value, locations }) =>
      locations.flatMap((location) =>
        [placeOf(location), undefined].map((place) => keyOf(location.path, value, place)),
      ),
    ),
  );
  for (const file of files)
    file.cuts = file.cuts.filter(({ value, place }) => reported.has(keyOf(file.path, value, place)));
  // A file that is named both itself and through a link is written once.
  return { files: [...new Map(files.map((file) => [file.real, file])).values()], raw };
}

async function planFile(context: ScanContext, file: TreeFile, real: string): Promise<PlannedFile> {
  const { path } = file;
  const stats = statSync(fsPath(real));
  const content = openContent(fsPath(real));
  try {
    const head = content.read(0, JUDGED_BYTES);
    let editable = !isArchive(head) && !isBinary(wholeCharacters(head));
    const cuts: Cut[] = [];
    const values = new Map<string, string>();
    scanName(context, { path });
    await reportHits(context, content, { path }, (hit, listed) => {
      const value = values.get(hit.value) ?? hit.value;
      values.set(value, value);
      cuts.push({ start: hit.start, end: hit.end, value, place: listed ? placeOf(hit) : undefined });
      if (hit.indirect || hit.entry !== undefined) editable = false;
    });
    return { ...file, real, stats, cuts, editable };
  } finally {
    content.close();
  }
}

function placeOf({ line, column }: Partial<Pick<Hit, 'line' | 'column'>>): string {
  return `${line}:${column}`;
}

function keyOf(path: string, value: string, place = ''): string {
  return `${path}\0${place}\0${value}`;
}

/** A sample that ends in half a character would not pass for text. */
function wholeCharacters(head: Buffer): Buffer {
  return head.length < JUDGED_BYTES ? head : head.subarray(0, (head.findLastIndex((byte) => byte < 0x80) + 1) & ~1);
}
