import type { AllowEntry } from '../../config/schema.js';
import { isSecretName } from '../../detect/judge/index.js';
import { decodedWord, secretPartOf } from '../../detect/plain-forms.js';
import type { Match } from '../../detect/types.js';
import { type Allowances, createAllowances } from '../../findings/allow.js';
import { fingerprintOf } from '../../findings/fingerprint.js';
import type { RuleInfo } from '../../rules/define.js';
import { serviceBefore } from './service.js';

/** One value, wherever it stands. */
export interface Secret {
  value: string;
  rule: RuleInfo;
  /** No place shows for sure that it is a credential. */
  doubtful: boolean;
  /** The first few places that tell what it is for. */
  uses: Use[];
  /** No place shows it as a secret: it is what another one decodes to. */
  derived?: boolean;
  /** Where it was first seen, in the source. */
  path: string;
}

export interface Use {
  path: string;
  /** The name that it is assigned to, as written. */
  name?: string;
  service?: string;
  /** The environment variable that the code sets to it. */
  sets?: string;
}

export type Sighting = Pick<Match, 'value' | 'rule' | 'confidence' | 'name' | 'allowed'> & { start?: number };

const MOST_USES = 20;
const SETS_VARIABLE =
  /(?:\b(?:environ|env|ENV)\[["']|\bprocess\.env\.|\b(?:environ\.setdefault|[sS]etenv|putenv|set_var|SetEnvironmentVariable)\(["'])([A-Z][A-Z\d_]*)(?:["']\]?)?\s*(?:,|(?:\|\||\?\?)?=)\s*["'`]$/;

/** The secrets that a project is known to hold, by value. */
export class SecretCatalog {
  private readonly secrets = new Map<string, Secret>();
  private readonly fingerprints = new Map<string, string>();
  private readonly allowances: Allowances;
  private readonly allowsFingerprints: boolean;

  constructor(allow: readonly AllowEntry[]) {
    this.allowances = createAllowances(allow);
    this.allowsFingerprints = allow.some(({ fingerprint }) => fingerprint !== undefined);
  }

  /** Records those matches that must go. */
  async learn(sightings: readonly Sighting[], path: string, text = ''): Promise<void> {
    for (const sighting of sightings.filter(mayBeReal)) {
      if (this.allowsFingerprints) await this.fingerprint(sighting.value);
      if (this.isAllowed(sighting, path)) continue;
      const secret = this.add(sighting, path);
      const { name, start = 0 } = sighting;
      if (secret.uses.length < MOST_USES) {
        const sets = SETS_VARIABLE.exec(text.slice(Math.max(0, start - 120), start))?.[1];
        secret.uses.push({ path, name, service: serviceBefore(text, start), sets });
      }
      const value = plainFormOf(secret.value, name);
      if (value && !this.secrets.has(value)) this.secrets.set(value, { ...secret, value, derived: true });
    }
  }

  add({ value, rule, confidence }: Sighting, path: string): Secret {
    const doubtful = rule.severity === 'low' || confidence === 'low';
    const secret = this.secrets.get(value) ?? { value, rule, doubtful, path, uses: [] };
    if (secret.rule.provider === 'Generic' && rule.provider !== 'Generic') secret.rule = rule;
    secret.doubtful &&= doubtful;
    secret.derived = false;
    this.secrets.set(value, secret);
    return secret;
  }

  isAllowed({ value, rule, allowed }: Sighting, path: string): boolean {
    const subject = { value, path, rule: rule.id, fingerprint: this.fingerprints.get(value) };
    return allowed === true || this.allowances.find(subject) !== undefined;
  }

  get(value: string): Secret | undefined {
    return this.secrets.get(value);
  }

  all(): Secret[] {
    return [...this.secrets.values()];
  }

  async fingerprint(value: string): Promise<string> {
    const fingerprint = this.fingerprints.get(value) ?? (await fingerprintOf(value));
    this.fingerprints.set(value, fingerprint);
    return fingerprint;
  }
}

/** Low on both counts is a value that shows itself to be made up, such as `hunter2` in a test. */
export function mayBeReal({ rule, confidence }: Sighting): boolean {
  return rule.severity !== 'low' || confidence !== 'low';
}

/** A Secret holds user names and hosts beside its passwords, and seeking those everywhere would wreck the project. */
function plainFormOf(value: string, name = ''): string | undefined {
  const word = decodedWord(value);
  return word && (isSecretName(name) && !/(?:^|[-_:])auth(?:orization)?$/i.test(name) ? word : secretPartOf(word));
}
