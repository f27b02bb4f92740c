// The entry of the bundle that holds all but the hook. Each part is evaluated when it is first asked for.
import type { Reader, Task } from '../../look-ahead/worker.js';

export const commandLine = (): Promise<typeof import('../main.js')> => import('../main.js');

/** How a worker reads for each task. A job comes from another thread, and so has no type. */
export const readers: Record<Task, (job: never) => Promise<Reader<unknown>>> = {
  scan: async (job) => (await import('../../scan/look-ahead-worker.js')).scanReader(job),
  history: async (job) => (await import('../../history/look-ahead/worker.js')).familyReader(job),
  survey: async (job) => (await import('../../fork/look-ahead/worker.js')).surveyReader(job),
  hunt: async (job) => (await import('../../fork/look-ahead/worker.js')).huntReader(job),
  audit: async (job) => (await import('../../audit/disk/look-ahead-worker.js')).auditReader(job),
};
