import {
  type Finding,
  type Location,
  type ScanResult,
  SEVERITIES,
  type Severity,
  type Skipped,
} from '../findings/types.js';
import { counted, printable } from '../text/quote.js';
import type { Style } from './style.js';

const PLACES_SHOWN = 10;
const SKIPPED_SHOWN = 5;
const SKIPPED = 'Skipped';
const NOT_READ = 'Not read:';
const NO_FINDINGS = 'No findings';
const INCOMPLETE = 'Incomplete:';

export function renderText(result: ScanResult, style: Style): string {
  const blocks = result.findings.map((finding) => [
    ...describeFinding(finding, style),
    `  ${allowLine(finding, style)}`,
  ]);
  return joinBlocks([...blocks, describeSkipped(result.skipped, style), [summarize(result, style)]]);
}

export function opensAsText(start: string): boolean {
  const headlines = SEVERITIES.map((severity) => `${severity.toUpperCase()}  `);
  return [...headlines, `${SKIPPED} (`, `${NOT_READ} `, `${NO_FINDINGS} in `].some((words) => start.startsWith(words));
}

/** Lines in groups, with an empty line between groups. */
export function joinBlocks(blocks: string[][]): string {
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

export function describeFinding(finding: Finding, style: Style): string[] {
  return [...describeMatches(finding, style), `  ${printable(finding.advice)}`];
}

/** What was found and where, without the advice. */
export function describeMatches(finding: Finding, style: Style): string[] {
  const { locations } = finding;
  const places = locations
    .slice(0, PLACES_SHOWN)
    .flatMap((location) => [
      `  ${style.cyan(placeOf(location))}${style.dim(detailsOf(location))}`,
      ...(location.excerpt ? [`    ${style.dim(printable(location.excerpt))}`] : []),
    ]);
  return [
    headlineOf(finding, style),
    ...places,
    ...(locations.length > PLACES_SHOWN ? [`  and ${counted(locations.length - PLACES_SHOWN, 'more place')}`] : []),
  ];
}

export function headlineOf(finding: Finding, style: Style): string {
  const shown = finding.category === 'file' ? '' : `  ${printable(finding.value ?? finding.preview)}`;
  return `${paintSeverity(finding.severity, style)}  ${style.bold(printable(finding.title))}${shown}  ${style.dim(`[${printable(finding.rule)}]`)}`;
}

export function allowLine({ fingerprint }: Finding, style: Style, command = 'cleanfork'): string {
  return style.dim(`False alarm? ${printable(command)} allow ${fingerprint} --reason "why it is safe"`);
}

/** `path:line:column`, as editors and terminals link it. */
export function placeOf({ path, entry, line, column, where }: Location): string {
  const name = path || where.replace('-', ' ');
  return printable([entry === undefined ? name : `${name}!/${entry}`, line, column].filter(Boolean).join(':'));
}

/** In a scan of several repositories, the place with its repository at the start of the path. */
export function withRepository(location: Location): Location {
  const { repository, path, where } = location;
  return repository ? { ...location, path: `${repository.replace(/\/+$/, '')}/${path || where}` } : location;
}

function detailsOf({ where, commit, encoding, construct }: Location): string {
  const details = [
    where === 'path' ? 'in the name' : construct,
    encoding && `${encoding}-encoded`,
    commit && `commit ${commit.slice(0, 10)}`,
  ].filter(Boolean);
  return details.length > 0 ? `  (${details.join(', ')})` : '';
}

function paintSeverity(severity: Severity, style: Style): string {
  const paint = { critical: style.red, high: style.red, medium: style.yellow, low: style.dim }[severity];
  return paint(severity.toUpperCase());
}

/** Every failure, and a few paths for each reason to pass something over. */
export function describeSkipped(skipped: readonly Skipped[], style: Style): string[] {
  const byReason = new Map<string, string[]>();
  for (const { path, reason, failed } of skipped) {
    if (failed) continue;
    if (!byReason.has(reason)) byReason.set(reason, []);
    byReason.get(reason)?.push(path);
  }
  const passed = [...byReason].map(([reason, paths]) => {
    const more = paths.length > SKIPPED_SHOWN ? ` and ${paths.length - SKIPPED_SHOWN} more` : '';
    return style.dim(printable(`${SKIPPED} (${reason}): ${paths.slice(0, SKIPPED_SHOWN).join(', ')}${more}`));
  });
  const failures = skipped.filter(({ failed }) => failed);
  return [
    ...passed,
    ...failures.map(({ path, reason }) => `${style.red(NOT_READ)} ${printable(`${path}: ${reason}`)}`),
  ];
}

export function summarize({ complete, findings, stats }: ScanResult, style: Style, unit = 'file'): string {
  const read = `${counted(stats.files, unit)} (${sizeOf(stats.bytes)})`;
  const suppressed = stats.suppressed > 0 ? ` ${stats.suppressed} allowed or in the baseline.` : '';
  if (!complete) {
    const next = 'Mend what was not read, or check it by other means and exclude it.';
    return style.red(`${INCOMPLETE} ${counted(findings.length, 'finding')} in the ${read} read.${suppressed} ${next}`);
  }
  if (findings.length > 0) return `${style.red(`${counted(findings.length, 'finding')} in ${read}.`)}${suppressed}`;
  return `${style.green(`${NO_FINDINGS} in ${read}.`)}${suppressed}`;
}

export function endsInSummary(end: string): boolean {
  const count = String.raw`(?:${INCOMPLETE} )?(?:${NO_FINDINGS}|\d+ findings?)`;
  return new RegExp(String.raw`(?:^|\n)${count} in .* \([\d.]+ [kM]?B\).*\n$`).test(end);
}

function sizeOf(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
