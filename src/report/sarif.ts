import type { Finding, Location, ScanResult, Severity } from '../findings/types.js';
import { pathToBytes } from '../text/paths.js';
import { toJson } from './json.js';
import { withRepository } from './text.js';

const LEVELS: Record<Severity, string> = { critical: 'error', high: 'error', medium: 'warning', low: 'note' };
/** The scores by which GitHub code scanning ranks an alert. */
const SCORES: Record<Severity, string> = { critical: '9.5', high: '8.0', medium: '5.5', low: '2.0' };
const DRIVER = { name: 'cleanfork' };

export function opensAsSarif(start: string): boolean {
  const compact = start.replace(/\s/g, '');
  return compact.startsWith('{"$schema"') && compact.includes(`"driver":${JSON.stringify(DRIVER).slice(0, -1)}`);
}

/** SARIF 2.1.0, with a result for each place, since viewers show only a result's first location. */
export function renderSarif(result: ScanResult, version: string): string {
  const rules = [...new Map(result.findings.toReversed().map((finding) => [finding.rule, finding])).values()];
  const warnings = (result.warnings ?? []).map((text) => ({ level: 'warning', message: { text: plain(text) } }));
  const unread = result.skipped.map(({ path, reason, failed }) => ({
    level: failed ? 'error' : 'note',
    message: { text: plain(`${path} was not read: ${reason}`) },
  }));
  const run = {
    tool: { driver: { ...DRIVER, semanticVersion: version, rules: rules.map(describeRule) } },
    invocations: [{ executionSuccessful: result.complete, toolExecutionNotifications: [...unread, ...warnings] }],
    columnKind: 'utf16CodeUnits',
    results: result.findings.flatMap((finding) =>
      finding.locations.map((location) => describeResult(finding, withRepository(location))),
    ),
  };
  const $schema = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
  return `${toJson({ $schema, version: '2.1.0', runs: [run] })}\n`;
}

function describeRule({ rule, title, advice, severity, category }: Finding): object {
  return {
    id: rule,
    shortDescription: { text: plain(title) },
    fullDescription: { text: plain(`${title}. ${advice}`) },
    help: { text: plain(advice) },
    defaultConfiguration: { level: LEVELS[severity] },
    properties: { tags: ['security', category], 'security-severity': SCORES[severity] },
  };
}

function describeResult(finding: Finding, location: Location): object {
  const { path, entry, line, endLine, column, where, commit, encoding } = location;
  const inFile = line !== undefined && entry === undefined;
  return {
    ruleId: finding.rule,
    level: LEVELS[finding.severity],
    message: { text: plain(`${finding.title}: ${finding.value ?? finding.preview}\n${finding.advice}`) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: uriOf(path || where) },
          // GitHub requires a line, also of a finding about a whole file.
          region: inFile ? { startLine: line, endLine, startColumn: column } : { startLine: 1 },
        },
      },
    ],
    partialFingerprints: { 'cleanfork/v1': finding.fingerprint },
    properties: { severity: finding.severity, confidence: finding.confidence, where, entry, commit, encoding },
  };
}

function uriOf(path: string): string {
  const bytes = pathToBytes(path).toString('latin1');
  return bytes.replace(/[^\w./~-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
}

/** In a SARIF message, braces mark an argument and brackets a link. */
function plain(text: string): string {
  return text.replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&');
}
