import { counted, markdownText } from '../../text/quote.js';
import type { AuditFinding, AuditResult } from '../types.js';
import { describePlaces, groupByKind, NO_RESULT, nextStep } from './wording.js';

const PLACES_SHOWN = 20;
const NAMES_SHOWN = 200;
const OPENING = '# Sanitization report\n\n**Verdict: ';

/** The report, from a masked result. It holds no date, so that the same folder always gives the same bytes. */
export function renderAuditMarkdown(result: AuditResult): string {
  const findings = (blocking: boolean): string[] =>
    groupByKind(result.findings.filter((finding) => finding.blocking === blocking)).flatMap(groupBlocks);
  const skipped = (failed: boolean): string[] =>
    bullets(
      result.skipped.filter((each) => Boolean(each.failed) === failed).map(({ path, reason }) => `${path} (${reason})`),
    );
  const blocks = [
    `${OPENING}${result.verdict}**`,
    `${counted(result.stats.files, 'file')} read. Values, identities and internal names are masked.`,
    ...(result.warnings ?? []).map(markdownText),
    table(
      ['Check', 'Result', 'Blocking', 'Warnings'],
      result.checks.map(({ title, status, blocking, warnings }) => [title, status, `${blocking}`, `${warnings}`]),
    ),
    ...section('Not read', skipped(true)),
    ...section('Blocking findings', findings(true)),
    ...section('Warnings', findings(false)),
    ...section('Variables in the code against .env.example', envBlocks(result)),
    ...section('Pictures that a person must look at', bullets(result.images)),
    ...section('Passed over', skipped(false)),
    ...section('What to do next', nextBlocks(result)),
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** For an audit that did not finish. */
export function renderNoResultMarkdown(reason: string): string {
  return `${OPENING}FAIL**\n\n${NO_RESULT} ${markdownText(reason)}\n`;
}

/** Whether a text opens as a report does, with a verdict that begins as given. */
export function opensAsAuditMarkdown(start: string, verdict = ''): boolean {
  return start.startsWith(OPENING + verdict);
}

function groupBlocks(group: [AuditFinding, ...AuditFinding[]]): string[] {
  const rows = group.map((finding) => [
    markdownText(finding.preview),
    describePlaces(finding, PLACES_SHOWN).map(markdownText).join('<br>'),
  ]);
  return [`### ${markdownText(group[0].title)}`, markdownText(group[0].advice), table(['Found', 'Where'], rows)];
}

function envBlocks({ env }: AuditResult): string[] {
  const row = (title: string, names: string[]): string[] => [
    title,
    shortened(names).map(markdownText).join(', ') || 'none',
  ];
  const rows = [
    row('Example files', env.examples),
    row('Read and listed', env.matched),
    row('Read, but not listed', env.missing),
    row('Listed, but named nowhere else', env.unused),
  ];
  return [table(['What', 'Names'], rows)];
}

function nextBlocks(result: AuditResult): string[] {
  const exposed = result.findings.some(({ category, blocking }) => category === 'secret' && blocking);
  const rotate =
    'If this folder has been pushed or shared, rotate the secrets above: removing one does not take it back.';
  return [nextStep(result), ...(exposed ? [rotate] : []), 'Keep this report out of the commit.'];
}

function section(title: string, blocks: string[]): string[] {
  return blocks.length > 0 ? [`## ${title}`, ...blocks] : [];
}

function bullets(items: string[]): string[] {
  return items.length > 0 ? [items.map((item) => `- ${markdownText(item)}`).join('\n')] : [];
}

function shortened(names: string[]): string[] {
  return names.length > NAMES_SHOWN
    ? [...names.slice(0, NAMES_SHOWN), `and ${names.length - NAMES_SHOWN} more`]
    : names;
}

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
