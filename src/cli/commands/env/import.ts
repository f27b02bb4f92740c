import type { Command } from 'commander';
import { diffEnv, takeChanges } from '../../../env/diff/compare.js';
import type { EnvFile } from '../../../env/file.js';
import { importEnv } from '../../../env/import/index.js';
import { MANAGERS, type ManagerName } from '../../../env/import/managers.js';
import { parseEnv } from '../../../env/parse.js';
import { UserError } from '../../../errors.js';
import { defineCommand, type Finish } from '../../define-command.js';
import { emitEnv } from './emit.js';
import { oneOf } from './flags.js';
import { addWriteFlags, type WriteFlags } from './write.js';

export function registerImport(env: Command, finish: Finish): void {
  defineCommand<WriteFlags & { from: ManagerName }>(env, finish, {
    usage: 'import',
    description: "Turn a secret manager's JSON on stdin into .env lines; with --output, update that file",
    formats: ['text'],
    examples: [
      'env import --from vault --output .env < vault.json',
      'env import --from doppler < doppler.json | cleanfork env diff .env -',
    ],
    output: { env: 'result' },
    options: (command) =>
      addWriteFlags(command).addOption(
        oneOf('--from <manager>', 'whose JSON it is', Object.keys(MANAGERS)).makeOptionMandatory(),
      ),
    run: async (_args, flags, cli) => {
      if (cli.interactive) throw new UserError(`Nothing was piped in. Pipe in "${MANAGERS[flags.from].command}".`);
      const text = importEnv(await cli.readStdin(), flags.from);
      return emitEnv(text, (file) => update(file, text), flags, cli);
    },
  });
}

/** The manager's values win; the file's other keys and its comments stay. */
function update(file: EnvFile, text: string): string {
  const imported = parseEnv(text);
  return takeChanges(file, imported, { ...diffEnv(file, imported, { ignores: () => false }), extra: [] }).text;
}
