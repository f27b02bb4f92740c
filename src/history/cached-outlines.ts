import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { Collector } from '../findings/collector.js';
import type { ObjectStore } from '../git/objects/store.js';
import type { RuleInfo } from '../rules/define.js';
import type { Outline } from './blobs/outlines.js';
import type { Version } from './blobs/types.js';

export interface StoredOutlines {
  rules: RuleInfo[];
  /** A rule is given by its place in the list. */
  byVersion: Record<string, (Omit<Outline, 'rule'> & { rule: number })[]>;
}

/** Where the matches lie in the versions that each scan reads again, so that it need not search them again. */
export class CachedOutlines {
  constructor(
    private readonly objects: ObjectStore,
    private readonly stored: StoredOutlines | undefined,
  ) {}

  recall(version: Version): Version {
    if (!this.stored || version.outlines) return version;
    const { rules, byVersion } = this.stored;
    const key = this.keyOf(version);
    const outlines = key === undefined ? undefined : byVersion[key];
    version.outlines = outlines?.map((outline) => ({ ...outline, rule: rules[outline.rule] as RuleInfo }));
    return version;
  }

  store(versions: readonly Version[], collector: Collector): StoredOutlines {
    const rules = new Map<string, number>();
    const numberOf = ({ id, provider, title, severity, envName, advice }: RuleInfo): number => {
      const rule = JSON.stringify({ id, provider, title, severity, envName, advice });
      return rules.get(rule) ?? rules.set(rule, rules.size).size - 1;
    };
    const byVersion: StoredOutlines['byVersion'] = {};
    for (const version of versions) {
      const key = this.keyOf(version);
      if (key === undefined || !version.outlines) continue;
      const values = new Map(version.found?.hits.map(({ start, end, value }) => [`${start} ${end}`, value]));
      byVersion[key] = version.outlines.map((outline) => ({
        ...outline,
        rule: numberOf(outline.rule),
        fingerprint: collector.knownFingerprint(values.get(`${outline.start} ${outline.end}`) ?? ''),
      }));
    }
    return { rules: [...rules.keys()].map((rule) => JSON.parse(rule)), byVersion };
  }

  /** By its place in a pack, which says nothing of its content as an id would. A loose blob has none. */
  private keyOf({ id, path }: Version): string | undefined {
    const packed = this.objects.packed(id);
    const place = packed && JSON.stringify([basename(packed.pack.path), packed.number, path]);
    return place && createHash('sha256').update(place).digest('base64');
  }
}
