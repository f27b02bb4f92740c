import type { Style } from '../../report/style.js';
import { counted, printable } from '../../text/quote.js';
import type { AuditFinding, AuditResult } from '../types.js';
import { describeCounts, describePlaces, GO, groupByKind, NO_RESULT, nextStep, STOP } from './wording.js';

/** The report and the JSON hold the rest. */
const FINDINGS_OF_A_KIND = 20;
const SKIPPED_SHOWN = 10;
const VERDICT = 'Audit:';

/** The result for a terminal, with the verdict last, where the eye lands. */
export function renderAuditText(result: AuditResult, style: Style): string {
  const warnings = groupByKind(result.findings.filter((finding) => !finding.blocking));
  const blocking = groupByKind(result.findings.filter((finding) => finding.blocking));
  // Warnings get a line for each kind, unless they are what fails or their values were asked for.
  const inDetail = (result.failing && result.verdict !== 'FAIL') || result.findings.some(({ value }) => value);
  const sections = [
    inDetail ? [] : warnings.map((group) => summaryLine(group, style)),
    ...[...(inDetail ? warnings : []), ...blocking].map((group) => groupLines(group, style)),
    skippedLines(result, style),
    (result.warnings ?? []).map((note) => style.dim(printable(note))),
    result.checks.map((check) =>
      `  ${paint(check.status.padEnd(8), style)} ${check.title.padEnd(20)} ${describeCounts(check)}`.trimEnd(),
    ),
    [
      `${style.bold(`${VERDICT} ${paint(result.verdict, style)}`)} (${counted(result.stats.files, 'file')} read)`,
      nextStep(result),
      result.report
        ? `The full report is ${result.report}, in the audited folder.`
        : 'For the full report, add --format markdown.',
    ],
  ];
  return `${sections.flatMap((lines) => (lines.length > 0 ? [lines.join('\n')] : [])).join('\n\n')}\n`;
}

/** For an audit that did not finish. `reason` is one line. */
export function renderNoResultText(reason: string): string {
  return `${VERDICT} FAIL\n${NO_RESULT}\n${reason}\n`;
}

/** The text of a fork ends so too. */
export function endsInVerdict(end: string): boolean {
  return new RegExp(String.raw`(?:^|\n)${VERDICT} (?:PASS|FAIL).*\n(?:${GO}|${STOP}).*\n.*\n$`).test(end);
}

function summaryLine(group: [AuditFinding, ...AuditFinding[]], style: Style): string {
  const [first] = group;
  const rest = group.length > 1 ? `, and ${group.length - 1} more` : '';
  const [place = ''] = describePlaces(first, 1);
  return `${style.yellow('warning')}  ${printable(first.title)}: ${style.cyan(printable(place))}${rest}`;
}

function groupLines(group: [AuditFinding, ...AuditFinding[]], style: Style): string[] {
  const [{ blocking, title, advice }] = group;
  const shown = group.slice(0, FINDINGS_OF_A_KIND);
  return [
    `${blocking ? style.red('blocks') : style.yellow('warning')}  ${style.bold(printable(title))}`,
    ...shown.flatMap((finding) => [
      `  ${printable(finding.value ?? finding.preview)}  ${style.dim(finding.fingerprint)}`,
      ...describePlaces(finding, 5)
        .filter((place) => place !== finding.preview)
        .map((place) => `    ${style.cyan(printable(place))}`),
    ]),
    ...(group.length > shown.length ? [`  and ${group.length - shown.length} more`] : []),
    `  ${style.dim(printable(advice))}`,
  ];
}

function skippedLines({ skipped }: AuditResult, style: Style): string[] {
  const shown = skipped.filter(({ failed }, index) => failed || index < SKIPPED_SHOWN);
  const lines = shown.map(
    ({ path, reason, failed }) =>
      `${failed ? style.red('not read') : 'passed over'}  ${printable(`${path}: ${reason}`)}`,
  );
  return skipped.length > shown.length ? [...lines, `and ${skipped.length - shown.length} more passed over`] : lines;
}

function paint(status: string, style: Style): string {
  if (status.startsWith('FAIL')) return style.red(status);
  if (status.includes('WARN')) return style.yellow(status);
  return status.startsWith('PASS') ? style.green(status) : style.dim(status);
}
