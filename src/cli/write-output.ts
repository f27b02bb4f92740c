import { accessSync, constants, existsSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { findRepository } from '../git/locate.js';
import { runGit } from '../git/run.js';
import { writeAtomic } from '../text/write.js';

/** Writes `--output`. A new file is its owner's alone, since some results hold real values. */
export async function writeOutput(path: string, text: string | Buffer, warn: (message: string) => void): Promise<void> {
  const exists = existsSync(path);
  // Renaming over a device or a pipe would replace it.
  if (exists && !statSync(path).isFile() && !statSync(path).isDirectory()) return writeFileSync(path, text);
  // A read-only folder takes no draft, though the file in it may be written.
  if (exists && statSync(path).isFile() && mayWrite(path) && !mayWrite(dirname(realpathSync(path))))
    writeFileSync(path, text);
  else await writeAtomic(path, text, exists ? undefined : 0o600);
  if (await wouldBeTracked(path).catch(() => false)) warn(`git would track ${path}. Add it to .gitignore.`);
}

function mayWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

async function wouldBeTracked(path: string): Promise<boolean> {
  const cwd = dirname(path);
  const repository = findRepository(cwd);
  if (!repository || repository.bare) return false;
  return (await runGit(['check-ignore', '-q', '--', `./${basename(path)}`], { cwd, allowExit: [1] })).status === 1;
}
