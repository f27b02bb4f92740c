import type { Command } from 'commander';
import { NAMING_POLICIES } from '../../../config/env-section.js';
import { createDetector } from '../../../detect/detector.js';
import { isPlaceholder } from '../../../detect/judge/index.js';
import type { Detector } from '../../../detect/types.js';
import { describeBadName } from '../../../env/check/lines.js';
import type { EnvEntry } from '../../../env/document.js';
import type { EnvChange, EnvFile } from '../../../env/file.js';
import { isUpperSnake } from '../../../env/key-words.js';
import { previewChange } from '../../../env/preview.js';
import { createSecrecy, isSensitive } from '../../../env/secrecy.js';
import { addKeys, addToExample, entriesMissingFrom } from '../../../env/sync.js';
import { UserError } from '../../../errors.js';
import { defineCommand, type ExitCode, type Finish } from '../../define-command.js';
import type { Invocation } from '../../invocation.js';
import { askText } from '../../prompts.js';
import { exampleName, openEnv, openOrStart, usualEnv } from './files.js';
import { addIgnoreKeys, addPlaceholder, configWith, oneOf } from './flags.js';
import { addWriteFlags, carryOut, noteDroppedComments, type WriteFlags } from './write.js';

interface SyncFlags extends WriteFlags {
  env?: string;
  example?: string;
  reverse?: boolean;
  namingPolicy?: (typeof NAMING_POLICIES)[number];
  placeholder?: string[];
  ignoreKeys?: string[];
}

export function registerSync(env: Command, finish: Finish): void {
  defineCommand<SyncFlags>(env, finish, {
    usage: 'sync',
    description: 'Add the keys of .env to its example, with placeholders',
    examples: ['env sync --dry-run', "env sync --yes --placeholder '*_TOKEN=ask-ops'", 'env sync --reverse'],
    output: { env: 'never', hint: 'To name the files to sync, use --env and --example.' },
    options: (command) =>
      addWriteFlags(addPlaceholder(addIgnoreKeys(command)))
        .option('--env <file>', 'the file with real values (default: .env, or else .env.local)')
        .option('--example <file>', 'the example; by default the one beside it')
        .option('--reverse', 'fill .env from the example, asking for values on a terminal')
        .addOption(oneOf('--naming-policy <policy>', 'for new keys that are not UPPER_SNAKE_CASE', NAMING_POLICIES)),
    run,
  });
}

async function run(_args: string[], flags: SyncFlags, cli: Invocation): Promise<ExitCode> {
  const { env = usualEnv(cli) } = flags;
  const config = configWith(flags, cli);
  const { placeholders = {} } = config.env;
  const example = flags.example ?? exampleName(env, cli);
  const source = await openEnv(flags.reverse ? example : env, cli);
  const target = await openOrStart(flags.reverse ? env : example, cli);
  const entries = entriesMissingFrom(target, source).filter(({ key }) => !config.ignores(key));
  const added = entries.map(({ key }) => key);
  applyNamingPolicy(source, entries, flags.namingPolicy ?? config.env.namingPolicy ?? 'warn', cli);

  const detector = createDetector({ rules: config.rules });
  const secrecy = createSecrecy(detector, [flags.reverse ? target : source]);
  let change: EnvChange;
  if (flags.reverse) {
    const answers = cli.interactive && !cli.yes && !flags.dryRun ? await askValues(entries, detector) : undefined;
    change = addKeys(target, source, added, { value: ({ key }) => answers?.get(key) });
  } else {
    const { droppedComments, ...planned } = addToExample(target, source, added, { secrecy, placeholders });
    noteDroppedComments(source.name, droppedComments, cli);
    change = planned;
  }
  const preview = previewChange(change, secrecy, Object.values(placeholders));
  const done = await carryOut({ change, preview, added, ask: true }, flags, cli);
  return cli.exitCode({ complete: true, failing: !done });
}

function applyNamingPolicy(source: EnvFile, entries: EnvEntry[], policy: string, cli: Invocation): void {
  const faults = entries
    .filter(({ key }) => policy !== 'ignore' && !isUpperSnake(key))
    .map(({ key, line }) => `${source.name}:${line}: ${describeBadName(key)}`);
  if (policy === 'error' && faults.length > 0) {
    throw new UserError(`${faults.join('\n')}\nNothing was changed. Rename it, or use --naming-policy warn.`);
  }
  for (const fault of faults) cli.warn(fault);
}

/** An empty answer keeps what the example has. */
async function askValues(entries: readonly EnvEntry[], detector: Detector): Promise<Map<string, string>> {
  const answers = new Map<string, string>();
  for (const { key, value } of entries) {
    const hidden = isSensitive(key, value, detector);
    const initial = hidden || isPlaceholder(value) ? undefined : value;
    const answer = await askText(initial ? key : `${key} (enter keeps the example's)`, { hidden, initial });
    if (answer !== '' && answer !== value) answers.set(key, answer);
  }
  return answers;
}
