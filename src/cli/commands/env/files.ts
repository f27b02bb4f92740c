import { existsSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { breaksValue, describeDuplicate, describeProblem, findDuplicates } from '../../../env/faults.js';
import { type EnvFile, envFileOf, readEnvFile } from '../../../env/file.js';
import { findExample } from '../../../env/find-example.js';
import { UserError } from '../../../errors.js';
import { isSameFile } from '../../../text/links.js';
import type { Invocation } from '../../invocation.js';

/** The file that a command takes when none is named. Next.js and Vite projects often have only the second. */
export function usualEnv({ cwd }: Invocation): string {
  return (
    ['.env', '.env.local'].find((name) => existsSync(resolve(cwd, name)) && !isFolder(resolve(cwd, name))) ?? '.env'
  );
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** Reads a file that the user named; `-` is standard input. It stops at a broken value, and warns of lesser faults. */
export async function openEnv(name: string, cli: Invocation): Promise<EnvFile> {
  const path = resolve(cli.cwd, name);
  const file = name === '-' ? envFileOf(await cli.readStdin(), path, 'stdin') : await readEnvFile(path, name);
  const broken = file.problems.find(breaksValue);
  if (broken) throw new UserError(`${file.name}:${broken.line}: ${describeProblem(broken)} Mend that and try again.`);
  for (const problem of file.problems) cli.warn(`${file.name}:${problem.line}: ${describeProblem(problem)}`);
  for (const duplicate of findDuplicates(file)) {
    cli.warn(`${file.name}:${duplicate.entry.line}: ${describeDuplicate(duplicate)} The last value counts.`);
  }
  if (file.format.charset === 'latin1') cli.warn(`${file.name} is not UTF-8, so it was read as Windows-1252.`);
  return file;
}

/** As `openEnv`, for a file that is about to be written: one that does not exist is empty. */
export async function openOrStart(name: string, cli: Invocation): Promise<EnvFile> {
  if (name === '-') throw new UserError('Standard input cannot be written to. Name a file instead of "-".');
  const path = resolve(cli.cwd, name);
  if (isSpecial(path)) throw new UserError(`${name} is not a regular file, so it cannot be edited. Name another.`);
  return existsSync(path) ? openEnv(name, cli) : envFileOf(Buffer.alloc(0), path, name);
}

/** A device or a pipe, such as /dev/stdout, which can be written to but not read or replaced. */
export function isSpecial(path: string): boolean {
  return existsSync(path) && !statSync(path).isFile();
}

/** The name of the example that goes with a .env file, whether it exists or not. */
export function exampleName(envName: string, cli: Invocation): string {
  const path = resolve(cli.cwd, envName);
  return existsSync(dirname(path)) ? relative(cli.cwd, findExample(path)) : '.env.example';
}

/** As `openEnv`, for a command whose result is no .env file and so must not take its place. */
export async function openSource(name: string, cli: Invocation): Promise<EnvFile> {
  const file = await openEnv(name, cli);
  if (cli.output && !isSpecial(cli.output) && isSameFile(cli.output, file.path))
    throw new UserError(`--output would replace ${file.name} itself. Name another file.`);
  return file;
}
