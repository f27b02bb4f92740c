import { existsSync, realpathSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { parse } from 'jsonc-parser';
import { CONFIG_NAME } from '../../config/types.js';
import { gitTextSync } from '../../git/run-light.js';
import { smallBlob } from '../../history/blobs/scan-whole.js';
import { remembered } from '../../remembered.js';
import { decodeText } from '../../text/encoding.js';
import { statOf } from '../swap/checkout.js';
import type { Workspace } from './index.js';
import type { Replacer, Selection } from './types.js';

interface NameLists {
  removes: Selection['removes'];
  /** To be asked once the history has been searched. */
  warnings: () => string[];
}

/**
 * Selects the configs and inventories whose internal names are to be replaced. An edit would turn those into the
 * placeholders on disk too, and scans and hooks would then pass the real ones.
 */
export function selectNameLists({ repository, store, state, context, options }: Workspace, list?: Replacer): NameLists {
  const { root } = repository;
  const configs = pathsFrom(root, context.config.files);
  const inventories = pathsFrom(root, context.config.internal.inventory);
  const versionsOf = remembered((path) => {
    const isSelected = remembered((id) => {
      const bytes = smallBlob(store, id);
      const text = bytes ? decodeText(bytes).text : '';
      const names = inventories.has(path) ? text : namesIn(text);
      return names !== '' && Boolean(options.internal || list?.find(names, path).length);
    });
    const args = ['rev-parse', '-q', '--verify', `${state.head}:${path}`];
    const atHead = state.head && gitTextSync(args, { cwd: root, allowExit: [1] });
    // Only a file of which no version stays is kept on disk.
    return atHead && isSelected(atHead) ? () => true : isSelected;
  });
  const removed = new Set<string>();
  return {
    removes: (path, id) => {
      const isList = path.endsWith(CONFIG_NAME) || configs.has(path) || inventories.has(path);
      const removes = isList && versionsOf(path)(id);
      if (removes) removed.add(path);
      return removes;
    },
    warnings: () =>
      [...removed].map((path) => {
        const onDisk =
          ' Your copy stays on disk as it is, so that scans and hooks go on knowing the real names. Share it with collaborators by other means.';
        return `Where ${path} lists internal names, it is removed from the history and not edited.${statOf(root, path) ? onDisk : ''}`;
      }),
  };
}

/** As git would name these files, and those that they link to. */
function pathsFrom(root: string, files: readonly string[]): Set<string> {
  const all = files.flatMap((file) => (existsSync(file) ? [file, realpathSync(file)] : file));
  return new Set(all.map((file) => relative(root, file).replaceAll(sep, '/')));
}

/** An old version need not be a valid config. */
function namesIn(config: string): string {
  const { public: _public, ...lists }: Record<string, unknown> = { ...parse(config)?.internal };
  const filled = Object.values(lists).filter((each) => Object.keys(each ?? {}).length > 0);
  return filled.map((each) => JSON.stringify(each)).join('\n');
}
