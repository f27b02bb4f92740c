import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { loadConfig } from '../config/load.js';
import { findConfigFile } from '../config/locate.js';
import { BASELINE_NAME, CONFIG_NAME } from '../config/types.js';
import { loadUserConfig } from '../config/user.js';
import { userConfigPath } from '../config/user-folders.js';
import { isEnvFile } from '../detect/files/env-names.js';
import { UserError } from '../errors.js';
import { isSameFile, namesOf } from '../text/links.js';
import { holdsReport } from './earlier-report.js';

/** The flags of any command that name a file, by commander's keys. */
const READ = ['config', 'valuesFile', 'valuesFromEnv', 'repos', 'baseline', 'replaceText', 'mailmap', 'schema'];
const READ_AS_ENV = ['env', 'example'];
const WRITTEN = ['saveBaseline', 'valuesOut'];
const INPUT = 'an input of this command';

/** How a command's `--output` differs from the usual. */
export interface OutputRules {
  /** `result`: it may take the place of a .env file, which the command sees to. `never`: not even of an absent one. */
  env?: 'result' | 'never';
  /** The arguments are searched, so none of them is written, though it holds an earlier result. */
  searchesArguments?: boolean;
  /** What the user may have meant. */
  hint?: string;
}

interface Call extends OutputRules {
  cwd: string;
  args: readonly string[];
  flags: Record<string, unknown>;
}

/** Stops a command, before it does anything, that would write over a file that the user cannot do without. */
export function guardOutput(output: string | undefined, call: Call): void {
  const { cwd, flags, hint } = call;
  const refuse = (flag: string, path: string, what: string | undefined): void => {
    const advice = `Name another file.${hint ? ` ${hint}` : ''}`;
    if (what) throw new UserError(`${flag} would replace ${basename(path)}, which is ${what}. ${advice}`);
  };
  if (output) refuse('--output', output, whatIsAt(output, call) ?? whatIsNamed(output, call));
  const baseline = typeof flags.saveBaseline === 'string' && resolve(cwd, flags.saveBaseline);
  if (baseline) refuse('--save-baseline', baseline, whatIsNamed(baseline, call));
}

/** What a path is by its name alone, whatever is there. */
function whatIsNamed(path: string, { cwd, args, env, searchesArguments }: Call): string | undefined {
  if (env === 'never' && namesOf(path).some(isEnvFile)) return 'the name of a .env file';
  return searchesArguments && args.some((name) => resolve(cwd, name) === path) ? INPUT : undefined;
}

function whatIsAt(output: string, { cwd, args, flags, env }: Call): string | undefined {
  const mayReplaceEnv = env === 'result';
  const isAmong = (names: readonly unknown[]): boolean =>
    names.flat().some((name) => typeof name === 'string' && name !== '-' && isSameFile(resolve(cwd, name), output));
  const isGiven = (keys: readonly string[]): boolean => isAmong(keys.map((key) => flags[key]));
  const stats = attempt(() => statSync(output));
  if (stats && !stats.isFile()) return undefined;
  if (isGiven(WRITTEN)) return 'also written by another flag';
  if (!stats || attempt(() => holdsReport(output))) return undefined;

  const names = namesOf(output);
  if (!mayReplaceEnv && names.some(isEnvFile)) return 'a .env file';
  if (isGiven(READ) || (!mayReplaceEnv && (isGiven(READ_AS_ENV) || isAmong(args)))) return INPUT;
  const configs = [flags.config, ...[cwd, ...args].map((dir) => findConfigFile(resolve(cwd, dir)))];
  const isOwn = names.some((name) => [CONFIG_NAME, BASELINE_NAME].includes(basename(name)));
  return isOwn || isAmong(settingsFiles(configs, cwd)) ? 'a config, or a file that one uses' : undefined;
}

function settingsFiles(configs: readonly unknown[], cwd: string): unknown[] {
  const { values } = attempt(loadUserConfig) ?? {};
  const used = [...new Set(configs)].flatMap((file) => {
    const config = typeof file === 'string' ? attempt(() => loadConfig({ file: resolve(cwd, file) })) : undefined;
    return [file, config?.files, config?.baseline, config?.internal.inventory];
  });
  return [userConfigPath(), values?.files, values?.fromEnv, ...used];
}

/** A fault in a file is for the command that needs it to report. */
function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
