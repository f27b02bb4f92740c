import { scanContent } from '../content/scan-content.js';
import type { ScanContext } from './context.js';
import type { Place } from './scan-file.js';

export async function scanMessage({ detector, collector }: ScanContext, message: Buffer, place: Place): Promise<void> {
  const { hits, unread } = await scanContent(detector, message, '');
  for (const hit of hits) collector.addHit(hit, place);
  for (const skipped of unread) collector.skip({ ...skipped, path: place.commit ?? 'the message' });
}
