import type { ChangedFile, RefMove, RewriteResult } from '../rewrite/types.js';
import { counted, printable, shellWord } from '../text/quote.js';
import type { Style } from './style.js';
import { describeSkipped, joinBlocks } from './text.js';

const SHOWN = 20;
const LONGEST_COMMANDS = 4000;

export function renderRewriteText(result: RewriteResult, style: Style): string {
  const { action, changed, complete, blockers } = result;
  if (action === 'drop-backup') {
    const end = changed ? 'The backup is deleted. The rewrite can no longer be undone.' : 'No backup was deleted.';
    return joinBlocks([describeWarnings(result, style), [end]]);
  }
  if (action === 'undo') {
    if (!changed) return 'Nothing was changed.\n';
    const done = style.green(
      'The rewrite is undone: every ref is at its old id, and the secrets are back in the history.',
    );
    return joinBlocks([
      listed('Refs', result.refs.map(describeMove), style),
      describeWarnings(result, style),
      [done, 'A remote that you pushed to since keeps the rewritten history.'],
    ]);
  }
  const stops = blockers.map((blocker) => `${style.red('Stopped:')} ${printable(blocker)}`);
  if (action === 'apply' && changed)
    return joinBlocks([
      [style.green(headline(result, 'Rewrote'))],
      describeWarnings(result, style),
      ...nextSteps(result, style),
    ]);
  const end =
    !complete || action === 'apply'
      ? 'Nothing was changed.'
      : changed
        ? 'Nothing was changed. Add --apply to rewrite; a backup is made first.'
        : 'Nothing would change.';
  return joinBlocks([...describePlan(result, style), stops, [end]]);
}

/** What would change, for the preview and before the question. */
export function describePlan(result: RewriteResult, style: Style): string[][] {
  const { commits, messages, identities, signaturesLost, replacements } = result;
  if (result.refs.length === 0) return [describeWarnings(result, style)];
  return [
    [
      style.bold(headline(result, 'Would rewrite')),
      ...(commits.first ? [`The first is ${commits.first.slice(0, 10)}; commits before it keep their ids.`] : []),
      `${counted(messages, 'message')} and ${counted(identities, 'identity', 'identities')} change, and ${counted(signaturesLost, 'signature')} would be lost.`,
    ],
    listed(
      'Replacements',
      replacements.map((each) => printable(`${each.value} -> ${each.replacement}  (${each.source})`)),
      style,
    ),
    listed(
      'Files',
      result.files.map((file) => describeFile(file, style)),
      style,
    ),
    listed('Refs', result.refs.map(describeMove), style),
    describeWarnings(result, style),
  ];
}

function headline({ commits, refs, files }: RewriteResult, verb: string): string {
  const inFiles = files.length > 0 ? `, for ${counted(new Set(files.map(({ path }) => path)).size, 'file')}` : '';
  return `${verb} ${commits.rewritten} of ${counted(commits.total, 'commit')} and ${counted(refs.length, 'ref')}${inFiles}.`;
}

function listed(title: string, items: readonly string[], style: Style): string[] {
  if (items.length === 0) return [];
  const more = items.length > SHOWN ? [`and ${items.length - SHOWN} more; --format json lists all`] : [];
  return [style.bold(title), ...[...items.slice(0, SHOWN), ...more].map((item) => `  ${item}`)];
}

function describeMove({ name, old, new: target }: RefMove): string {
  return `${old?.slice(0, 10) ?? '(none)    '} -> ${target?.slice(0, 10) ?? '(none)    '}  ${printable(name)}`;
}

function describeFile({ path, change, versions, newPath, otherNames, diff }: ChangedFile, style: Style): string {
  const paint = (line: string): string =>
    (line[0] === '-' ? style.red : line[0] === '+' ? style.green : style.dim)(line);
  return [
    `${change.padEnd(8)}${style.cyan(printable(path || '(a tagged blob)'))}${newPath ? ` -> ${printable(newPath)}` : ''}  (${counted(versions, 'version')})`,
    ...(otherNames ? [style.yellow(printable(`also named ${otherNames.join(', ')}, which stays`))] : []),
    ...(diff?.split('\n').map((line) => paint(printable(line.replaceAll('\t', '  ')))) ?? []),
  ].join('\n    ');
}

function describeWarnings({ warnings, skipped }: RewriteResult, style: Style): string[] {
  // What failed has a warning or a blocker.
  const passedOver = skipped.filter(({ failed }) => !failed);
  return [
    ...describeSkipped(passedOver, style),
    ...warnings.map((warning) => `${style.yellow('Warning:')} ${printable(warning)}`),
  ];
}

export function tooLongToShow(commands: readonly string[]): boolean {
  return commands.join('').length > LONGEST_COMMANDS;
}

function nextSteps(result: RewriteResult, style: Style): string[][] {
  const { rotate, push, pushAll, backup = '', commitMap = '', keptOnDisk, savedEdits } = result;
  const script = printable(shellWord(result.pushFile ?? ''));
  // No ref has dots in a row, so they are a mask, and the command would not run.
  const commands = (lines: readonly string[], instead: string): string[] =>
    tooLongToShow(lines) || lines.some((line) => line.includes('...'))
      ? [`  ${instead}`]
      : lines.map((line) => `  ${printable(line)}`);
  const steps = [
    [
      'Rotate every credential that was in the history. The rewrite does not undo a leak.',
      ...rotate.slice(0, SHOWN).map(({ title, preview, advice }) => printable(`${title} ${preview}: ${advice}`)),
    ],
    [
      push.length > 0
        ? 'Push. Nothing was pushed. Do not fetch or pull first: that brings the old commits back.'
        : 'Nothing that was rewritten is known to be on a remote, so no --force-with-lease push is needed.',
      ...commands(push, `sh ${script}    # git push --force-with-lease of each ref`),
      ...(pushAll
        ? [
            'If the earlier rewrite was not pushed either, instead:',
            ...commands(pushAll, `the commands that are commented out in ${script}`),
          ]
        : []),
      ...(push.length > 0 ? ['A new, empty remote needs only a plain push.'] : []),
    ],
    [
      'Tell your collaborators to clone again. One merge or push from an old clone brings everything back.',
      'Unpushed work moves over with: git rebase --onto NEW_BASE OLD_BASE',
      `The map of old to new commits is ${printable(commitMap)}`,
    ],
    ["The forge's pull request refs, forks and caches still hold the old commits. Ask its support to purge them."],
    [
      `Only the backup still holds the old history: ${printable(backup)}`,
      'cleanfork rewrite --undo restores it; cleanfork rewrite --drop-backup deletes it.',
    ],
    ...(savedEdits
      ? [
          [
            `Take your stashed edits to removed files from ${printable(savedEdits)}`,
            'Then delete that folder: it holds their secrets too.',
          ],
        ]
      : []),
  ];
  return [
    listed('Removed from history, left on disk and ignored (.git/info/exclude)', keptOnDisk.map(printable), style),
    [style.bold('What remains to do')],
    steps.flatMap(([first, ...rest], index) => [`${index + 1}. ${first}`, ...rest.map((line) => `   ${line}`)]),
  ];
}
