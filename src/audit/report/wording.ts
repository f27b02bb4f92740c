import { counted } from '../../text/quote.js';
import type { AuditFinding, AuditLocation, AuditResult, Check } from '../types.js';

/** How the line after a verdict begins. */
export const STOP = 'Do not publish';
export const GO = 'Nothing blocks';
export const NO_RESULT = `${STOP}: there is no result.`;

const PARTS: Partial<Record<AuditLocation['where'], string>> = {
  'commit-message': 'the commit message',
  'tag-message': 'a tag message',
  identity: 'the author or committer',
};

/** One place in words. It is not yet escaped for any format. */
function describePlace(place: AuditLocation): string {
  const file = place.entry ? `${place.path}!/${place.entry}` : place.path;
  const notes = [
    place.where === 'path' && 'in the name',
    place.commit && `commit ${place.commit.slice(0, 10)}`,
    place.construct,
    place.encoding && `as ${place.encoding}`,
    place.excuse,
  ].filter(Boolean);
  const where = PARTS[place.where] ?? (place.line ? `${file}:${place.line}` : file);
  return notes.length > 0 ? `${where} (${notes.join(', ')})` : where;
}

/** The first places of a finding in words, and a count of the rest. */
export function describePlaces(finding: AuditFinding, limit: number): string[] {
  const shown = finding.locations.slice(0, limit).map(describePlace);
  const rest = finding.locations.length - shown.length + (finding.morePlaces ?? 0);
  return rest > 0 ? [...shown, `and ${counted(rest, 'more place')}`] : shown;
}

export function describeCounts({ blocking, warnings }: Pick<Check, 'blocking' | 'warnings'>): string {
  return [blocking > 0 && `${blocking} blocking`, warnings > 0 && counted(warnings, 'warning')]
    .filter(Boolean)
    .join(', ');
}

/** Findings of one kind share their advice, so they are shown together. */
export function groupByKind(findings: readonly AuditFinding[]): [AuditFinding, ...AuditFinding[]][] {
  const groups = new Map<string, [AuditFinding, ...AuditFinding[]]>();
  for (const finding of findings) {
    const group = groups.get(finding.rule);
    if (group) group.push(finding);
    else groups.set(finding.rule, [finding]);
  }
  return [...groups.values()];
}

export function nextStep(result: AuditResult): string {
  if (!result.complete) return `${STOP}: not everything could be read. Mend that, then audit again.`;
  if (result.verdict === 'FAIL') return `${STOP}. Mend the blocking findings, then audit again.`;
  if (result.failing) return `${GO}, but warnings fail a strict audit. Mend them, then audit again.`;
  const pictures = result.images.length > 0 ? ` Look at the ${counted(result.images.length, 'picture')} first.` : '';
  return `${GO} publishing.${result.verdict === 'PASS' ? '' : ' Read the warnings.'}${pictures}`;
}
