import type { Reader } from '../look-ahead/worker.js';
import { prepareScan } from './context.js';
import type { ScanJob } from './look-ahead.js';
import { scanTreeFile } from './scan-file.js';

export async function scanReader({ options, root, folder, files }: ScanJob): Promise<Reader<number>> {
  const context = await prepareScan(options, root, folder);
  return async (index) => {
    const file = files[index];
    if (!file || file.linkTarget) return undefined;
    // A collector serves until it holds something.
    if (context.collector.bytesIfClean() === undefined) context.collector = context.collector.fresh();
    const before = context.collector.bytesIfClean() ?? 0;
    const pending = scanTreeFile(context, file);
    if (pending) await pending;
    const after = context.collector.bytesIfClean();
    return after === undefined ? undefined : { note: after - before };
  };
}
