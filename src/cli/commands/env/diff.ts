import type { Command } from 'commander';
import { createDetector } from '../../../detect/detector.js';
import { diffEnv, type EnvDiff, type KeyChanges, takeChanges } from '../../../env/diff/compare.js';
import { type DiffView, diffDocument, diffPatch, diffTable, diffText } from '../../../env/diff/render.js';
import { previewChange } from '../../../env/preview.js';
import { createSecrecy } from '../../../env/secrecy.js';
import { UserError } from '../../../errors.js';
import { maskValue } from '../../../text/masked.js';
import { defineCommand, type ExitCode, type Finish } from '../../define-command.js';
import type { Invocation } from '../../invocation.js';
import { askYesNo } from '../../prompts.js';
import { exampleName, openEnv, usualEnv } from './files.js';
import { addIgnoreKeys, configWith } from './flags.js';
import { addWriteFlags, carryOut, type WriteFlags } from './write.js';

interface DiffFlags extends WriteFlags {
  reverse?: boolean;
  keysOnly?: boolean;
  stats?: boolean;
  showValues?: boolean;
  interactive?: boolean;
  ignoreKeys?: string[];
}

const RENDERERS: Record<string, (diff: EnvDiff, view: DiffView) => string> = { table: diffTable, patch: diffPatch };

export function registerDiff(env: Command, finish: Finish): void {
  defineCommand<DiffFlags>(env, finish, {
    usage: 'diff [a] [b]',
    description: 'Compare two files by key; the default is .env and its example, and "-" is stdin',
    formats: ['text', 'table', 'json', 'patch'],
    examples: ['env diff', 'env diff .env.staging .env.production --keys-only --stats', 'env diff .env new.env -i'],
    output: { env: 'never' },
    options: (command) =>
      addWriteFlags(addIgnoreKeys(command))
        .option('--reverse', 'swap the two files')
        .option('--keys-only', 'compare no values')
        .option('--stats', 'add counts and the similarity of the key sets')
        .option('--show-values', 'show the values that are harmless')
        .option('-i, --interactive', 'take the changes of B into A, one by one'),
    run,
  });
}

async function run(names: string[], flags: DiffFlags, cli: Invocation): Promise<ExitCode> {
  const [first = usualEnv(cli), second] = names;
  const given = [first, second ?? exampleName(first, cli)];
  const [nameA = '', nameB = ''] = flags.reverse ? given.reverse() : given;
  if (nameA === '-' && (nameB === '-' || flags.interactive)) {
    throw new UserError('Standard input can be read once, and not written to. Name a file as A.');
  }
  const config = configWith(flags, cli);
  const [a, b] = [await openEnv(nameA, cli), await openEnv(nameB, cli)];
  const diff = diffEnv(a, b, { keysOnly: flags.keysOnly, ignores: config.ignores });
  const secrecy = createSecrecy(createDetector({ rules: config.rules }), [a, b]);
  const shows = (key: string, value: string): boolean =>
    cli.reveal || value === '' || (flags.showValues === true && secrecy.isSafe(key, value));
  const view: DiffView = {
    names: { a: a.name, b: b.name },
    show: (key, value) => (shows(key, value) ? value : maskValue(value)),
    keysOnly: flags.keysOnly === true,
    stats: flags.stats === true,
    style: cli.style,
  };

  if (flags.interactive) {
    const taken = await choose(diff, view, cli);
    const change = takeChanges(a, b, taken);
    const plan = { change, preview: previewChange(change, secrecy), added: taken.missing, ask: false };
    const done = await carryOut(plan, flags, cli);
    return cli.exitCode({ complete: true, failing: !done || countOf(taken) < countOf(diff) });
  }
  const failing = countOf(diff) > 0;
  const render = RENDERERS[cli.format] ?? diffText;
  await cli.emitResult(diffDocument(diff, view), () => (cli.quiet && !failing ? '' : render(diff, view)));
  return cli.exitCode({ complete: true, failing });
}

async function choose(diff: EnvDiff, { names, show }: DiffView, cli: Invocation): Promise<KeyChanges> {
  if (cli.yes) return diff;
  if (!cli.interactive) throw new UserError('--interactive needs a terminal. Add --yes to take every change.');
  const shown = (values: Map<string, string>, key: string): string => show(key, values.get(key) ?? '') || '(empty)';
  const agreed = async (keys: string[], question: (key: string) => string): Promise<string[]> => {
    const taken: string[] = [];
    for (const key of keys) if (await askYesNo(question(key))) taken.push(key);
    return taken;
  };
  return {
    missing: await agreed(diff.missing, (key) => `Add ${key}=${shown(diff.b, key)} to ${names.a}?`),
    extra: await agreed(diff.extra, (key) => `Remove ${key} from ${names.a}?`),
    different: await agreed(
      diff.different,
      (key) => `Change ${key} from ${shown(diff.a, key)} to ${shown(diff.b, key)}?`,
    ),
  };
}

function countOf({ missing, extra, different }: KeyChanges): number {
  return missing.length + extra.length + different.length;
}
