import { relative } from 'node:path';
import { createDetector } from '../../../detect/detector.js';
import { valuesOf } from '../../../env/document.js';
import type { EnvFile } from '../../../env/file.js';
import { parseEnv } from '../../../env/parse.js';
import { previewChange } from '../../../env/preview.js';
import { createSecrecy } from '../../../env/secrecy.js';
import { UserError } from '../../../errors.js';
import type { ExitCode } from '../../define-command.js';
import type { Invocation } from '../../invocation.js';
import { isSpecial, openOrStart } from './files.js';
import { configWith } from './flags.js';
import { refuseSecretsInExample } from './guard-example.js';
import { carryOut, reportingToStdout, type WriteFlags } from './write.js';

/**
 * Gives a result that is a .env file with real values: `text` on stdout, or what `into` makes of the `--output` file.
 * It asks before a value in that file is lost.
 */
export async function emitEnv(
  text: string,
  into: (file: EnvFile) => string,
  flags: WriteFlags,
  cli: Invocation,
): Promise<ExitCode> {
  const { output } = cli;
  if (!output && (flags.dryRun || flags.backup))
    throw new UserError('--dry-run and --backup need a file. Add --output FILE.');
  if (!output || isSpecial(output)) {
    await cli.emit(text);
    return 0;
  }
  const file = await openOrStart(relative(cli.cwd, output), cli);
  const change = { file, text: into(file) };
  const result = parseEnv(change.text);
  const detector = createDetector({ rules: configWith({}, cli).rules });
  refuseSecretsInExample(result, cli);
  const [before, after] = [valuesOf(file), valuesOf(result)];
  const plan = {
    change,
    preview: previewChange(change, createSecrecy(detector, [file, result])),
    added: [...after.keys()].filter((key) => !before.has(key)),
    ask:
      !flags.backup &&
      (file.problems.length > 0 || [...before].some(([key, value]) => value && after.get(key) !== value)),
  };
  return cli.exitCode({ complete: true, failing: !(await carryOut(plan, flags, reportingToStdout(cli))) });
}
