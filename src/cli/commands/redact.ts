import type { Command } from 'commander';
import { type RedactOptions, type RedactResult, redact } from '../../redact/redact.js';
import type { Style } from '../../report/style.js';
import { describeMatches, describeSkipped, joinBlocks } from '../../report/text.js';
import { counted, printable } from '../../text/quote.js';
import { defineCommand, type Finish, repeated } from '../define-command.js';
import { addValueFlags, gatherValues, type ValueFlags, valueFiles } from '../value-flags.js';

export function register(program: Command, finish: Finish): void {
  defineCommand<ValueFlags & RedactOptions>(program, finish, {
    usage: 'redact [paths...]',
    description: 'Show the secrets in logs or transcripts, ask, and replace them',
    examples: [
      'redact build.log --values-from-env .env',
      'redact logs --values-file values.txt --out-dir shared --yes',
    ],
    output: { searchesArguments: true, hint: 'That flag is for the report; for cleaned copies use --out-dir.' },
    options: (command) => {
      command
        .option('--with <text>', 'what replaces each secret (default: REDACTED)')
        .option('--out-dir <dir>', 'write cleaned copies here, and leave the originals')
        .option('--severity <level>', 'the lowest replaced: low, medium (default), high, critical')
        .option('--exclude <glob>', 'pass over these paths (repeatable)', repeated)
        .option('--no-ignore', 'lift .gitignore, excludes, allow entries and comments')
        .option('--entropy', 'also replace bare random strings');
      addValueFlags(command);
    },
    run: async (paths, flags, cli) => {
      const confirm = (preview: RedactResult): Promise<boolean> => {
        process.stderr.write(`${joinBlocks([...matchesOf(preview, cli.style), filesOf(preview)])}\n`);
        return cli.confirm(`Replace ${extentOf(preview)}?`);
      };
      const values = await gatherValues(flags, paths, cli);
      const result = await redact(paths, {
        ...flags,
        cwd: cli.cwd,
        reveal: cli.reveal,
        values,
        valueFiles: await valueFiles(flags),
        confirm: cli.yes ? undefined : confirm,
      });
      for (const warning of result.warnings ?? []) cli.warn(warning);
      await cli.emitResult(result, () =>
        cli.quiet && result.applied && result.complete
          ? ''
          : joinBlocks([
              ...(cli.yes ? matchesOf(result, cli.style) : []),
              describeSkipped(result.skipped, cli.style),
              [outcomeOf(result, flags.outDir)],
            ]),
      );
      return cli.exitCode({ complete: result.complete, failing: !result.applied });
    },
  });
}

function matchesOf({ findings }: RedactResult, style: Style): string[][] {
  return findings.map((finding) => describeMatches(finding, style));
}

/** A finding shows only its first places, and every file that is to change must be seen. */
function filesOf({ files }: RedactResult): string[] {
  return files.length < 2 ? [] : files.map(({ path, replacements }) => printable(`${replacements} in ${path}`));
}

function extentOf({ files }: RedactResult): string {
  const total = files.reduce((sum, { replacements }) => sum + replacements, 0);
  return `${counted(total, 'match', 'matches')} in ${counted(files.length, 'file')}`;
}

function outcomeOf(result: RedactResult, outDir: string | undefined): string {
  if (!result.applied) return 'Nothing was changed.';
  const done =
    result.files.length > 0
      ? `Replaced ${extentOf(result)}.`
      : `Replaced nothing in ${counted(result.stats.files, 'file')}.`;
  const copies = outDir === undefined ? '' : ` The copies are in ${printable(outDir)}.`;
  return `${done}${copies}${result.complete ? '' : ' Incomplete: do not share the files named above.'}`;
}
