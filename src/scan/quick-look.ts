import type { Content } from '../content/content.js';
import { isPacked } from '../content/scan-content.js';
import { piecesOfBytes } from '../content/text-pieces.js';
import type { Detector } from '../detect/types.js';

const SMALL_BYTES = 64 * 1024;

/**
 * Whether the text of a small, plain file holds nothing at all. Most files are such, and the steps by which
 * `scanInSteps` would report on them take as long as their search does.
 */
export function holdsNothing(detector: Detector, content: Content, path: string): boolean {
  // The syntax of `a.yml.gz` is told by the rest of its name.
  if (content.size >= SMALL_BYTES || path.endsWith('.gz')) return false;
  const bytes = content.read(0, content.size);
  if (isPacked(bytes)) return false;
  let isLimited = false;
  const onLimit = (): void => {
    isLimited = true;
  };
  for (const { text } of piecesOfBytes(bytes))
    if (detector.scanText(text, path, undefined, onLimit).length > 0 || isLimited) return false;
  return true;
}
