import { writeSync } from 'node:fs';
import type { Command } from 'commander';
import type { Finding } from '../../findings/types.js';
import { describePlan, renderRewriteText } from '../../report/rewrite-text.js';
import { createStyle } from '../../report/style.js';
import { joinBlocks } from '../../report/text.js';
import { type RewriteOptions, type RewriteResult, rewrite } from '../../rewrite/index.js';
import { defineCommand, type Finish, repeated } from '../define-command.js';
import type { Invocation } from '../invocation.js';
import { pausableProgress } from '../pausable-progress.js';

type RewriteFlags = RewriteOptions & { removePath?: string[] };

export function register(program: Command, finish: Finish): void {
  defineCommand<RewriteFlags>(program, finish, {
    usage: 'rewrite [repo]',
    description: 'Take secrets, names and files out of the history. Without --apply it only shows what would change',
    examples: [
      'rewrite',
      'rewrite --apply',
      'rewrite --replace-text ../values.txt --remove-path .env --apply',
      'rewrite --internal --mailmap ../mailmap --apply',
      'rewrite --undo',
    ],
    options: addFlags,
    run: async ([folder], flags, cli) => {
      const { progress, pause } = pausableProgress(cli);
      if (flags.apply || flags.undo) exitOnSignal();
      const asks = cli.interactive && !cli.yes;
      const result = await rewrite(folder, {
        ...flags,
        removePaths: flags.removePath,
        config: cli.config,
        reveal: cli.reveal && !(flags.apply && !cli.yes),
        summaryOnly: flags.apply && cli.yes && cli.format === 'text',
        onProgress: progress,
        chooseFindings: asks ? (findings) => pause().then(() => tick(findings)) : undefined,
        confirm: cli.yes ? undefined : (preview) => pause().then(() => ask(preview, cli)),
      }).finally(pause);
      const quiet = cli.quiet && result.complete && !result.changed && result.warnings.length === 0;
      await cli.emitResult(result, () => (quiet ? '' : renderRewriteText(result, cli.style)));
      if (cli.format !== 'text' || cli.output) for (const blocker of result.blockers) cli.warn(blocker);
      return cli.exitCode({ complete: result.complete, failing: result.action === 'preview' && result.changed });
    },
  });
}

/** Every stage survives a kill, so there is nothing to wait for. An exit lets the rewrite tidy up. */
function exitOnSignal(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, () => {
      // Past the stream, which the progress display holds back. After a hang-up there is nowhere to write.
      if (signal !== 'SIGHUP')
        writeSync(process.stderr.fd, 'Interrupted. Nothing is lost: run the same command again to finish.\n');
      process.exit(2);
    });
  }
}

function addFlags(command: Command): void {
  command
    .option('--apply', 'make a backup, rewrite, check the result, and purge the old objects; never pushes')
    .option('--undo', 'restore every ref, stash and note from the latest backup')
    .option('--drop-backup', 'delete the backup, which holds the old history')
    .option('--findings', 'what a history scan finds, less what is allowed (the default)')
    .option('--internal', 'internal hosts, addresses, organisations and email addresses')
    .option('--replace-text <file>', "a value a line, in git-filter-repo's format")
    .option('--remove-path <glob>', 'files to remove, in gitignore syntax (repeatable)', repeated)
    .option('--mailmap <file>', 'new names and addresses for authors, committers and taggers')
    .option('--allow-unread', 'go on although a file cannot be searched, and leave it as it is');
}

async function tick(findings: Finding[]): Promise<Finding[]> {
  const { askTicks } = await import('../prompts.js');
  const labelOf = ({ title, preview, locations: [first] }: Finding): string =>
    `${title}  ${preview}  ${first?.path || first?.where}`;
  return askTicks(
    'Which of these should go?',
    findings.map((finding) => ({ label: labelOf(finding), item: finding })),
  );
}

function ask(preview: RewriteResult, cli: Invocation): Promise<boolean> {
  const { action, changed, warnings } = preview;
  if (action === 'preview') process.stderr.write(joinBlocks(describePlan(preview, createStyle(false))));
  else for (const warning of warnings) cli.warn(warning);
  if (action === 'undo') return cli.confirm('Restore the old history, secrets included?');
  if (action === 'drop-backup') return cli.confirm('Delete the backup for good?');
  return cli.confirm(changed ? 'Rewrite the history?' : 'Nothing would change. Go on all the same?');
}
