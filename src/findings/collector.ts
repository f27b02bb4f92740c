import type { FileVerdict, Hit, Match } from '../detect/types.js';
import type { Progress } from '../progress.js';
import type { Allowances } from './allow.js';
import { fingerprintOf, fingerprintOfPath } from './fingerprint.js';
import {
  atLeast,
  type Category,
  CONFIDENCES,
  type Confidence,
  type Finding,
  type Location,
  type ScanResult,
  SEVERITIES,
  type Severity,
  type Skipped,
} from './types.js';

/** What a source knows of one occurrence. For a dangerous file, the value is its path. */
export type Candidate = Pick<Match, 'rule' | 'category' | 'confidence' | 'value' | 'allowed' | 'fingerprint'>;

export type RawFinding = Omit<Finding, 'preview'> & { value: string };

/** A result before masking. Only `publish` may turn it into something that is shown. */
export interface RawResult extends Omit<ScanResult, 'findings'> {
  findings: RawFinding[];
  /** Every secret value that was seen, allowed ones too. */
  secrets: string[];
  /** The findings that only the baseline kept out of `findings`. */
  baselined: RawFinding[];
}

export interface Policy {
  categories: readonly Category[];
  severity: Severity;
  confidence: Confidence;
  /** Whether allow comments count. */
  comments: boolean;
  allowances: Allowances;
  /** A further test of each place, from other tools' ignore files. */
  covers?: (candidate: Candidate, location: Location) => boolean;
  baseline: ReadonlySet<string>;
}

/** Gathers the places of each value into one finding, less what the policy lets pass. */
export class Collector {
  private readonly groups = new Map<string, { best: Candidate; places: Map<string, [string, Location]> }>();
  private readonly fingerprints = new Map<string, string>();
  private readonly secrets = new Set<string>();
  private readonly skipped: Skipped[] = [];
  private readonly warnings = new Set<string>();
  private readonly stats = { files: 0, bytes: 0, suppressed: 0 };

  constructor(private readonly policy: Policy) {}

  /** An empty collector with the same policy. */
  fresh(): Collector {
    return new Collector(this.policy);
  }

  /** Whether the candidate passes the thresholds, so that working out its location is worth the time. */
  wants({ rule, category, confidence }: Omit<Candidate, 'value'>): boolean {
    const { categories, severity, confidence: floor } = this.policy;
    return (
      categories.includes(category) &&
      atLeast(SEVERITIES, rule.severity, severity) &&
      atLeast(CONFIDENCES, confidence, floor)
    );
  }

  /** As `wants`; a secret is also remembered for masking, whether or not it is ever reported. */
  note(candidate: Candidate): boolean {
    const wanted = this.wants(candidate);
    if (candidate.category === 'secret' && (wanted || candidate.rule.severity !== 'low'))
      this.secrets.add(candidate.value);
    return wanted;
  }

  add(candidate: Candidate, location: Location): void {
    if (!this.note(candidate)) return;
    const { rule, category, confidence, value } = candidate;
    if (candidate.fingerprint) this.fingerprints.set(value, candidate.fingerprint);
    const { comments, allowances, covers } = this.policy;
    if (
      (comments && candidate.allowed) ||
      allowances.find({ rule: rule.id, value, path: location.path }) ||
      covers?.(candidate, location)
    ) {
      this.stats.suppressed++;
      return;
    }
    const key = `${category === 'file' ? 'file' : 'value'} ${value}`;
    const best = { rule, category, confidence, value };
    const group = this.groups.get(key) ?? { best, places: new Map() };
    if (rank(best) > rank(group.best)) group.best = best;
    const { repository, commit, path, entry, line, column, where } = location;
    group.places.set([repository, commit, path, entry, line, column, where].join('\0'), [rule.id, location]);
    this.groups.set(key, group);
  }

  addHit(hit: Hit, place: Partial<Location> & { path: string }): void {
    const { entry, line, endLine, column, encoding, construct, excerpt } = hit;
    this.add(hit, {
      path: place.path,
      entry,
      line,
      endLine,
      column,
      where: 'file',
      encoding,
      construct,
      excerpt,
      ...(place as object),
    });
  }

  addFile(verdict: FileVerdict, place: Partial<Location> & { path: string }): void {
    const value = place.entry === undefined ? place.path : `${place.path}!/${place.entry}`;
    this.add({ ...verdict, category: 'file', value }, { where: 'file', ...place });
  }

  skip(skipped: Skipped): void {
    this.skipped.push(skipped);
  }

  warn(message: string): void {
    this.warnings.add(message);
  }

  /** Counts what was read. */
  count(bytes: number, files = 1): void {
    this.stats.files += files;
    this.stats.bytes += bytes;
  }

  /** The bytes read, if nothing was found, allowed or passed over. */
  bytesIfClean(): number | undefined {
    const seen = this.groups.size + this.secrets.size + this.skipped.length + this.stats.suppressed;
    return seen === 0 ? this.stats.bytes : undefined;
  }

  async finish(onProgress?: Progress): Promise<RawResult> {
    const { allowances, baseline } = this.policy;
    const stats = { ...this.stats };
    let done = 0;
    const all = await Promise.all(
      [...this.groups.values()].map(async ({ best, places }) => {
        const { value } = best;
        const fingerprint = best.category === 'file' ? fingerprintOfPath(value) : await this.fingerprintOf(value);
        // Each guessable value takes milliseconds, and a dump of accounts has thousands.
        if (++done % 100 === 0) onProgress?.('Fingerprinting', `${done} of ${this.groups.size}`);
        const open = [...places.values()].filter(
          ([rule, { path }]) => !allowances.find({ rule, value, path, fingerprint }),
        );
        stats.suppressed += baseline.has(fingerprint) ? places.size : places.size - open.length;
        return findingOf(
          best,
          fingerprint,
          open.map(([, location]) => location),
        );
      }),
    );
    return {
      version: 1,
      complete: !this.skipped.some(({ failed }) => failed),
      findings: all
        .filter(({ fingerprint, locations }) => locations.length > 0 && !baseline.has(fingerprint))
        .sort(worstFirst),
      skipped: [...this.skipped],
      stats,
      warnings: [...this.warnings],
      secrets: [...this.secrets],
      baselined: all.filter(({ fingerprint }) => baseline.has(fingerprint)),
    };
  }

  /** Once `finish` is done, that of each value that it has judged. */
  knownFingerprint(value: string): string | undefined {
    return this.fingerprints.get(value);
  }

  private async fingerprintOf(value: string): Promise<string> {
    const fingerprint = this.fingerprints.get(value) ?? (await fingerprintOf(value));
    this.fingerprints.set(value, fingerprint);
    return fingerprint;
  }
}

function findingOf(
  { rule, category, confidence, value }: Candidate,
  fingerprint: string,
  locations: Location[],
): RawFinding {
  const { id, severity, title, advice, envName } = rule;
  return { rule: id, category, severity, confidence, fingerprint, value, title, advice, envName, locations };
}

function rank({ rule, confidence }: Candidate): number {
  return SEVERITIES.indexOf(rule.severity) * CONFIDENCES.length + CONFIDENCES.indexOf(confidence);
}

function worstFirst(a: RawFinding, b: RawFinding): number {
  return SEVERITIES.indexOf(b.severity) - SEVERITIES.indexOf(a.severity);
}
