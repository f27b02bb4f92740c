import type { Command } from 'commander';
import { createDetector } from '../../../detect/detector.js';
import { draftContract } from '../../../env/schema/draft.js';
import { toJson } from '../../../report/json.js';
import { writeAtomic } from '../../../text/write.js';
import { defineCommand, type Finish } from '../../define-command.js';
import { isSpecial, openSource, usualEnv } from './files.js';
import { configWith } from './flags.js';

export function registerSchema(env: Command, finish: Finish): void {
  defineCommand<{ env?: string }>(env, finish, {
    usage: 'schema',
    description: 'Draft a contract from .env, for "env check --schema"',
    formats: ['json'],
    examples: ['env schema --output env.schema.json', 'env schema --env .env.production'],
    output: { env: 'never' },
    options: (command) =>
      command.option('--env <file>', 'the file to describe; "-" is stdin (default: .env, or else .env.local)'),
    run: async (_args, flags, cli) => {
      const file = await openSource(flags.env ?? usualEnv(cli), cli);
      const text = `${toJson(draftContract(file, createDetector({ rules: configWith({}, cli).rules })))}\n`;
      // A contract is meant to be committed, so it gets no private mode and no warning about git.
      await (cli.output && !isSpecial(cli.output) ? writeAtomic(cli.output, text) : cli.emit(text));
      return 0;
    },
  });
}
