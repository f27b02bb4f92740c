import type { Command } from 'commander';
import { addKeys, entriesMissingFrom } from '../../../env/sync.js';
import { UserError } from '../../../errors.js';
import { defineCommand, type Finish } from '../../define-command.js';
import { emitEnv } from './emit.js';
import { openEnv } from './files.js';
import { addWriteFlags, type WriteFlags } from './write.js';

export function registerMerge(env: Command, finish: Finish): void {
  defineCommand<WriteFlags>(env, finish, {
    usage: 'merge <a> <b>',
    description: 'Unite two files; the values of the first win. The result holds real values',
    formats: ['text'],
    examples: ['env merge .env.local .env', 'env merge .env .env.example --output .env --backup'],
    output: { env: 'result' },
    options: addWriteFlags,
    run: async ([first = '', second = ''], flags, cli) => {
      if (first === '-' && second === '-')
        throw new UserError('Standard input can be read once. Name a file for one side.');
      const [a, b] = [await openEnv(first, cli), await openEnv(second, cli)];
      const keys = entriesMissingFrom(a, b).map(({ key }) => key);
      const { text } = addKeys(a, b, keys);
      return emitEnv(text, () => text, flags, cli);
    },
  });
}
