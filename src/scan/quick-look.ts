import { lfsPointerId, readSmall } from '../content/content.js';
import { isPacked } from '../content/scan-content.js';
import { piecesOfBytes } from '../content/text-pieces.js';
import { judgeFile } from '../detect/files/index.js';
import type { TreeFile } from '../sources/tree.js';
import { fsPath } from '../text/paths.js';
import type { ScanContext } from './context.js';

/**
 * The size of a file that is small and plain, and in whose name and text nothing at all is found. Most files are such,
 * and the steps by which `scanTreeFile` would report on them take as long as their search does.
 */
export function sizeIfClean(
  { detector, options }: ScanContext,
  { path, onDisk, linkTarget }: TreeFile,
): number | undefined {
  const bytes = linkTarget ? undefined : readSmall(fsPath(onDisk));
  if (!bytes || bytes.length > (options.maxSize ?? bytes.length) || isPacked(bytes) || lfsPointerId(bytes))
    return undefined;
  // The syntax of `a.yml.gz` is told by the rest of its name.
  if (path.endsWith('.gz') || judgeFile(path, bytes) || detector.scanText(path, '').length > 0) return undefined;
  let isLimited = false;
  const onLimit = (): void => {
    isLimited = true;
  };
  for (const { text } of piecesOfBytes(bytes))
    if (detector.scanText(text, path, undefined, onLimit).length > 0 || isLimited) return undefined;
  return bytes.length;
}
