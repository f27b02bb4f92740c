import { isAbsolute } from 'node:path';
import type { Content } from '../content/content.js';
import { scanInSteps } from '../content/scan-content.js';
import { isCommonWord } from '../detect/judge/index.js';
import type { Hit, Match } from '../detect/types.js';
import { STRAY_VALUE } from './config/kinds.js';
import { isComposeFile } from './config/reads.js';
import { judgeFile } from './files/dangerous.js';
import { CREDENTIAL_FILE, ENV_FILE, KEY_FILE } from './files/kinds.js';
import { isPictureOrDocument } from './files/media.js';
import { isKind, isSerious } from './kind.js';
import { ALLOWED_BY_COMMENT, type Ledger, type Observation } from './ledger.js';
import { creditedByFile } from './patterns/credit.js';
import { EMAIL, INTERNAL_NAME, OVERFLOW, SOURCE_PLACE } from './patterns/kinds.js';
import type { Searcher } from './searcher.js';
import type { AuditLocation } from './types.js';

/**
 * Whose a text is. `tooling` is what git or cleanfork wrote, where only a leak is of interest; `installed` is a
 * dependency that is not committed.
 */
export type Origin = 'project' | 'tooling' | 'installed';

/** A random-looking value with its place, as plain data. */
export type Stray = Omit<Hit, 'rule'>;

/** Past this many matches in one file, more of them tell nothing. */
const FLOOD = 2000;

/** Searches contents and names, and enters what it sees in the ledger. */
export class Inspector {
  constructor(
    private readonly searcher: Searcher,
    private readonly ledger: Ledger,
    private readonly hasSource: boolean,
  ) {}

  async content(content: Content | Buffer, at: AuditLocation, origin: Origin = 'project'): Promise<void> {
    const { searcher, ledger } = this;
    const counts = { blocking: 0, warning: 0 };
    const onMember = (entry: string, head: Buffer): void => {
      const kind = judgeFile(entry, head);
      if (kind !== ENV_FILE && kind !== KEY_FILE && kind !== CREDENTIAL_FILE) return;
      if (origin === 'project') ledger.flag(kind, at.path, `${at.path}!/${entry}`, { ...at, entry });
    };
    searcher.muted = origin === 'project' ? 'nothing' : 'warnings';
    try {
      for await (const { hits, unread } of scanInSteps(searcher, content, at.path, onMember)) {
        for (const skipped of unread) ledger.skip(skipped);
        for (const hit of hits) counts[this.enter(hit, placeOf(hit, at), origin) ? 'blocking' : 'warning']++;
        if (counts.blocking > FLOOD) searcher.muted = 'references';
        else if (counts.warning > FLOOD) searcher.muted = 'warnings';
      }
      if (searcher.muted === 'references') ledger.flag(OVERFLOW, at.path);
    } finally {
      searcher.muted = 'nothing';
    }
  }

  /** For a file that is already searched, and holds only these. */
  strays(strays: readonly Stray[], at: AuditLocation, origin: Origin): void {
    for (const stray of strays) this.enter({ ...stray, rule: STRAY_VALUE }, placeOf(stray, at), origin);
  }

  /** A path, a ref, a link's target or an identity. Says whether anything in it blocks. */
  name(text: string, at: AuditLocation, origin: Origin = 'tooling'): boolean {
    const matches = this.searcher.scanText(text, '');
    return matches.map((match) => this.enter({ ...match, allowed: false }, at, origin)).includes(true);
  }

  private enter(match: Match, at: AuditLocation, origin: Origin): boolean {
    const { rule, confidence } = match;
    const own = isKind(rule) ? rule : undefined;
    const seen: Observation = {
      rule,
      confidence,
      category: own?.category ?? match.category,
      value: own?.named ? at.path : match.value,
      blocks: isSerious(rule),
    };
    if (origin !== 'project' && (!seen.blocks || own?.excuse)) return false;
    if (!seen.blocks && isTrivial(seen, at)) return false;
    // Packages name their authors, who chose to be public.
    if (origin === 'installed' && rule.id === EMAIL.id) return false;
    // In the copy of a private project, even a stock password may be the one in use.
    const isStock = !this.hasSource && seen.category === 'secret' && isComposeFile(at.path) && isCommonWord(seen.value);
    const byPlace = isStock ? 'a stock password in a Compose file' : excuseByPlace(seen, at, origin);
    const excuse = match.allowed ? ALLOWED_BY_COMMENT : byPlace;
    return this.ledger.add(seen, { ...at, excuse });
  }
}

/** Warnings that nobody would act on: a password "foo" in a test, an id in a picture, the numbers of a drawing. */
function isTrivial({ rule, category, value }: Observation, at: AuditLocation): boolean {
  if (rule === STRAY_VALUE) return isPictureOrDocument(at.path) || /(?:-\d\w{0,6}){3}/.test(value);
  return category === 'secret' && (value.length < 8 || isCommonWord(value));
}

function placeOf({ entry, line, endLine, column, encoding }: Stray, at: AuditLocation): AuditLocation {
  return { ...at, entry, line, endLine, column, encoding };
}

function excuseByPlace({ rule, category, value }: Observation, at: AuditLocation, origin: Origin): string | undefined {
  if (category === 'secret' || at.where !== 'file') return undefined;
  if (rule.id === SOURCE_PLACE.id)
    return origin === 'project' && isAbsolute(value) ? "the source's own folder" : undefined;
  const credited = creditedByFile(at.entry ?? at.path, rule);
  if (credited || rule.id === INTERNAL_NAME.id) return credited;
  if (origin === 'installed') return 'in a dependency that is not committed';
  return category === 'pii' && isPictureOrDocument(at.path) ? 'in a picture, a document or a font' : undefined;
}
