import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UserError } from '../errors.js';
import type { ScanResult } from '../findings/types.js';
import { type Change, stagedChanges } from '../git/changes.js';
import type { GitOptions } from '../git/environment.js';
import { gitTextSync } from '../git/run-light.js';
import { publish } from '../report/publish.js';
import { scanAdded } from '../scan/added.js';
import { prepareScan } from '../scan/context.js';
import type { ScanOptions } from '../scan/options.js';
import { scanMessage } from '../scan/scan-message.js';
import { readMessage } from './message.js';
import { HOOKS, type HookName } from './names.js';

export interface HookResult extends ScanResult {
  hook: HookName;
  /** What `env check` objects to, where the config asks for it. */
  envErrors?: string[];
  /** In a blocked push, the commits without a parent, which a rebase must name in another way. */
  firstCommits?: string[];
  /** With findings, what to type to run cleanfork. */
  command?: string;
}

export interface HookOptions extends Pick<ScanOptions, 'config' | 'reveal'> {
  cwd: string;
  /** What git wrote to the hook's standard input. */
  readInput: () => string;
  /** What the commit changes, where the hook's script has asked git already. */
  readStaged?: () => Change[] | undefined;
}

/** Judges what git is about to commit or push. `args` are those that git gave the hook. */
export async function runHook(name: string, args: readonly string[], options: HookOptions): Promise<HookResult> {
  const hook = HOOKS.find((known) => known === name);
  if (!hook) throw new UserError(`"${name}" is not one of cleanfork's hooks. Use one of: ${HOOKS.join(', ')}.`);
  // Without them nothing would be checked, and the hook would pass.
  if (!args[0] && (hook === 'commit-msg' || hook === 'pre-push'))
    throw new UserError(`The ${hook} hook needs the arguments that git gives it. Pass them on with "$@".`);
  const { cwd } = options;
  // git starts a hook in the top folder, which saves asking for it.
  const root = existsSync(join(cwd, '.git'))
    ? cwd
    : resolve(cwd, gitTextSync(['rev-parse', '--show-cdup'], { cwd, inheritRepository: true }));
  const git: GitOptions = { cwd: root, inheritRepository: true };

  const result =
    hook === 'pre-push'
      ? await (await import('./push.js')).scanPush(args, options, git)
      : await scanCommit(hook, args, options, git);
  const command = result.findings.length > 0 ? (await import('./own-command.js')).ownCommand(root) : undefined;
  return { ...result, hook, command };
}

async function scanCommit(
  hook: HookName,
  args: readonly string[],
  { cwd, config, reveal, readStaged }: HookOptions,
  git: GitOptions,
): Promise<Omit<HookResult, 'hook'>> {
  const [first = ''] = args;
  const context = await prepareScan({ cwd, config }, git.cwd);
  if (hook === 'commit-msg')
    await scanMessage(context, readMessage(resolve(cwd, first), git), { path: '', where: 'commit-message' });
  else {
    const staged = readStaged?.() ?? stagedChanges(git);
    const named =
      hook === 'pre-commit' && first ? (await import('./named-files.js')).namedFiles(args, staged, git) : [];
    await scanAdded(context, [{ changes: [...staged, ...named] }], git);
  }
  const result = publish(await context.collector.finish(), { reveal, detector: context.detector });
  if (hook !== 'pre-commit' || !context.config.hooks.envCheck) return result;
  return {
    ...result,
    envErrors: await (await import('../env/hook-check.js')).checkEnvForHook(git.cwd, context.config),
  };
}
