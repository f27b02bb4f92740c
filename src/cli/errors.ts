import { codeOf, messageOf, UserError } from '../errors.js';
import type { ScanResult } from '../findings/types.js';
import { toJson } from '../report/json.js';
import { describeFileError, isDenial } from '../system-error.js';
import { printableLines } from '../text/quote.js';
import { valuesOf } from './raw-arguments.js';

const known: string[] = [];

/** Values that an error message must not show, though no rule would know them. */
export function rememberSecrets(values: readonly string[]): void {
  for (const value of values) known.push(value);
}

/** Prints a failure, masked, and gives that text. A JSON reader gets a document that cannot be taken for clean. */
export async function reportError(error: unknown, argv: readonly string[]): Promise<string> {
  const [{ createMasker }, { createDetector }] = await Promise.all([
    import('../report/mask.js'),
    import('../detect/detector.js'),
  ]);
  const mask = createMasker([...known, ...valuesOf('--value', argv)], createDetector());
  const message = mask(explain(error));
  const stack = argv.includes('--debug') && error instanceof Error ? `${mask(error.stack ?? '')}\n` : '';
  process.stderr.write(printableLines(`cleanfork: ${message}\n${stack}`));
  const toStdout = valuesOf('--output', argv).length === 0 && !argv.includes('convert');
  if (toStdout && valuesOf('--format', argv).at(-1) === 'json')
    process.stdout.write(`${toJson(failureDocument(message))}\n`);
  return message;
}

/** The JSON of a run that failed. */
export function failureDocument(error: string): ScanResult & { error: string } {
  return {
    version: 1,
    complete: false,
    error,
    findings: [],
    skipped: [],
    stats: { files: 0, bytes: 0, suppressed: 0 },
  };
}

function explain(error: unknown): string {
  const message = messageOf(error);
  if (error instanceof UserError) return message;
  if (codeOf(error)?.startsWith('commander.')) {
    // A mistyped flag may carry a secret after its "=".
    const usage = message.replace(/^error: /, '').replace(/^(unknown option '[^='\s]*)=.*'/, "$1'");
    return message === '(outputHelp)'
      ? 'Name one of the commands above.'
      : `${usage}\nAdd --help to see how it is used.`;
  }
  const denial = isDenial(error) ? describeFileError(error) : undefined;
  return denial ?? `${message}\nThis was not expected. Run the command again with --debug to see where it failed.`;
}
