import type { Finding, ScanResult, Skipped } from '../findings/types.js';
import { xmlText } from '../text/quote.js';
import { placeOf, withRepository } from './text.js';

const OPENING = '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="cleanfork"';

export function opensAsJunit(start: string): boolean {
  return start.startsWith(OPENING);
}

/** A test case for each finding and each file that was not read. A finding for which `fails` is false passes. */
export function renderJunit(result: ScanResult, fails: (finding: Finding) => boolean = () => true): string {
  const errors = result.skipped.filter(({ failed }) => failed);
  const cases = [
    ...result.findings.map((finding) => findingCase(finding, fails(finding))),
    ...result.skipped.map(skippedCase),
  ];
  // Some CI servers fail a report with no test in it.
  if (result.findings.length === 0 && result.complete)
    cases.push('<testcase classname="cleanfork" name="no findings"/>');
  const totals = `tests="${cases.length}" failures="${result.findings.filter(fails).length}" errors="${errors.length}"`;
  return [
    `${OPENING} ${totals}>`,
    `  <testsuite name="cleanfork" ${totals} skipped="${result.skipped.length - errors.length}">`,
    ...cases.map((testCase) => `    ${testCase}`),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}

function findingCase(
  { rule, title, preview, value, severity, fingerprint, advice, locations }: Finding,
  fails: boolean,
): string {
  const all = locations.map(withRepository);
  const [first] = all;
  const file = first ? ` file="${xmlText(first.path)}"${first.line ? ` line="${first.line}"` : ''}` : '';
  const message = `${title}: ${value ?? preview}`;
  const places = all.map((location) => `${placeOf(location)}${location.commit ? ` in commit ${location.commit}` : ''}`);
  const details = [...places, advice].map(xmlText).join('\n');
  const body = fails
    ? `<failure type="${severity}" message="${xmlText(message)}">${details}</failure>`
    : `<system-out>${xmlText(message)}\n${details}</system-out>`;
  return `<testcase classname="${xmlText(rule)}" name="${xmlText(`${title} (${fingerprint})`)}"${file}>${body}</testcase>`;
}

function skippedCase({ path, reason, failed }: Skipped): string {
  const body = `<${failed ? 'error' : 'skipped'} message="${xmlText(reason)}"/>`;
  return `<testcase classname="not-read" name="${xmlText(path)}">${body}</testcase>`;
}
