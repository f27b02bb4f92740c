import type { Warning } from '../types.js';

/** For a file that stays behind, and would have told which values are secret. */
export function unreadWarning(path: string, why: string, what = 'This file'): Warning {
  const message = `${what} was not read, because ${why}. Its secrets were not sought in the other files.`;
  return { kind: 'unread', message, path };
}
