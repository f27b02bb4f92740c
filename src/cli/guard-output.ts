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

interface Call {
  cwd: string;
  args: readonly string[];
  flags: Record<string, unknown>;
  /** The command sees to .env files itself. */
  mayReplaceEnv: boolean;
}

/** Stops a command, before it does anything, whose `--output` would replace a file that the user cannot do without. */
export function guardOutput(output: string, call: Call): void {
  const what = whatIsAt(output, call);
  if (what) throw new UserError(`--output would replace ${basename(output)}, which is ${what}. Name another file.`);
}

function whatIsAt(output: string, { cwd, args, flags, mayReplaceEnv }: Call): string | undefined {
  const isAmong = (names: readonly unknown[]): boolean =>
    names.flat().some((name) => typeof name === 'string' && name !== '-' && isSameFile(resolve(cwd, name), output));
  const isGiven = (keys: readonly string[]): boolean => isAmong(keys.map((key) => flags[key]));
  const stats = attempt(() => statSync(output));
  if (stats && !stats.isFile()) return undefined;
  if (isGiven(WRITTEN)) return 'also written by another flag';
  if (!stats || attempt(() => holdsReport(output))) return undefined;

  const names = namesOf(output);
  if (!mayReplaceEnv && names.some(isEnvFile)) return 'a .env file';
  if (isGiven(READ) || (!mayReplaceEnv && (isGiven(READ_AS_ENV) || isAmong(args)))) return 'an input of this command';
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
