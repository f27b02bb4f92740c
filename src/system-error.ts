import { statSync } from 'node:fs';
import { codeOf, reasonOf, UserError } from './errors.js';

/** What each system call does to the path that its error names. */
const VERBS: Record<string, string> = {
  open: 'open',
  scandir: 'list',
  mkdir: 'create',
  mkdtemp: 'create',
  unlink: 'delete',
  rmdir: 'delete',
  rename: 'move',
  copyfile: 'copy',
  chmod: 'change',
};

/** The path and the cause of a file operation's failure, with the next step. Undefined for an error that names no path. */
export function describeFileError(error: unknown): string | undefined {
  if (!(error instanceof Error && 'syscall' in error && 'path' in error)) return undefined;
  const to = 'dest' in error ? ` to ${error.dest}` : '';
  const verb = VERBS[String(error.syscall)] ?? 'use';
  return `Cannot ${verb} ${error.path}${to}, because ${reasonOf(error)}. Mend that and try again.`;
}

/** Whether the system refused the user, which is no fault of the program's. */
export function isDenial(error: unknown): boolean {
  return ['EACCES', 'EPERM', 'EROFS'].includes(codeOf(error) ?? '');
}

/** What to do about a path that the user named and that cannot be opened. */
export function adviceOnPath(error: unknown): string {
  return isDenial(error)
    ? 'Check its permissions, and those of the folders above it.'
    : 'Check the path and try again.';
}

/** For a path that seems to be absent, as all do in a folder that may not be entered. */
export function refuseIfHidden(path: string, name = path): void {
  try {
    statSync(path);
  } catch (error) {
    if (isDenial(error)) throw new UserError(`Cannot open ${name}, because ${reasonOf(error)}. ${adviceOnPath(error)}`);
  }
}
