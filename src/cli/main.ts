import { Command, CommanderError } from 'commander';
import { codeOf } from '../errors.js';
import { COMMANDS } from './commands/index.js';
import { addCommonFlags, type ExitCode } from './define-command.js';
import { reportError } from './errors.js';
import { firstOperand, valuesOf } from './raw-arguments.js';

const EXAMPLES = `
Examples:
  cleanfork init                 block commits and pushes that add a secret
  cleanfork fork . ../public     make a clean public copy, and audit it
  cleanfork scan --history       find what was ever committed
  cleanfork COMMAND --help       the flags and examples of one command`;

/** Runs one command line and gives its exit code. */
export async function main(argv: readonly string[]): Promise<ExitCode> {
  let code: ExitCode = 0;
  let program: Command | undefined;
  // Node's own handler would exit with 1, which here means "finished, with findings".
  process.on('uncaughtException', (error) => void fail(error, argv, program).finally(() => process.exit(2)));
  process.stdout.on('error', (error) => {
    // A reader such as `head` may leave early; the exit code still tells the result.
    if (codeOf(error) !== 'EPIPE') throw error;
  });
  try {
    program = createProgram();
    // A run that is killed has no later chance.
    program.hook('preAction', async () => {
      await withdrawEarlierReport(argv, 'The run is still going, or was stopped.');
    });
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
    await fail(error, argv, program);
    return 2;
  }
}

async function fail(error: unknown, argv: readonly string[], program?: Command): Promise<void> {
  const reason = await reportError(error, argv);
  const standing = [await withdrawEarlierReport(argv, reason), await withdrawEarlierPass(argv, program)];
  for (const what of standing.filter(Boolean))
    process.stderr.write(`warning: ${what} is from an earlier run, and could not be replaced. Do not rely on it.\n`);
}

/** Left at `--output`, the report of an earlier run would pass for this one's. Names it if it still stands. */
async function withdrawEarlierReport(argv: readonly string[], reason: string): Promise<string | undefined> {
  const command = commandIn(argv);
  const hasVerdict = command === 'audit' || command === 'fork';
  if (!(hasVerdict || command === 'scan' || command === 'report') || valuesOf('--output', argv).length === 0) return;
  const isGone = await (await import('./earlier-report.js')).withdrawReport(argv, reason, hasVerdict);
  return isGone ? undefined : 'The report at --output';
}

/** The same for the report in an audited folder. The auditor sees to it, but a faulty command line never starts that. */
async function withdrawEarlierPass(argv: readonly string[], program?: Command): Promise<string | undefined> {
  const audit = program?.commands.find((command) => command.name() === 'audit');
  const dir = audit && commandIn(argv) === 'audit' && firstOperand(audit, argv.slice(argv.indexOf('audit') + 1));
  if (!dir || argv.includes('--no-git')) return;
  const { passingReport, withdrawPass } = await import('../audit/report/withdraw.js');
  return withdrawPass(dir) && passingReport(dir) && 'The PASS in the audited folder';
}

function commandIn(argv: readonly string[]): string | undefined {
  return argv.find((word) => Object.hasOwn(COMMANDS, word));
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
