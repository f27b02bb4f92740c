import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathMatcher } from '../../config/globs.js';
import { UserError } from '../../errors.js';
import { refuseIfHidden } from '../../system-error.js';
import { byFolder, envFilesBelow, envFilesIn, pathFrom, type Walk } from '../walk.js';

/** The .env files of one folder, and those among them that were asked for. */
export interface Selection {
  paths: Set<string>;
  asked: Set<string>;
}

/** Turns files, folders and globs into the folders that hold .env files. */
export async function selectFiles(
  targets: readonly string[],
  cwd: string,
  walk: Walk,
): Promise<Map<string, Selection>> {
  const found: string[][] = [];
  const bare: [string, string[]][] = [];
  for (const target of targets) {
    found.push(await expand(target, cwd, walk));
    // Code that reads variables needs an example all the more where there is no .env file at all.
    if (found.at(-1)?.length === 0) bare.push([splitTarget(target, cwd).top, []]);
  }
  const folders = [...bare, ...byFolder(found.flat())];
  return new Map(
    folders.map(([folder, asked]) => [
      folder,
      { paths: new Set([...envFilesIn(folder), ...asked]), asked: new Set(asked) },
    ]),
  );
}

/** The real path of the folder that a target starts from, and the file or glob below it. */
export function splitTarget(target: string, cwd: string): { top: string; rest: string } {
  const path = resolve(cwd, target);
  let top = path;
  while (!existsSync(top) || !statSync(top).isDirectory()) top = dirname(top);
  return { top: realpathSync(top), rest: pathFrom(top, path) };
}

async function expand(target: string, cwd: string, walk: Walk): Promise<string[]> {
  const { top, rest } = splitTarget(target, cwd);
  if (rest !== '' && existsSync(join(top, rest))) return [join(top, rest)];
  refuseIfHidden(join(top, rest), target);
  if (rest !== '' && !/[*?[]/.test(rest))
    throw new UserError(`${target} does not exist. Check the path and try again.`);
  const found = await envFilesBelow(top, walk);
  if (rest === '') return found;
  const matches = pathMatcher([`/${rest}`]);
  const matching = found.filter((file) => matches(pathFrom(top, file)));
  if (matching.length === 0) throw new UserError(`No .env file matches ${target}. Check the pattern and try again.`);
  return matching;
}
