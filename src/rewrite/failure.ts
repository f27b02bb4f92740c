import { messageOf, reasonOf, UserError } from '../errors.js';
import { describeFileError } from '../system-error.js';

export function isSystemError(error: unknown): boolean {
  return error instanceof Error && 'syscall' in error;
}

export function causeOf(error: unknown): string {
  if (!isSystemError(error)) return messageOf(error);
  return describeFileError(error) ?? `The rewrite stopped, because ${reasonOf(error)}. Mend that and try again.`;
}

/** For a failure after the repository has begun to change. */
export function halfDone(error: unknown, wayOut: string): UserError {
  return new UserError(`${causeOf(error)}\nThe work is half done, and the backup holds everything. ${wayOut}`);
}
