import type { Detector } from '../detect/types.js';
import type { RawFinding, RawResult } from '../findings/collector.js';
import type { Finding, Location, ScanResult } from '../findings/types.js';
import { remembered } from '../remembered.js';
import { maskValue } from '../text/masked.js';
import { createMasker, type Masker } from './mask.js';

export interface PublishOptions {
  reveal?: boolean;
  /** Finds secrets in the names of files that were never read. */
  detector?: Detector;
}

/** Masks a result. Every format is rendered from what this returns, so none of them can show a secret. */
export function publish(raw: RawResult, { reveal = false, detector }: PublishOptions = {}): ScanResult {
  const { secrets, baselined: _baselined, warnings = [], ...rest } = raw;
  const hide = (values: string[]): Masker =>
    reveal ? (text) => text : remembering(() => createMasker(values, detector));
  const inPaths = new Set(raw.findings.filter(isSecretInPath).map(({ value }) => value));
  // A password such as "postgres" is also a folder's name; masking it there would hide the place and tell the word.
  const maskName = hide(secrets.filter((value) => inPaths.has(value) || !isPlainWord(value)));
  const maskText = hide(secrets.filter((value) => value.length >= 4));

  const location = (place: Location): Location =>
    defined({
      ...place,
      path: maskName(place.path),
      entry: place.entry && maskName(place.entry),
      excerpt: place.excerpt && maskText(place.excerpt),
      author: place.author && maskName(place.author),
      refs: place.refs?.map(maskName),
      repository: place.repository && maskName(place.repository),
    });
  const finding = ({ value, locations, ...found }: RawFinding): Finding =>
    defined({
      ...found,
      preview: found.category === 'file' ? maskName(value) : maskValue(value),
      value: reveal ? value : undefined,
      locations: locations.map(location),
    });

  return {
    ...rest,
    findings: raw.findings.map(finding),
    skipped: raw.skipped.map((skipped) => ({
      ...skipped,
      path: maskName(skipped.path),
      reason: maskName(skipped.reason),
    })),
    ...(warnings.length > 0 && { warnings: warnings.map(maskName) }),
  };
}

function isSecretInPath({ category, locations }: RawFinding): boolean {
  return category === 'secret' && locations.some(({ where }) => where === 'path');
}

function isPlainWord(value: string): boolean {
  return value.length < 6 || /^[A-Za-z][a-z]{0,10}$/.test(value);
}

/** Builds the masker at first use, and masks each distinct text once. */
function remembering(create: () => Masker): Masker {
  let mask: Masker | undefined;
  return remembered((text) => {
    mask ??= create();
    return mask(text);
  });
}

/** Without the keys that JSON would drop, so that the library's result equals the command's. */
function defined<Item extends object>(item: Item): Item {
  return Object.fromEntries(Object.entries(item).filter(([, value]) => value !== undefined)) as Item;
}
