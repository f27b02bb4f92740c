import type { Finding } from '../findings/types.js';
import type { HookResult } from '../hooks/run.js';
import { counted, printable, shellWord } from '../text/quote.js';
import type { Style } from './style.js';
import { allowLine, describeFinding, describeSkipped, joinBlocks } from './text.js';

const FINDINGS_SHOWN = 30;

export function isBlocked({ complete, findings, envErrors = [] }: HookResult): boolean {
  return !complete || findings.length > 0 || envErrors.length > 0;
}

/** What a blocked user reads: what was found, and the way out of each case. Empty when nothing blocks. */
export function renderHookText(result: HookResult, style: Style): string {
  if (!isBlocked(result)) return '';
  const { hook, findings, envErrors = [] } = result;
  const action = { 'pre-push': 'push', 'pre-merge-commit': 'merge', 'pre-commit': 'commit', 'commit-msg': 'commit' }[
    hook
  ];
  const failures = result.skipped.filter(({ failed }) => failed);
  const reasons = [
    findings.length > 0 && counted(findings.length, 'finding'),
    failures.length > 0 && `${counted(failures.length, 'file')} could not be read`,
    envErrors.length > 0 && `${counted(envErrors.length, 'error')} from "cleanfork env check"`,
  ];
  return joinBlocks([
    [style.red(`cleanfork blocked this ${action}: ${reasons.filter(Boolean).join(', ')}.`)],
    ...findings
      .slice(0, FINDINGS_SHOWN)
      .map((finding) => [
        ...describeFinding(notYetLeaked(finding), style),
        ...[...remedy(finding, result), allowLine(finding, style, result.command)].map((line) => `  ${line}`),
      ]),
    findings.length > FINDINGS_SHOWN
      ? [
          `And ${findings.length - FINDINGS_SHOWN} more; "cleanfork scan ${action === 'push' ? '--history' : '--staged'}" lists all.`,
        ]
      : [],
    describeSkipped(failures, style),
    failures.length > 0 ? ['Check such a file by other means, then add it to "exclude" in .cleanfork.json.'] : [],
    envErrors,
    findings.length > 0 ? closing(hook) : [],
  ]);
}

/** A rule's advice is for a secret that got out, and this one was stopped. */
function notYetLeaked(finding: Finding): Finding {
  return finding.category === 'secret' ? { ...finding, advice: `If it was ever shared: ${finding.advice}` } : finding;
}

function remedy(finding: Finding, { hook, findings, firstCommits = [] }: HookResult): string[] {
  const [place] = finding.locations;
  if (!place) return [];
  const { path, where, commit } = place;
  const isDangerous = findings.some(({ category, locations }) => category === 'file' && locations[0]?.path === path);
  const move =
    finding.category === 'secret' && where === 'file' && !isDangerous
      ? [
          `Move it to .env, which git should ignore, as ${printable(finding.envName ?? 'SECRET')}=..., and read that variable here.`,
        ]
      : [];

  const mendIdentity = where === 'identity' ? ['Check user.name and user.email in your git config.'] : [];
  if (where === 'tag-message' || (where === 'identity' && path)) {
    const tag = path.replace('refs/tags/', '');
    if (tag.includes(finding.preview)) return ['An annotated tag holds its own name, so make a new one with another.'];
    return [...mendIdentity, `Make the tag again without it: git tag -f -a ${word(tag)} ${word(`${tag}^{}`)}`];
  }
  if (commit) {
    const short = commit.slice(0, 10);
    const base = firstCommits.includes(commit) ? '--root' : `${short}~`;
    const how = where === 'commit-message' ? 'reword' : 'edit';
    const take = `Take it out of commit ${short}: git rebase -i ${base} and mark it "${how}".`;
    if (where === 'identity') return [...mendIdentity, take, 'Then run: git commit --amend --reset-author'];
    return [take, ...move];
  }
  if (hook === 'pre-push')
    return [where === 'path' ? 'Push it under another name.' : 'Leave this ref out of the push.'];
  if (where === 'commit-message') return ['Commit again without it in the message.'];
  if (where === 'path') return ['Rename the file with "git mv".'];
  if (finding.category === 'file') return [`Unstage it with: git rm --cached -- ${word(path)}`];
  return move;
}

function closing(hook: HookResult['hook']): string[] {
  if (hook === 'pre-merge-commit')
    return ['The merge is staged. Mend the files and commit, or undo it with "git merge --abort".'];
  if (hook === 'commit-msg') return ["Nothing was committed. The message is still in the git folder's COMMIT_EDITMSG."];
  if (hook === 'pre-commit') return ['Nothing was committed. Mend the files, "git add" them, and commit again.'];
  return [
    'Nothing was pushed. A later commit that deletes a secret does not help, since the push carries both.',
    'To clean many commits at once, or a merge, see the preview of "cleanfork rewrite".',
  ];
}

function word(text: string): string {
  return printable(shellWord(text));
}
