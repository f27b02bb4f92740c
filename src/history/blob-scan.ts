import { join } from 'node:path';
import type { Repository } from '../git/locate.js';
import type { ScanContext } from '../scan/context.js';
import type { BlobScan } from './blobs/types.js';

/** How the options and the config of a scan have blobs searched. */
export function blobScanOf({ commonDir }: Repository, { options, config, detector, collector }: ScanContext): BlobScan {
  // A project's own pattern may run over any number of lines, and so may a known value.
  const unbounded =
    config.rules.some(({ pattern }) => /\\[nrSDW]\]|\\[nr]|\(\?[a-z]*s|\[\^/.test(pattern)) ||
    options.values?.some((value) => value.includes('\n'));
  return {
    detector,
    lfsFolder: join(commonDir, 'lfs', 'objects'),
    // A secret below the thresholds is not reported, but the collector needs it for masking.
    wanted: (hit) => collector.wants(hit) || (hit.category === 'secret' && hit.rule.severity !== 'low'),
    judgeFiles: true,
    reach: unbounded ? Number.POSITIVE_INFINITY : 0,
    maxSize: options.maxSize,
    onProgress: options.onProgress,
  };
}
