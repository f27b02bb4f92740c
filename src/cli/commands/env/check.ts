import { resolve } from 'node:path';
import type { Command } from 'commander';
import { ENV_CHECKS } from '../../../config/env-section.js';
import { planFixes } from '../../../env/check/fix.js';
import { type CheckOptions, type Inspection, inspect } from '../../../env/check/index.js';
import type { CheckId } from '../../../env/check/issue.js';
import { inspectEnvironment } from '../../../env/check/process-env.js';
import { renderCheck } from '../../../env/check/render.js';
import { type CheckResult, checkResult, type EnvFinding } from '../../../env/check/result.js';
import { splitTarget } from '../../../env/check/select.js';
import { UserError } from '../../../errors.js';
import { findRepository } from '../../../git/locate.js';
import { renderJunit } from '../../../report/junit.js';
import { nearest } from '../../../text/nearest.js';
import { isInside } from '../../../text/paths.js';
import { defineCommand, type ExitCode, type Finish } from '../../define-command.js';
import type { Invocation } from '../../invocation.js';
import { addIgnoreKeys, configWith, listed } from './flags.js';

interface CheckFlags {
  strict?: boolean;
  fix?: boolean;
  dryRun?: boolean;
  schema?: string;
  example?: string;
  processEnv?: boolean;
  disable?: string[];
  ignoreKeys?: string[];
}

export function registerCheck(env: Command, finish: Finish): void {
  defineCommand<CheckFlags>(env, finish, {
    usage: 'check [paths...]',
    description: 'Check .env files against their examples, git and the code; paths are files, folders or globs',
    formats: ['text', 'json', 'junit'],
    examples: [
      'env check',
      'env check apps packages --strict --disable unused,permissions',
      'env check --fix --dry-run',
      'env check --process-env --schema env.schema.json',
    ],
    output: { env: 'never' },
    options: (command) =>
      addIgnoreKeys(command)
        .option('--strict', 'warnings fail too')
        .option('--fix', 'mend what is safe to mend')
        .option('--dry-run', 'with --fix: only list the mends')
        .option('--schema <file>', 'enforce this contract')
        .option('--example <file>', 'compare with this example, and not the one beside each file')
        .option('--process-env', 'check the live environment instead of files')
        .option('--disable <checks>', `switch off any of: ${ENV_CHECKS.join(', ')}`, listed),
    run,
  });
}

async function run(paths: string[], flags: CheckFlags, cli: Invocation): Promise<ExitCode> {
  if (flags.processEnv && (flags.fix || paths.length > 0)) {
    throw new UserError('--process-env reads no .env file, so it takes no path and no --fix. Leave one side out.');
  }
  const targets = paths.length > 0 ? paths : ['.'];
  const options = await optionsFor(targets, flags, cli);
  let inspection = flags.processEnv ? await inspectEnvironment(cli.env, options) : await inspect(targets, options);
  if (flags.fix && (await fix(inspection, options, flags, cli))) inspection = await inspect(targets, options);
  const result = await checkResult(inspection, { ...options, reveal: cli.reveal });
  await print(result, flags.processEnv === true, cli);
  return cli.exitCode({ complete: result.complete, failing: result.findings.some(({ blocking }) => blocking) });
}

async function optionsFor(targets: string[], flags: CheckFlags, cli: Invocation): Promise<CheckOptions> {
  const { cwd } = cli;
  const { top } = splitTarget(targets[0] ?? '.', cwd);
  // A container that checks its environment at start often has no git.
  const repository = flags.processEnv ? undefined : findRepository(top);
  const config = configWith(flags, cli, top);
  const disable = [...(config.env.disable ?? []), ...(flags.disable ?? []).map(checkNamed)];
  return {
    cwd,
    root: repository?.root ?? (isInside(cwd, top) ? cwd : top),
    config: { ...config, env: { ...config.env, disable, strict: flags.strict ?? config.env.strict } },
    schema: flags.schema && resolve(cwd, flags.schema),
    example: flags.example && resolve(cwd, flags.example),
  };
}

function checkNamed(name: string): CheckId {
  const check = ENV_CHECKS.find((id) => id === name);
  if (!check) throw new UserError(`There is no check "${name}". Did you mean "${nearest(name, ENV_CHECKS)}"?`);
  return check;
}

/** Gives whether anything changed. */
async function fix(found: Inspection, { config }: CheckOptions, flags: CheckFlags, cli: Invocation): Promise<boolean> {
  const fixes = planFixes(found, config);
  for (const { description, apply } of fixes) {
    if (!flags.dryRun) await apply();
    cli.note(`${flags.dryRun ? 'would fix' : 'fixed'}: ${description}`);
  }
  return fixes.length > 0 && !flags.dryRun;
}

async function print(result: CheckResult, live: boolean, cli: Invocation): Promise<void> {
  if (cli.format === 'junit') {
    // A test report has room for one line about a finding, and the message says more than the key.
    const findings = result.findings.map((finding) => ({ ...finding, preview: finding.message, value: undefined }));
    return cli.emit(renderJunit({ ...result, findings }, (finding) => (finding as EnvFinding).blocking));
  }
  const silent = cli.quiet && result.complete && !result.findings.some(({ blocking }) => blocking);
  return cli.emitResult(result, () => (silent ? '' : renderCheck(result, cli.style, live)));
}
