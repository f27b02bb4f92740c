import { resolve } from 'node:path';
import type { Command } from 'commander';
import { UserError } from '../../errors.js';
import type { Category } from '../../findings/types.js';
import type { ScanOptions } from '../../scan/options.js';
import { scan } from '../../scan/scan.js';
import { defineCommand, type Finish, repeated } from '../define-command.js';
import { emitFindings, FINDINGS_FORMATS } from '../emit-findings.js';
import { addValueFlags, gatherValues, type ValueFlags } from '../value-flags.js';

type ScanFlags = ValueFlags & ScanOptions & { category?: string[] };

export function register(program: Command, finish: Finish): void {
  defineCommand<ScanFlags>(program, finish, {
    usage: 'scan [paths...]',
    description: 'Find secrets in files, in what a commit adds, or in the whole history',
    formats: FINDINGS_FORMATS,
    examples: [
      'scan',
      'scan --staged',
      'scan --since origin/main --format sarif --output cleanfork.sarif',
      'scan --history --category secret,file,pii,internal',
      'scan build.log --values-from-env .env',
    ],
    output: { searchesArguments: true },
    options: addFlags,
    run: async (paths, flags, cli) => {
      if (flags.saveBaseline)
        (await import('../../findings/baseline.js')).refuseUnlessBaseline(resolve(cli.cwd, flags.saveBaseline));
      const options: ScanOptions = {
        ...flags,
        cwd: cli.cwd,
        reveal: cli.reveal,
        categories: flags.category?.flatMap((list) => list.split(',').map((name) => name.trim() as Category)),
        values: await gatherValues(flags, paths, cli),
        stdin: paths.includes('-') ? process.stdin : undefined,
      };
      const result = await cli.withProgress((onProgress) => scan(paths, { ...options, onProgress }));
      if (flags.saveBaseline) cli.note(`Saved the baseline to ${flags.saveBaseline}.`);
      const history = flags.history ? await import('../../report/history-text.js') : undefined;
      return emitFindings(result, cli, history?.renderHistoryText);
    },
  });
}

function addFlags(command: Command): void {
  command
    .option('--staged', 'what the next commit adds')
    .option('--since <ref>', 'what the commits in REF..HEAD add')
    .option('--history', 'all that any ref, stash or note reaches; the paths are repositories')
    .option('--unreachable', 'with --history: reflogs and unreachable objects too')
    .option('--no-cache', 'with --history: neither read nor write the cache')
    .option('--repos <file>', 'with --history: a list of local clones, one a line')
    .option('--shard <i/n>', 'with --history: one stable share of the repositories')
    .option('--severity <level>', 'the lowest shown: low, medium (default), high, critical')
    .option('--confidence <level>', 'the lowest shown: low (default), medium, high')
    .option('--category <list>', 'of secret, file, pii, internal (default: secret,file)', repeated)
    .option('--exclude <glob>', 'pass over these paths (repeatable)', repeated)
    .option('--max-size <size>', 'do not read larger files, such as 50MB; they make the exit 2', parseSize)
    .option('--no-ignore', 'lift .gitignore, excludes, allow entries and comments, and the baseline')
    .option('--entropy', 'also report bare random strings')
    .option('--baseline <file>', 'let the findings in this file pass')
    .option('--save-baseline <file>', 'write the findings to a baseline');
  addValueFlags(command);
}

function parseSize(text: string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([kmg]?)(?:i?b)?$/i.exec(text.trim()) ?? [];
  if (amount === undefined) throw new UserError(`"${text}" is no size. Write it as 500KB, 50MB or 2GB.`);
  return Math.floor(Number(amount) * 1024 ** ['', 'k', 'm', 'g'].indexOf(unit.toLowerCase()));
}
