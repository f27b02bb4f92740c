import { type Finding, type Location, type ScanResult, SEVERITIES } from '../findings/types.js';
import { counted, printable } from '../text/quote.js';
import type { Style } from './style.js';
import { allowLine, describeSkipped, headlineOf, joinBlocks, placeOf, summarize } from './text.js';

const PLACES_SHOWN = 5;
const REFS_SHOWN = 3;
/** Its addresses, such as admin@, are not ones that --internal replaces. */
const MAILMAP_RULE = 'author-identity';
const REVOKE = 'Revoke. Taking a credential out of history does not undo the leak.';
const DECIDE = 'Decide which of these names may be public.';

/** Without findings it opens as any scan's text does. */
export function opensAsHistoryText(start: string): boolean {
  return [REVOKE, DECIDE].some((title) => start.startsWith(numbered(title, 0)));
}

/** A history scan's findings, in the order in which to act on them. */
export function renderHistoryText(result: ScanResult, style: Style): string {
  const isCredential = ({ category }: Finding): boolean => category === 'secret' || category === 'file';
  // Within a severity, what has left this machine comes first.
  const credentials = result.findings.filter(isCredential).sort((a, b) => urgency(b) - urgency(a));
  const names = result.findings.filter((finding) => !isCredential(finding));
  const steps = [
    credentials.length > 0 && {
      title: REVOKE,
      blocks: credentials.map((finding) => describe(finding, style)),
    },
    credentials.length > 0 && { title: 'See what used them.', blocks: [auditAdvice(credentials)] },
    names.length > 0 && {
      title: DECIDE,
      blocks: names.map((finding) => describe(finding, style)),
    },
    result.findings.length > 0 && { title: 'Remove them.', blocks: [removalAdvice(credentials, names)] },
    result.findings.length > 0 && {
      title: 'Prevent the next one.',
      blocks: [['  cleanfork init               installs the commit and push hooks']],
    },
  ].filter((step) => step !== false);
  return joinBlocks([
    ...steps.flatMap(({ title, blocks }, index) => [[style.bold(numbered(title, index))], ...blocks]),
    describeSkipped(result.skipped, style),
    [summarize(result, style, 'file version')],
  ]);
}

function numbered(title: string, index: number): string {
  return `${index + 1}. ${title}`;
}

function urgency({ severity, pushed }: Finding): number {
  return SEVERITIES.indexOf(severity) * 2 + Number(pushed ?? false);
}

function describe(finding: Finding, style: Style): string[] {
  const { locations, atHead, pushed, advice } = finding;
  const more = locations.length - PLACES_SHOWN;
  return [
    headlineOf(finding, style),
    `  ${atHead ? 'Still at HEAD' : 'Not at HEAD'}; ${pushed ? style.red('pushed') : 'not pushed, as far as this clone knows'}.`,
    ...locations.slice(0, PLACES_SHOWN).flatMap((location) => describePlace(location, style)),
    ...(more > 0 ? [`  and ${counted(more, 'more place')}`] : []),
    `  ${printable(advice)}`,
    `  ${allowLine(finding, style)}`,
  ];
}

function describePlace(location: Location & { refCount?: number }, style: Style): string[] {
  const { repository, commit, author, date, refs = [], refCount = refs.length, encoding, excerpt } = location;
  const shown = refs.slice(0, REFS_SHOWN).map((name) => name.replace(/^refs\/(?:heads|remotes|tags)\//, ''));
  const holders = shown.join(', ') + (refCount > shown.length ? ` and ${refCount - shown.length} more` : '');
  const origin = [
    commit && `commit ${commit.slice(0, 10)}`,
    author && `by ${author}`,
    date && `on ${date.slice(0, 10)}`,
    refs.length > 0 ? `in ${holders}` : 'which no ref reaches',
  ];
  return [
    `  ${repository ? `${printable(repository)}: ` : ''}${style.cyan(nameOf(location))}${encoding ? `  (${encoding}-encoded)` : ''}`,
    ...(excerpt ? [`    ${style.dim(printable(excerpt))}`] : []),
    `    ${style.dim(printable(origin.filter(Boolean).join(' ')))}`,
  ];
}

function nameOf(location: Location): string {
  const { where, path, line } = location;
  if (where === 'commit-message') return `the commit message, line ${line}`;
  if (where === 'tag-message') return printable(`the message of the tag ${path.replace('refs/tags/', '')}`.trimEnd());
  if (where === 'note') return printable(`the note on ${path.replaceAll('/', '').slice(0, 10)}`);
  if (where === 'identity') return "an author's or committer's identity";
  if (where === 'path') return `the name ${printable(path)}`;
  return path === '' ? `a blob without a name, line ${line}` : placeOf(location);
}

function auditAdvice(credentials: readonly Finding[]): string[] {
  const dates = credentials
    .flatMap(({ locations }) => locations.flatMap(({ date }) => date?.slice(0, 10) ?? []))
    .sort();
  const pushed = credentials.filter((finding) => finding.pushed).length;
  return [
    `  Read each provider's access log for use that was not yours, from the date above${dates[0] ? ` (${dates[0]} at the earliest)` : ''}.`,
    ...(pushed > 0 ? [`  Start with the ${pushed} pushed: whoever could read the remote may have a copy.`] : []),
  ];
}

function removalAdvice(credentials: readonly Finding[], names: readonly Finding[]): string[] {
  const places = [...credentials, ...names].flatMap(({ locations }) => locations);
  const flags = [
    credentials.length > 0 && ' --findings',
    names.some(({ rule }) => rule !== MAILMAP_RULE) && ' --internal',
    names.some(({ rule }) => rule === MAILMAP_RULE) && ' --mailmap FILE',
  ]
    .filter(Boolean)
    .join('');
  const command = `cleanfork rewrite${names.length > 0 ? flags : ''}`;
  const reachable = places.some(({ refs }) => refs?.length);
  return [
    ...(credentials.some(({ atHead }) => atHead)
      ? ['  First move what is still at HEAD into the environment, and commit that.']
      : []),
    ...(reachable && places.some(({ repository }) => repository) ? ['  In each of the repositories:'] : []),
    ...(reachable ? [`  ${command}            shows what would change`] : []),
    ...(reachable ? [`  ${command} --apply    makes a backup, then rewrites; it never pushes`] : []),
    ...(places.some(({ refs }) => !refs?.length)
      ? [
          '  A push does not send what no ref reaches, but a copy of the folder has it. Publish by a push or a fresh clone.',
        ]
      : []),
  ];
}
