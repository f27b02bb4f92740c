import { join } from 'node:path';
import { scanInSteps } from '../../content/scan-content.js';
import type { Reader } from '../../look-ahead/worker.js';
import { STRAY_VALUE } from '../config/kinds.js';
import type { Stray } from '../inspector.js';
import { createSearcher } from '../searcher.js';
import type { AuditJob } from './look-ahead.js';
import { heldBytes, withFile } from './open.js';

/**
 * Notes the random-looking values of a file that holds nothing else. They are mere warnings, and the files that have
 * them are the slowest to search. All that can block is left to the caller.
 */
export function auditReader({ root, paths, knowledge }: AuditJob): Reader<Stray[]> {
  const searcher = createSearcher(knowledge);
  return async (index) => {
    const path = paths[index];
    if (path === undefined) return undefined;
    const bytes = await withFile(join(root, path), async (content) => heldBytes(content));
    const found = bytes && scanInSteps(searcher, bytes, path);
    // In an archive or a long file, what one part holds decides what is sought in the next.
    if (!found || Symbol.asyncIterator in found) return undefined;
    const steps = [...found];
    const hits = steps.flatMap((step) => step.hits);
    if (steps.some(({ unread }) => unread.length > 0) || hits.some(({ rule }) => rule !== STRAY_VALUE))
      return undefined;
    return { note: hits.map(({ rule, excerpt, ...stray }) => stray), bytes };
  };
}
