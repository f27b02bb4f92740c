import { existsSync, readFileSync, renameSync, statSync } from 'node:fs';
import { freeBackupSuffix, PRIVATE_MODE } from '../../env/file.js';
import { parseEnv } from '../../env/parse.js';
import { writeAtomic } from '../../text/write.js';
import type { RealValue } from '../plan/types.js';
import { formatValues } from '../plan/values.js';
import type { Warning } from '../types.js';

/** Writes the file of `--values-out`. An earlier file is kept beside it, unless the new one has all that it held. */
export async function saveValues(path: string, values: readonly RealValue[]): Promise<Warning[]> {
  const text = formatValues(values);
  const suffix = existsSync(path) && statSync(path).isFile() ? await keepEarlier(path, text) : undefined;
  await writeAtomic(path, text, PRIVATE_MODE);
  const message = `The file of --values-out held something that the new one lacks, so it is kept beside it, with "${suffix}" after its name. Take what you need from it, and delete it.`;
  return suffix ? [{ kind: 'values', message }] : [];
}

async function keepEarlier(path: string, text: string): Promise<string | undefined> {
  const earlier = bytesAt(path);
  if (earlier && losesNothing(earlier.toString(), text)) return undefined;
  const suffix = freeBackupSuffix(path);
  if (earlier) await writeAtomic(path + suffix, earlier, PRIVATE_MODE);
  else renameSync(path, path + suffix);
  return suffix;
}

/** Lines alone would not do, since two values of several lines may share each of theirs. */
function losesNothing(earlier: string, text: string): boolean {
  const lines = new Set(text.split('\n'));
  const values = new Map(parseEnv(text).entries.map(({ key, value }) => [key, value]));
  if (!earlier.split(/\r?\n/).every((line) => lines.has(line))) return false;
  return parseEnv(earlier).entries.every(({ key, value }) => values.get(key) === value);
}

function bytesAt(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
