import { Command, CommanderError } from 'commander';
import { codeOf } from '../errors.js';
import { COMMANDS } from './commands/index.js';
import { addCommonFlags, type ExitCode } from './define-command.js';
import { reportError } from './errors.js';
import { valuesOf } from './raw-arguments.js';

const EXAMPLES = `
Examples:
  cleanfork init                 block commits and pushes that add a secret
  cleanfork fork . ../public     make a clean public copy, and audit it
  cleanfork scan --history       find what was ever committed
  cleanfork COMMAND --help       the flags and examples of one command`;

/** Runs one command line and gives its exit code. */
export async function main(argv: readonly string[]): Promise<ExitCode> {
  let code: ExitCode = 0;
  // Node's own handler would exit with 1, which here means "finished, with findings".
  process.on('uncaughtException', (error) => void fail(error, argv).finally(() => process.exit(2)));
  process.stdout.on('error', (error) => {
    // A reader such as `head` may leave early; the exit code still tells the result.
    if (codeOf(error) !== 'EPIPE') throw error;
  });
  try {
    const program = createProgram();
    // A run that is killed has no later chance.
    program.hook('preAction', () => withdrawEarlierReport(argv, 'The run is still going, or was stopped.'));
    const named = Object.hasOwn(COMMANDS, argv[0] ?? '') ? COMMANDS[argv[0] ?? ''] : undefined;
    for (const load of named ? [named] : Object.values(COMMANDS)) {
      (await load()).register(program, (finished) => {
        code = finished;
      });
    }
    await program.parseAsync(argv, { from: 'user' });
    return code;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    await fail(error, argv);
    return 2;
  }
}

async function fail(error: unknown, argv: readonly string[]): Promise<void> {
  await withdrawEarlierReport(argv, await reportError(error, argv));
}

/** Left at `--output`, the report of an earlier run would pass for this one's. */
async function withdrawEarlierReport(argv: readonly string[], reason: string): Promise<void> {
  const command = argv.find((word) => Object.hasOwn(COMMANDS, word));
  const hasVerdict = command === 'audit' || command === 'fork';
  if ((hasVerdict || command === 'scan' || command === 'report') && valuesOf('--output', argv).length > 0)
    (await import('./earlier-report.js')).withdrawReport(argv, reason, hasVerdict);
}

function createProgram(): Command {
  const program = new Command('cleanfork')
    .description('Keep secrets and internal details out of public git repositories.')
    .addHelpText('after', EXAMPLES)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  return addCommonFlags(program, 'text or json; some commands have more');
}
