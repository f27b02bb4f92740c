import type { Command } from 'commander';
import { type ConvertOptions, chosenValues, convertEnv, findTarget, TARGET_IDS } from '../../../env/convert/index.js';
import { TRANSFORMS } from '../../../env/convert/keys.js';
import { loadedValues, valuesOf } from '../../../env/document.js';
import type { EnvFile } from '../../../env/file.js';
import { UserError } from '../../../errors.js';
import { looksWestern, toWindows1252 } from '../../../text/code-page.js';
import { defineCommand, type Finish } from '../../define-command.js';
import { openSource, usualEnv } from './files.js';
import { listed, oneOf } from './flags.js';
import { refuseSecretsInExample } from './guard-example.js';

export function registerConvert(env: Command, finish: Finish): void {
  defineCommand<ConvertOptions & { to: string; env?: string }>(env, finish, {
    usage: 'convert',
    description: 'Print .env in another format, or as a script for a service. The result holds real values',
    examples: [
      'env convert --to json',
      'env convert --to k8s --name api --env .env.production',
      "env convert --to terraform --include 'DB_*' --transform lowercase",
    ],
    // An earlier result may be named `prod.env`. The file that is converted has a guard of its own.
    output: { env: 'result' },
    options: (command) =>
      command
        .requiredOption('--to <format>', TARGET_IDS.join(', '))
        .option('--env <file>', 'the file to convert; "-" is stdin (default: .env, or else .env.local)')
        .option('--include <globs>', 'only these keys', listed)
        .option('--exclude <globs>', 'not these keys', listed)
        .option('--prefix <text>', 'put this before each key')
        .addOption(oneOf('--transform <case>', 'change the case of each key', Object.keys(TRANSFORMS)))
        .option('--base64', 'encode each value')
        .option('--name <name>', 'the Secret, path, vault, project, repository, app, environment or service')
        .option('--namespace <name>', 'the namespace of a Kubernetes Secret'),
    run: async (_args, flags, cli) => {
      const target = findTarget(flags.to);
      if (cli.format === 'json' && target.id !== 'json')
        throw new UserError('For JSON, use --to json and not --format.');
      const file = await openSource(flags.env ?? usualEnv(cli), cli);
      refuseGarbled(file);
      const values = (target.verbatim ? loadedValues : valuesOf)(file);
      const entries = chosenValues(values, flags).map(([key, value]) => ({ key, value }));
      refuseSecretsInExample({ entries, text: entries.map(({ key, value }) => `${key}=${value}\n`).join('') }, cli);
      const { text, warnings } = convertEnv(values, target, flags);
      for (const warning of warnings) cli.warn(warning);
      await cli.emit(text);
      return 0;
    },
  });
}

/** A value that was read in the wrong code page would reach its target as another value. */
function refuseGarbled({ name, format, entries }: EnvFile): void {
  const garbled = format.charset === 'latin1' && entries.find(({ value }) => !looksWestern(toWindows1252(value)));
  if (!garbled) return;
  throw new UserError(`${name}:${garbled.line}: ${garbled.key} is in an unknown code page. Save the file as UTF-8.`);
}
