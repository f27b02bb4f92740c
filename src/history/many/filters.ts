import type { ScanOptions } from '../../scan/options.js';

/** The flags that change what a scan looks for, less those at their default. Equal settings give equal lists. */
export function filtersOf(options: ScanOptions): string[] {
  const { categories, severity = 'medium', confidence = 'low', exclude = [], values = [] } = options;
  const kinds = categories && [...new Set(categories)].sort().join();
  return [
    kinds && kinds !== 'file,secret' && `--category ${kinds}`,
    severity !== 'medium' && `--severity ${severity}`,
    confidence !== 'low' && `--confidence ${confidence}`,
    ...exclude.toSorted().map((glob) => `--exclude ${glob}`),
    options.ignore === false && '--no-ignore',
    options.entropy && '--entropy',
    options.unreachable && '--unreachable',
    // A file's path differs from one machine to the next, and a known value is a secret.
    options.config !== undefined && '--config',
    options.baseline && '--baseline',
    values.length > 0 && 'known values',
  ].filter((flag) => typeof flag === 'string');
}
