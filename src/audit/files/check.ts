import { pathMatcher } from '../../config/globs.js';
import type { Config } from '../../config/types.js';
import { type Content, lfsPointerId } from '../../content/content.js';
import { decodeText } from '../../text/encoding.js';
import { Completeness } from '../config/completeness.js';
import { SMALL_BYTES } from '../disk/open.js';
import type { Inspector, Origin, Stray } from '../inspector.js';
import { excused, type Kind } from '../kind.js';
import type { Ledger } from '../ledger.js';
import { containerAccounts } from '../patterns/homes.js';
import { type AuditLocation, REPORT_NAME } from '../types.js';
import { judgeFile } from './dangerous.js';
import { folderJudge } from './folders.js';
import { DEPENDENCIES, OWN_FILE, UNWANTED } from './kinds.js';
import { checkMetadata } from './media.js';

export interface FileScope {
  config: Config;
  inspector: Inspector;
  ledger: Ledger;
  /** Every path, on disk or in the store. */
  paths: readonly string[];
  /** The paths in the store; absent where there is none, and the folder itself is what gets published. */
  stored?: ReadonlySet<string>;
  hasLfsObject: (id: string) => boolean;
}

const REPORTS = [REPORT_NAME, 'FORK_REPORT.md'];
const HEAD_BYTES = 64 << 10;

/** All the checks of one file, whether it comes from the disk or from the object store. */
export class FileChecks {
  readonly completeness: Completeness;
  readonly stats = { files: 0, bytes: 0 };
  readonly images = new Set<string>();
  readonly accounts = new Set<string>();
  private readonly folderOf: ReturnType<typeof folderJudge>;
  private readonly isKept: (path: string) => boolean;
  private readonly isUnwanted: (path: string) => boolean;
  private readonly named = new Set<string>();

  constructor(private readonly scope: FileScope) {
    this.completeness = new Completeness(scope.ledger);
    this.folderOf = folderJudge(scope.paths);
    this.isKept = pathMatcher(scope.config.fork.keep);
    this.isUnwanted = pathMatcher(scope.config.fork.remove);
  }

  /** What a path gives away by itself. */
  name(at: AuditLocation): void {
    const { path } = at;
    if (this.named.has(path)) return;
    this.named.add(path);
    const origin = this.originOf(path);
    this.scope.inspector.name(path, { ...at, where: 'path' }, origin === 'installed' ? origin : 'tooling');
    const folder = this.folderOf(path);
    if (folder) {
      const kind = excused(folder.kind, origin === 'installed' ? 'not committed' : undefined);
      this.flag(kind, { ...at, path: folder.path }, path);
    }
    if (origin === 'project' && this.isUnwanted(path)) this.flag(UNWANTED, at);
    if (REPORTS.includes(path) && this.scope.stored?.has(path)) this.flag(OWN_FILE, at);
  }

  /** `current` is false for a version that only the history has. With `strays` the search is done: it found only those. */
  async content(content: Content, at: AuditLocation, current: boolean, strays?: readonly Stray[]): Promise<void> {
    const { inspector, ledger } = this.scope;
    const { path } = at;
    const origin = this.originOf(path);
    // The last audit's report is read like any file, but must not change what this one says.
    if (path !== REPORT_NAME)
      Object.assign(this.stats, { files: this.stats.files + 1, bytes: this.stats.bytes + content.size });
    if (strays) inspector.strays(strays, at, origin);
    else await inspector.content(content, at, origin);
    if (origin !== 'project') return;

    const head = content.read(0, HEAD_BYTES);
    const kind = judgeFile(path, head);
    if (kind) this.flag(kind, at);
    const pointer = lfsPointerId(head);
    if (pointer && !this.scope.hasLfsObject(pointer)) ledger.skip({ path, reason: 'its Git LFS content is not here' });
    if (await checkMetadata(content, at, ledger)) this.images.add(path);
    if (/(?:docker|container)file[^/]*$/i.test(path)) {
      for (const account of containerAccounts(decodeText(head).text)) this.accounts.add(account);
    }
    if (
      current &&
      content.size <= SMALL_BYTES &&
      this.folderOf(path)?.kind !== DEPENDENCIES &&
      !this.images.has(path)
    ) {
      this.completeness.observe(decodeText(content.read(0, content.size)).text, path);
    }
  }

  originOf(path: string): Origin {
    if (REPORTS.includes(path)) return 'tooling';
    const { stored } = this.scope;
    return stored && !stored.has(path) && this.folderOf(path)?.kind === DEPENDENCIES ? 'installed' : 'project';
  }

  private flag(kind: Kind, at: AuditLocation, file = at.path): void {
    this.scope.ledger.flag(excused(kind, this.isKept(file) ? 'kept by the config' : undefined), at.path, at.path, at);
  }
}
