import { createHash } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { type Content, contentOf } from '../../content/content.js';
import { reasonOf } from '../../errors.js';
import type { LookAhead } from '../../look-ahead/index.js';
import { fsPath, pathFromBytes } from '../../text/paths.js';
import { isEnvTemplate } from '../files/dangerous.js';
import type { Stray } from '../inspector.js';
import type { Run } from '../run.js';
import { placeOfStored } from '../store/read.js';
import type { StoredFile } from '../store/trees.js';
import { type AuditLocation, REPORT_NAME } from '../types.js';
import { auditAhead } from './look-ahead.js';
import { heldBytes, SMALL_BYTES, withFile } from './open.js';
import type { DiskEntry } from './walk.js';

/** Reads each file on disk, and gives the stored files that this has covered: same path, same bytes. */
export function readDisk(run: Run, entries: readonly DiskEntry[]): Promise<Set<StoredFile>> {
  const examplesFirst = entries.toSorted((a, b) => Number(isEnvTemplate(b.path)) - Number(isEnvTemplate(a.path)));
  const ahead = auditAhead(run, examplesFirst);
  return readEntries(run, examplesFirst, ahead).finally(() => ahead?.stop());
}

async function readEntries(
  run: Run,
  entries: readonly DiskEntry[],
  ahead?: LookAhead<Stray[]>,
): Promise<Set<StoredFile>> {
  const { root, files, inspector, ledger, options, survey } = run;
  const covered = new Set<StoredFile>();
  for (const [index, { path, type }] of entries.entries()) {
    options.onProgress?.('Auditing files', `${index + 1} of ${entries.length}`);
    const plain: AuditLocation = { path, where: 'file' };
    files.name(plain);
    try {
      if (type === 'link') inspector.name(linkTarget(join(root, path)), plain);
      if (type !== 'file') continue;
      await withEntry(run, path, async (content) => {
        const stored = survey?.atHead.get(path);
        const same =
          stored?.type === 'blob' && survey?.objects.get(stored.id)?.size === content.size && hasId(content, stored.id);
        const strays = ahead?.noteOn(index, heldBytes(content));
        await files.content(content, same && options.keepHistory ? placeOfStored(stored) : plain, true, strays);
        if (same) covered.add(stored);
      });
    } catch (error) {
      ledger.skip({ path, reason: reasonOf(error), failed: true });
    }
  }
  return covered;
}

function withEntry({ root, withdrawn }: Run, path: string, use: (content: Content) => Promise<void>): Promise<void> {
  return withdrawn && path === REPORT_NAME ? use(contentOf(withdrawn)) : withFile(join(root, path), use);
}

export function linkTarget(path: string): string {
  return pathFromBytes(readlinkSync(fsPath(path), 'buffer'));
}

function hasId(content: Content, id: string): boolean {
  const hash = createHash(id.length === 40 ? 'sha1' : 'sha256').update(`blob ${content.size}\0`);
  for (let at = 0; at < content.size; at += SMALL_BYTES) hash.update(content.read(at, SMALL_BYTES));
  return hash.digest('hex') === id;
}
