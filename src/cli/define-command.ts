import type { Command } from 'commander';
import { UserError } from '../errors.js';
import { packageVersion } from '../package-info.js';
import type { OutputRules } from './guard-output.js';
import { type CommonFlags, createInvocation, type Invocation } from './invocation.js';

export type ExitCode = 0 | 1 | 2;

export interface CommandSpec<Flags> {
  /** The name and arguments in commander's notation: `fork <source> <target>`. */
  usage: string;
  description: string;
  /** What `--format` takes; the first is the default. `text` and `json` unless given. */
  formats?: readonly string[];
  /** Command lines for `--help`, each without the leading `cleanfork`. */
  examples: readonly string[];
  output?: OutputRules;
  options?: (command: Command) => void;
  run: (args: string[], flags: Flags, cli: Invocation) => Promise<ExitCode>;
}

/** Takes the exit code of the command that ran. */
export type Finish = (code: ExitCode) => void;

/** Adds a command with the flags that all commands share. */
export function defineCommand<Flags>(parent: Command, finish: Finish, spec: CommandSpec<Flags>): Command {
  const formats = spec.formats ?? ['text', 'json'];
  const command = parent.command(spec.usage).description(spec.description);
  spec.options?.(command);
  addCommonFlags(command, formats.join(', '));
  command.addHelpText('after', `\nExamples:\n${spec.examples.map((line) => `  cleanfork ${line}`).join('\n')}`);
  return command.action(async () => {
    const merged = command.optsWithGlobals<Partial<CommonFlags>>();
    // There the program's default for --no-fail would overrule a flag that follows the command.
    const flags = { ...merged, fail: merged.fail && command.opts<CommonFlags>().fail };
    const format = flags.format ?? formats[0] ?? 'text';
    if (!formats.includes(format))
      throw new UserError(`Unknown format "${format}". Use one of: ${formats.join(', ')}.`);
    const cli = createInvocation({ ...flags, format });
    if (cli.output || 'saveBaseline' in flags) {
      const call = { ...spec.output, cwd: cli.cwd, args: command.args, flags };
      (await import('./guard-output.js')).guardOutput(cli.output, call);
    }
    finish(await spec.run(command.args, flags as Flags, cli));
  });
}

export function addCommonFlags(command: Command, formats: string): Command {
  return command
    .version(packageVersion())
    .option('--config <file>', "read this config instead of the project's .cleanfork.json")
    .option('--format <format>', formats)
    .option('--output <file>', 'write the result to a file')
    .option('--reveal', 'show secrets whole, on stdout only')
    .option('--no-fail', 'exit 0 when there are findings')
    .option('-q, --quiet', 'no progress, and no output when all is well')
    .option('-y, --yes', 'answer yes to every question')
    .option('--debug', 'show stack traces');
}

/** For an option that may be given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
