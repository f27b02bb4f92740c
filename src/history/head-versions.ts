import type { ObjectStore } from '../git/objects/store.js';
import { scanVersion } from './blobs/index.js';
import type { BlobScan, Version } from './blobs/types.js';
import type { Versions } from './blobs/versions.js';
import type { CachedOutlines } from './cached-outlines.js';

/** The versions that HEAD has of the files with findings. */
export class HeadVersions {
  readonly asked: Version[] = [];

  constructor(
    private readonly store: ObjectStore,
    private readonly versions: Versions,
    private readonly scan: BlobScan,
    private readonly outlines: CachedOutlines,
  ) {}

  async scanned(id: string, path: string): Promise<Version> {
    const known = this.versions.get(id, path);
    // A scan from the cache has not read the versions that bring nothing in.
    const version = known ?? this.outlines.recall(this.versions.add({ id, path }));
    if (!known) await scanVersion(this.store, version, this.scan);
    this.asked.push(version);
    return version;
  }
}
