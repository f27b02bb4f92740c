import type { RawResult } from '../findings/collector.js';
import type { Repository } from '../git/locate.js';
import type { RewriteOptions } from './types.js';

/** Scans the history afresh, once, when first asked. `--findings` selects from it, and every selection is masked by it. */
export function lazyHistoryScan(
  repository: Repository,
  { config, onProgress }: RewriteOptions,
): () => Promise<RawResult> {
  const scan = async (): Promise<RawResult> => {
    const { scanRepository } = await import('../history/scan-repository.js');
    return (await scanRepository(repository, { history: true, cache: false, config, onProgress })).raw;
  };
  let result: Promise<RawResult> | undefined;
  return () => {
    result ??= scan();
    return result;
  };
}
