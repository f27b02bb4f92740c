import { accessSync } from 'node:fs';
import { reasonOf, UserError } from '../errors.js';
import { isDenial } from '../system-error.js';
import { fsPath } from '../text/paths.js';
import { counted } from '../text/quote.js';

export interface Denial {
  path: string;
  reason: string;
}

export function problemWith(verb: string, [first, ...rest]: readonly Denial[]): string[] {
  if (!first) return [];
  const more = rest.length > 0 ? ` and ${counted(rest.length, 'more place')}` : '';
  return [
    `Cannot ${verb} ${first.path}${more}, because ${first.reason}. Mend the permissions, or run this as the owner.`,
  ];
}

export function refuseUnreadable(closed: readonly Denial[]): void {
  const [problem] = problemWith('read', closed);
  if (problem) throw new UserError(problem);
}

export function denials(paths: readonly string[], mode: number): Denial[] {
  return paths.flatMap((path) => {
    try {
      accessSync(fsPath(path), mode);
      return [];
    } catch (error) {
      return isDenial(error) ? { path, reason: reasonOf(error) } : [];
    }
  });
}
