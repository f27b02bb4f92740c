import { existsSync } from 'node:fs';
import { UserError } from '../errors.js';

export class GitError extends UserError {
  override name = 'GitError';

  /** `status` is undefined when git did not start or was killed. */
  constructor(
    args: readonly string[],
    cwd: string,
    readonly status: number | undefined,
    readonly stderr: string,
    code?: string,
  ) {
    super(describe(args, cwd, stderr, code));
  }
}

function describe(args: readonly string[], cwd: string, stderr: string, code?: string): string {
  if (!existsSync(cwd)) return `The folder ${cwd} does not exist. Check the path and try again.`;
  if (code === 'ENOENT') return 'git was not found. Install it, or add it to PATH, and try again.';
  if (code === 'EACCES') return `Cannot run git in ${cwd}, because permission was denied. Mend that and try again.`;
  const command = args.find((word, index) => !word.startsWith('-') && args[index - 1] !== '-c') ?? '';
  return `"git ${command}" failed in ${cwd}: ${stderr.trim() || code || 'it gave no reason'}\nMend that and try again.`;
}
