import { resolve } from 'node:path';
import { UserError } from '../errors.js';
import { onNotice } from '../notices.js';
import type { Progress } from '../progress.js';
import { toJson } from '../report/json.js';
import { createStyle, type Style } from '../report/style.js';
import { printableLines } from '../text/quote.js';
import type { ExitCode } from './define-command.js';
import { withEngineTuning } from './engine-tuning.js';
import { showProgress } from './progress.js';

export interface CommonFlags {
  config?: string;
  format: string;
  output?: string;
  reveal?: boolean;
  fail?: boolean;
  quiet?: boolean;
  yes?: boolean;
}

/** One run of one command: all that it knows of the process and the terminal. */
export interface Invocation {
  cwd: string;
  env: NodeJS.ProcessEnv;
  format: string;
  /** `--config`, as an absolute path. */
  config?: string;
  /** `--output`, as an absolute path. */
  output?: string;
  quiet: boolean;
  yes: boolean;
  /** `--reveal`, unless the result goes to a file. */
  reveal: boolean;
  /** Whether questions can be asked. */
  interactive: boolean;
  /** Colours for the result; plain where it goes to a pipe or a file. */
  style: Style;
  /** Gives the result, once: to stdout or to `--output`. The caller has masked it and made users' text printable. */
  emit: (text: string | Buffer) => Promise<void>;
  /** `emit` of the document as JSON, or of `asText()`, by `--format`. */
  emitResult: (document: unknown, asText: () => string) => Promise<void>;
  /** A line on stderr, unless `--quiet`. */
  note: (message: string) => void;
  /** A line on stderr, `--quiet` or not. */
  warn: (message: string) => void;
  /** Shows the stages of `work` while it runs. */
  withProgress: <Result>(work: (progress: Progress) => Promise<Result>) => Promise<Result>;
  /** True with `--yes`; asks on a terminal; elsewhere fails, saying that `--yes` is needed. */
  confirm: (question: string) => Promise<boolean>;
  readStdin: () => Promise<Buffer>;
  /** The exit code for an outcome, with `--no-fail` applied. */
  exitCode: (outcome: { complete: boolean; failing: boolean }) => ExitCode;
}

export function createInvocation(flags: CommonFlags): Invocation {
  const cwd = process.cwd();
  const { env } = process;
  const output = flags.output === undefined || flags.output === '-' ? undefined : resolve(cwd, flags.output);
  const quiet = flags.quiet === true;
  const interactive = Boolean(process.stderr.isTTY && process.stdin.isTTY);
  const say = (message: string): void => void process.stderr.write(`${printableLines(message)}\n`);
  const warn = (message: string): void => say(`warning: ${message}`);
  onNotice(warn);
  if (flags.reveal && output) warn('--reveal applies to stdout only, so the file is masked.');

  const emit = async (text: string | Buffer): Promise<void> => {
    if (output) await (await import('./write-output.js')).writeOutput(output, text, warn);
    else await new Promise((done) => process.stdout.write(text, done));
  };

  return {
    cwd,
    env,
    format: flags.format,
    config: flags.config === undefined ? undefined : resolve(cwd, flags.config),
    output,
    quiet,
    yes: flags.yes === true,
    reveal: flags.reveal === true && !output,
    interactive,
    style: createStyle(!output && process.stdout.isTTY && !env.NO_COLOR && env.TERM !== 'dumb'),
    emit,
    emitResult: (document, asText) => emit(flags.format === 'json' ? `${toJson(document)}\n` : asText()),
    note: quiet ? () => {} : say,
    warn,
    withProgress: async (work) =>
      quiet ? work(withEngineTuning(() => {})) : showProgress((show) => work(withEngineTuning(show))),
    confirm: async (question) => {
      if (flags.yes) return true;
      if (interactive) return (await import('./prompts.js')).askYesNo(question);
      throw new UserError(`Nothing was changed: there is no terminal to ask "${question}" on. Add --yes to go ahead.`);
    },
    readStdin: async () => (await import('node:stream/consumers')).buffer(process.stdin),
    exitCode: ({ complete, failing }) => (complete ? (failing && flags.fail !== false ? 1 : 0) : 2),
  };
}
