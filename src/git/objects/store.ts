import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Repository } from '../locate.js';
import { gitTextSync } from '../run-light.js';
import { hashObject } from './hash.js';
import { findLoose, type LooseObject, listLoose, readLoose } from './loose.js';
import { Pack } from './pack.js';
import { PackReader, packedInfo } from './pack-reader.js';
import { listThroughGit, readThroughGit } from './through-git.js';
import { type GitObject, type HashName, ID_BYTES, ObjectError, type ObjectInfo, type ObjectType } from './types.js';

export interface Packed {
  pack: Pack;
  number: number;
  /** Added to `number`, it tells the entry from those of other packs. */
  first: number;
}

/** Packs are held in memory up to this total, and read piece by piece beyond it. */
const HELD_BYTES = 48 << 20;

/** Opens a repository's objects for reading. Close it when done. */
export function openObjects(repository: Repository): ObjectStore {
  // Starting git takes as long as a small scan, and a config that never names the setting has the default.
  const config = join(repository.commonDir, 'config');
  const named = existsSync(config) && /objectformat/i.test(readFileSync(config, 'latin1'));
  const hash = named && gitTextSync(['rev-parse', '--show-object-format'], { cwd: repository.root });
  return new ObjectStore(repository.commonDir, hash === 'sha256' ? 'sha256' : 'sha1');
}

/** Reads packs and loose objects directly: as they are stored, whatever `git replace` says, and fetching nothing. */
export class ObjectStore {
  readonly idBytes: number;
  /** The repository's own object folder, then those that it borrows from. */
  readonly folders: string[];
  private readonly packs: { pack: Pack; first: number }[] = [];
  private readonly reader = new PackReader();
  private readonly id: Buffer;
  private needsGit = false;

  constructor(
    private readonly gitDir: string,
    readonly hash: HashName,
    extraFolders: readonly string[] = [],
  ) {
    this.idBytes = ID_BYTES[hash];
    this.id = Buffer.alloc(this.idBytes);
    this.folders = [...withAlternates(join(gitDir, 'objects')), ...extraFolders];
    this.openPacks();
  }

  /** Throws an `ObjectError` if it is missing, damaged, of another type, or over `MAX_OBJECT_BYTES`. */
  read(id: string, type?: ObjectType): GitObject {
    const place = this.locate(id);
    const object = 'pack' in place ? this.reader.read(place.pack, place.first, place.number) : readUnpacked(place);
    if (type && object.type !== type) throw new ObjectError(`Object ${id} is no ${type}. Run "git fsck".`);
    return object;
  }

  info(id: string): ObjectInfo {
    const place = this.locate(id);
    if ('pack' in place) return packedInfo(place.pack, place.number);
    return { type: place.type, size: 'bytes' in place ? place.bytes.length : place.size };
  }

  has(id: string): boolean {
    return this.find(id) !== undefined;
  }

  locate(id: string): Packed | LooseObject | GitObject {
    // A repack may have moved it since the packs were listed.
    const place = this.find(id) ?? (this.openPacks() ? this.find(id) : undefined);
    if (place) return place;
    throw new ObjectError(`Object ${id} is missing from this clone. Clone the repository again, in full.`);
  }

  packed(id: string): Packed | undefined {
    if (!readHex(id, this.id)) return undefined;
    for (const { pack, first } of this.packs) {
      const number = pack.numberOf(this.id);
      if (number >= 0) return { pack, number, first };
    }
    return undefined;
  }

  /** Every object that is stored, reachable or not. */
  allIds(): Set<string> {
    const ids = new Set(this.needsGit ? listThroughGit(this.gitDir) : []);
    for (const folder of this.folders) for (const id of listLoose(folder)) ids.add(id);
    this.openPacks();
    for (const { pack } of this.packs)
      for (let rank = 0; rank < pack.index.count; rank++) ids.add(pack.index.idAt(rank));
    return ids;
  }

  /** The packs with their sizes, and the loose objects. While all are there, so is every object. */
  fileNames(): string[] {
    const packs = this.folders.flatMap(packsIn).map((path) => `${basename(path)} ${statSync(path).size}`);
    return [...packs, ...this.folders.flatMap(listLoose)];
  }

  /** For a caller that will read most objects: takes the packs that fit into memory at once. */
  holdPacks(): void {
    for (const { pack } of this.packs) pack.file.hold();
  }

  close(): void {
    for (const { pack } of this.packs.splice(0)) pack.file.close();
  }

  private find(id: string): Packed | LooseObject | GitObject | undefined {
    let place: Packed | LooseObject | GitObject | undefined = this.packed(id);
    for (const folder of this.folders) place ??= findLoose(folder, id);
    return place ?? this.emptyTree(id) ?? (this.needsGit ? readThroughGit(this.gitDir, id) : undefined);
  }

  /** git knows this one without storing it. */
  private emptyTree(id: string): GitObject | undefined {
    return id === hashObject(this.hash, 'tree', NOTHING) ? { type: 'tree', bytes: NOTHING } : undefined;
  }

  /** Whether there were new ones. */
  private openPacks(): boolean {
    const known = new Set(this.packs.map(({ pack }) => pack.path));
    for (const path of this.folders.flatMap(packsIn).filter((path) => !known.has(path))) {
      const held = this.packs.reduce((sum, { pack }) => sum + pack.file.reserved, 0);
      const first = this.packs.reduce((sum, { pack }) => sum + pack.index.count, 0);
      try {
        this.packs.push({ pack: new Pack(path, this.idBytes, HELD_BYTES - held), first });
      } catch {
        this.needsGit = true;
      }
    }
    return this.packs.length > known.size;
  }
}

const NOTHING = Buffer.alloc(0);

const DIGITS = new Int16Array(128).map(
  (_, code) => ('0123456789abcdef'.indexOf(String.fromCharCode(code)) + 1 || -999) - 1,
);

/** For so few bytes, a loop is several times quicker than `Buffer.write`. */
function readHex(id: string, bytes: Buffer): boolean {
  let all = id.length === bytes.length * 2 ? 0 : -1;
  for (let at = 0; at < bytes.length && all >= 0; at++) {
    const byte =
      (DIGITS[id.charCodeAt(2 * at) & 127] as number) * 16 + (DIGITS[id.charCodeAt(2 * at + 1) & 127] as number);
    bytes[at] = byte;
    all |= byte;
  }
  return all >= 0;
}

function readUnpacked(place: LooseObject | GitObject): GitObject {
  return 'bytes' in place ? place : readLoose(place);
}

function packsIn(folder: string): string[] {
  const names = new Set(existsSync(join(folder, 'pack')) ? readdirSync(join(folder, 'pack')) : []);
  return [...names]
    .filter((name) => name.endsWith('.pack') && names.has(name.replace(/pack$/, 'idx')))
    .map((name) => join(folder, 'pack', name));
}

function withAlternates(own: string): string[] {
  const folders = new Set([own]);
  for (const folder of folders) {
    const list = join(folder, 'info', 'alternates');
    if (!existsSync(list)) continue;
    for (const line of readFileSync(list, 'utf8').split('\n')) {
      if (line && !line.startsWith('#') && existsSync(resolve(folder, line))) folders.add(resolve(folder, line));
    }
  }
  return [...folders];
}
