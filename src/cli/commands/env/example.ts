import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type { Command } from 'commander';
import { createDetector } from '../../../detect/detector.js';
import { isEnvExample } from '../../../detect/files/env-names.js';
import { appendLines } from '../../../env/edit.js';
import { isRealEnv } from '../../../env/file.js';
import { parseEnv } from '../../../env/parse.js';
import { previewChange } from '../../../env/preview.js';
import { readContract } from '../../../env/schema/contract.js';
import { exampleFromContract } from '../../../env/schema/example.js';
import { createSecrecy } from '../../../env/secrecy.js';
import { addToExample, entriesMissingFrom } from '../../../env/sync.js';
import { UserError } from '../../../errors.js';
import { lineEndingOf } from '../../../text/lines.js';
import { isSameFile } from '../../../text/links.js';
import { defineCommand, type ExitCode, type Finish } from '../../define-command.js';
import type { Invocation } from '../../invocation.js';
import { exampleName, openOrStart, openSource, usualEnv } from './files.js';
import { addPlaceholder, configWith } from './flags.js';
import { addWriteFlags, carryOut, noteDroppedComments, reportingToStdout, type WriteFlags } from './write.js';

interface ExampleFlags extends WriteFlags {
  env?: string;
  schema?: string;
  output?: string;
  placeholder?: string[];
}

export function registerExample(env: Command, finish: Finish): void {
  defineCommand<ExampleFlags>(env, finish, {
    usage: 'example',
    description: 'Write .env.example anew, from .env or from a contract; "--output -" prints it',
    examples: ['env example', 'env example --schema env.schema.json --yes', 'env example --output -'],
    output: { env: 'result' },
    options: (command) =>
      addWriteFlags(addPlaceholder(command))
        .option('--env <file>', 'the file with real values (default: .env, or else .env.local)')
        .option('--schema <file>', 'write it from this contract'),
    run,
  });
}

async function run(_args: string[], flags: ExampleFlags, cli: Invocation): Promise<ExitCode> {
  const config = configWith(flags, cli);
  const { placeholders = {}, schema: usual } = config.env;
  const detector = createDetector({ rules: config.rules });
  const schema = flags.schema ?? (!flags.env && usual && existsSync(resolve(cli.cwd, usual)) ? usual : undefined);
  const source = flags.env ?? usualEnv(cli);
  const file = await openOrStart(cli.output ? relative(cli.cwd, cli.output) : exampleName(source, cli), cli);
  const isSource = !isEnvExample(source) && isSameFile(file.path, resolve(cli.cwd, source));
  if (flags.output !== '-' && file.entries.length > 0 && (isSource || isRealEnv(file.path))) {
    const remedy = isEnvExample(file.path) ? 'It is a link: remove it first.' : 'Add to it with "env sync --reverse".';
    throw new UserError(`${file.name} holds real values, which would be lost. ${remedy}`);
  }
  const env = schema ? undefined : await openSource(source, cli);
  const secrecy = createSecrecy(detector, env ? [env] : []);

  let text = '';
  if (schema) {
    const lines = exampleFromContract(readContract(resolve(cli.cwd, schema)), detector);
    text = appendLines('', lines, lineEndingOf(file.text));
  } else if (env) {
    const empty = { ...file, ...parseEnv('') };
    const keys = entriesMissingFrom(empty, env).map(({ key }) => key);
    const planned = addToExample(empty, env, keys, { secrecy, placeholders });
    noteDroppedComments(env.name, planned.droppedComments, cli);
    text = planned.text;
  }
  if (flags.output === '-') {
    await cli.emit(text);
    return 0;
  }
  const change = { file, text };
  const added = entriesMissingFrom(file, parseEnv(text)).map(({ key }) => key);
  const preview = previewChange(change, secrecy, Object.values(placeholders));
  const ask = file.text.trim() !== '' && !flags.backup;
  const done = await carryOut({ change, preview, added, ask }, flags, reportingToStdout(cli));
  return cli.exitCode({ complete: true, failing: !done });
}
