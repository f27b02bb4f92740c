import { type Content, contentOf, lfsPointerId } from '../content/content.js';
import { type ContentResult, scanInSteps } from '../content/scan-content.js';
import { PIECE_BYTES } from '../content/text-pieces.js';
import { judgeFile } from '../detect/files/index.js';
import type { Hit } from '../detect/types.js';
import type { Location } from '../findings/types.js';
import { openTreeFile } from '../sources/open-file.js';
import type { TreeFile } from '../sources/tree.js';
import { fsPath } from '../text/paths.js';
import type { ScanContext } from './context.js';
import { holdsNothing } from './quick-look.js';

export type Place = Partial<Location> & { path: string };

export const JUDGED_BYTES = 64 * 1024;
/** For one value in one file. */
const MOST_PLACES = 10_000;

/** A promise only where there is something to wait for. Most files are small and plain, and waiting would double their cost. */
type Done = Promise<void> | undefined;

export function scanTreeFile(context: ScanContext, { path, onDisk, linkTarget }: TreeFile): Done {
  if (linkTarget) {
    scanName(context, { path });
    return reportHits(context, contentOf(linkTarget), { path });
  }
  const content = openTreeFile(fsPath(onDisk));
  let pending: Done;
  try {
    pending = scanFile(context, content, { path })?.finally(content.close);
    return pending;
  } finally {
    if (!pending) content.close();
  }
}

/** Judges a whole file: its name, its kind and its content. */
export function scanFile(context: ScanContext, source: Content, place: Place): Done {
  const content = source.size <= PIECE_BYTES ? contentOf(source.read(0, source.size)) : source;
  scanName(context, place);
  const verdict = judgeFile(place.path, content.read(0, JUDGED_BYTES));
  if (verdict) context.collector.addFile(verdict, place);
  return reportHits(context, content, place);
}

/** Tells the collector of each hit as it is found, so that a log with a secret on every line fits in memory. */
export function reportHits(
  context: ScanContext,
  source: Content,
  place: Place,
  onHit?: (hit: Hit, listed: boolean) => void,
): Done {
  let counts: Map<string, number> | undefined;
  return forEachHit(context, source, place, (hit) => {
    counts ??= new Map();
    const count = hit.allowed || !context.collector.wants(hit) ? 0 : (counts.get(hit.value) ?? 0) + 1;
    if (count > 0) counts.set(hit.value, count);
    onHit?.(hit, count <= MOST_PLACES);
    if (count <= MOST_PLACES) context.collector.addHit(hit, place);
    else context.collector.warn(`Of a value in ${place.path}, only the first ${MOST_PLACES} places are listed.`);
  });
}

/** Looks for secrets in a file's name. */
export function scanName({ detector, collector }: ScanContext, place: Place): void {
  for (const match of detector.scanText(place.path, ''))
    collector.add(match, { ...place, where: 'path', encoding: match.encoding });
}

/** Reads one file's content, tells the collector what was and was not read, and gives the hits. */
export async function readHits(context: ScanContext, source: Content, place: Place): Promise<Hit[]> {
  const hits: Hit[] = [];
  await forEachHit(context, source, place, (hit) => hits.push(hit));
  return hits;
}

function forEachHit(context: ScanContext, source: Content, place: Place, onHit: (hit: Hit) => void): Done {
  const { detector, collector, options } = context;
  const { path } = place;
  if (source.size > (options.maxSize ?? Number.POSITIVE_INFINITY)) {
    collector.skip({
      path,
      reason: `its ${source.size} bytes are more than --max-size; raise that, or exclude the file`,
      failed: true,
    });
    return undefined;
  }
  if (source.size <= 1024 && lfsPointerId(source.read(0, 1024)))
    collector.skip({ path, reason: 'Git LFS content is absent' });
  const steps = holdsNothing(detector, source, path)
    ? []
    : scanInSteps(detector, source, path, (entry, head) => {
        const verdict = judgeFile(entry.replaceAll('!/', '/'), head);
        if (verdict) collector.addFile(verdict, { ...place, entry });
      });
  const take = ({ hits, unread }: ContentResult): void => {
    hits.forEach(onHit);
    for (const skipped of unread) collector.skip(skipped);
  };
  if (Symbol.asyncIterator in steps) return takeEach(steps, take).then(() => collector.count(source.size));
  for (const step of steps) take(step);
  collector.count(source.size);
  return undefined;
}

async function takeEach<Step>(steps: AsyncIterable<Step>, take: (step: Step) => void): Promise<void> {
  for await (const step of steps) take(step);
}
