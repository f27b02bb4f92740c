import type { Reader } from '../look-ahead/worker.js';
import { prepareScan } from './context.js';
import type { ScanJob } from './look-ahead.js';
import { sizeIfClean } from './quick-look.js';
import { scanTreeFile } from './scan-file.js';

export async function scanReader({ options, root, folder, files }: ScanJob): Promise<Reader<number>> {
  const context = await prepareScan(options, root, folder);
  return async (index) => {
    const file = files[index];
    if (!file || file.linkTarget) return undefined;
    const quick = sizeIfClean(context, file);
    if (quick !== undefined) return { note: quick };
    const collector = context.collector.fresh();
    await scanTreeFile({ ...context, collector }, file);
    const size = collector.bytesIfClean();
    return size === undefined ? undefined : { note: size };
  };
}
