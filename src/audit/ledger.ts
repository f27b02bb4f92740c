import type { Allowances } from '../findings/allow.js';
import { fingerprintOf, fingerprintOfPath } from '../findings/fingerprint.js';
import type { Category, Confidence, Skipped } from '../findings/types.js';
import type { RuleInfo } from '../rules/define.js';
import { isKind, type Kind } from './kind.js';
import { OVERFLOW } from './patterns/kinds.js';
import type { AuditLocation } from './types.js';

export interface Observation {
  rule: RuleInfo;
  category: Category;
  confidence: Confidence;
  value: string;
  /** Whether it blocks where it has no excuse. */
  blocks: boolean;
}

export interface Place {
  at: AuditLocation;
  blocks: boolean;
}

/** One value with its places. Nothing in it is masked yet. */
export interface Entry extends Observation {
  places: Place[];
  /** Places past the limit. */
  more: { blocking: number; warning: number };
  /** Under way already, for the first few. */
  early?: Promise<string>;
}

export const ALLOWED_BY_COMMENT = 'allowed by a comment';
export const ALLOWED_BY_CONFIG = 'allowed by the config';
const MOST_PLACES = 200;
const MOST_ENTRIES = 50_000;
/** The slow hashes of so many entries are made on another core while the audit goes on. */
const EARLY_ENTRIES = 32;

/** Collects what the checks see, in bounded memory. Warnings can never crowd out something that blocks. */
export class Ledger {
  readonly entries = new Map<string, Entry>();
  readonly skipped: Skipped[] = [];
  readonly notes: string[] = [];

  constructor(readonly allowances: Allowances) {}

  /** Records one place of a value, and says whether it blocks. */
  add(seen: Observation, at: AuditLocation): boolean {
    const excuse = seen.blocks ? this.excuseFor(seen, at) : undefined;
    const blocks = seen.blocks && !excuse;
    const key = keyOf(seen);
    let entry = this.entries.get(key);
    if (!entry) {
      if (this.entries.size >= MOST_ENTRIES && seen.rule !== OVERFLOW) return blocks && this.flag(OVERFLOW, '.');
      entry = { ...seen, value: detached(seen.value), places: [], more: { blocking: 0, warning: 0 } };
      if (this.entries.size < EARLY_ENTRIES) entry.early = fingerprintFor(entry);
      this.entries.set(key === seen.value ? entry.value : key, entry);
    } else if (rank(seen) > rank(entry)) {
      Object.assign(entry, seen, { value: entry.value });
    }
    addPlace(entry, { at: { ...at, excuse }, blocks });
    return blocks;
  }

  /** Records something that is wrong with a whole file, a folder or a ref. */
  flag(kind: Kind, path: string, subject = path, more: Partial<AuditLocation> = {}): boolean {
    return this.add(observed(kind, subject), { path, where: 'file', ...more });
  }

  skip(skipped: Skipped): void {
    this.skipped.push(skipped);
  }

  private excuseFor({ rule, value }: Observation, at: AuditLocation): string | undefined {
    const allowed = this.allowances.find({ rule: rule.id, value, path: at.path });
    return at.excuse ?? (isKind(rule) ? rule.excuse : undefined) ?? (allowed ? ALLOWED_BY_CONFIG : undefined);
  }
}

export function observed(kind: Kind, value: string): Observation {
  return { rule: kind, category: kind.category, confidence: 'high', value, blocks: kind.blocks };
}

export async function fingerprintFor({ rule, value }: Observation): Promise<string> {
  return isKind(rule) && rule.named ? fingerprintOfPath(value) : fingerprintOf(value);
}

function keyOf({ rule, value }: Observation): string {
  return isKind(rule) && rule.named ? `${rule.id}\0${value}` : value;
}

/** A value goes by the most telling rule that saw it: one that blocks, and of those one that names a provider. */
function rank({ rule, blocks }: Observation): number {
  return Number(blocks) * 4 + Number(rule.severity !== 'low') * 2 + Number(!isKind(rule));
}

function addPlace({ places, more }: Entry, place: Place): void {
  const alike = places.filter(({ blocks }) => blocks === place.blocks);
  if (alike.some(({ at }) => isSamePlace(at, place.at))) return;
  const milder = place.blocks
    ? places.findIndex(({ at }) => at.commit === place.at.commit && isSamePlace(at, place.at))
    : -1;
  if (milder >= 0) places[milder] = place;
  else if (!place.blocks && places.some(({ at }) => isSamePlace(at, place.at))) return;
  else if (alike.length < MOST_PLACES) places.push(place);
  else more[place.blocks ? 'blocking' : 'warning']++;
}

/** Each version of a file would repeat the same news, so the first one stands for all. */
function isSamePlace(a: AuditLocation, b: AuditLocation): boolean {
  if (a.path !== b.path || a.entry !== b.entry || a.where !== b.where) return false;
  if (a.where !== 'file' && a.where !== 'path') return a.commit === b.commit;
  return a.commit !== b.commit || a.line === b.line;
}

/** A slice of a string keeps the whole text that it was cut from in memory. */
function detached(value: string): string {
  return Buffer.from(value, 'utf16le').toString('utf16le');
}
