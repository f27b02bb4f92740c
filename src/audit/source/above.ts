import { dirname, join } from 'node:path';
import { type Listing, walk } from '../disk/walk.js';
import { isEnvName } from '../files/dangerous.js';

/** The .env files of the folders between a source and the top of its repository, by their paths from the source. */
export function envFilesAbove(source: string, top: string): Listing {
  const above: Listing = { entries: [], skipped: [] };
  for (let folder = source, way = '../'; folder.length > top.length; folder = dirname(folder), way += '../') {
    const { entries, skipped } = walk(join(source, way), (path, name) => path !== name || !isEnvName(name));
    const fromSource = <Item extends { path: string }>(item: Item): Item => ({ ...item, path: way + item.path });
    above.entries.push(...entries.map(fromSource));
    above.skipped.push(...skipped.map(fromSource));
  }
  return above;
}
