import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../../errors.js';
import { refuseIfHidden } from '../../system-error.js';
import { isInside } from '../../text/paths.js';
import type { ForkOptions } from '../types.js';

/** Real paths, with links resolved. */
export interface Places {
  source: string;
  target: string;
  valuesOut?: string;
}

/** Checks every path before anything is read or written. */
export function checkPlaces(sourceName: string, targetName: string, options: ForkOptions): Places {
  const [source, target] = [realPath(sourceName), realPath(targetName)];
  refuseIfHidden(source, sourceName);
  if (!isFolder(source)) throw new UserError(`The source ${sourceName} is no folder. Check the path and try again.`);
  if (isInside(source, target) || isInside(target, source)) {
    const how = isInside(source, target) ? 'lies inside' : 'holds';
    throw new UserError(`The target ${targetName} ${how} the source. Choose a folder beside it.`);
  }
  if (!options.update && existsSync(target) && (!isFolder(target) || readdirSync(target).length > 0)) {
    const update = existsSync(join(target, '.git')) ? ', or add --update to release into it again' : '';
    throw new UserError(`The target ${targetName} is not empty. Choose a new or empty folder${update}.`);
  }
  if (options.valuesOut === undefined) return { source, target };
  const valuesOut = realPath(options.valuesOut);
  if (isInside(target, valuesOut) || isInside(source, valuesOut)) {
    throw new UserError(
      '--values-out saves real secrets, so it must lie outside the target and the source. Choose another place.',
    );
  }
  refuseIfHidden(valuesOut, options.valuesOut);
  if (isFolder(valuesOut) || !isFolder(dirname(valuesOut))) {
    throw new UserError(
      `--values-out needs a file in a folder that exists, and ${options.valuesOut} is none. Check the path.`,
    );
  }
  return { source, target, valuesOut };
}

/** The path need not exist yet. */
function realPath(name: string): string {
  const path = resolve(name);
  return existsSync(path) || dirname(path) === path
    ? realpathSync.native(path)
    : join(realPath(dirname(path)), basename(path));
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}
