import type { Change } from '../read-history.js';
import type { Version } from './types.js';

/** The distinct pairs of blob and path. */
export class Versions {
  readonly all: Version[] = [];
  private readonly byId = new Map<string, Version | Map<string, Version>>();

  add({ id, path }: Pick<Change, 'id' | 'path'>): Version {
    const known = this.get(id, path);
    if (known) return known;
    const version: Version = {
      id,
      path,
      size: 0,
      found: undefined,
      inherited: false,
      verdict: undefined,
      outlines: undefined,
    };
    const others = this.byId.get(id);
    // Nearly every blob has one name, and a map for each would double the memory of a long history.
    if (!others) this.byId.set(id, version);
    else this.byId.set(id, (others instanceof Map ? others : new Map([[others.path, others]])).set(path, version));
    this.all.push(version);
    return version;
  }

  get(id: string, path: string): Version | undefined {
    const known = this.byId.get(id);
    if (known instanceof Map) return known.get(path);
    return known?.path === path ? known : undefined;
  }

  /** Those of one blob. */
  of(id: string): Version[] {
    const known = this.byId.get(id);
    return known instanceof Map ? [...known.values()] : known ? [known] : [];
  }

  ids(): Iterable<string> {
    return this.byId.keys();
  }
}
