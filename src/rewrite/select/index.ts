import { resolve } from 'node:path';
import { pathMatcher } from '../../config/globs.js';
import type { RawResult } from '../../findings/collector.js';
import type { Repository } from '../../git/locate.js';
import type { ObjectStore } from '../../git/objects/store.js';
import type { RefState } from '../../git/refs.js';
import { remembered } from '../../remembered.js';
import type { ScanContext } from '../../scan/context.js';
import { maskValue } from '../../text/masked.js';
import type { RewriteOptions } from '../types.js';
import type { FindingsReplacer } from './findings.js';
import { type ListReplacer, listReplacer } from './list.js';
import { readMailmap } from './mailmap.js';
import { selectNameLists } from './name-lists.js';
import type { Description, Replacer, Selection } from './types.js';

/** A repository that is open for a rewrite. */
export interface Workspace {
  repository: Repository;
  store: ObjectStore;
  state: RefState;
  context: ScanContext;
  options: RewriteOptions;
  scanHistory: () => Promise<RawResult>;
}

export interface Selected extends Selection {
  /** The selected values, which must be masked. It grows as patterns match. */
  secrets: () => string[];
  /** The selected passwords that are replaced only where they are the credential. */
  words: string[];
  /** To be asked once the history has been searched. */
  describe: () => Description;
  list: ListReplacer | undefined;
}

/** Whether the options name something besides the default. */
export function selectsAnything({ findings, internal, replaceText, removePaths, mailmap }: RewriteOptions): boolean {
  return Boolean(findings || internal || replaceText !== undefined || removePaths?.length || mailmap !== undefined);
}

/** Turns the options into one selection. Where two parts select the same text, the user's own list wins. */
export async function select(workspace: Workspace): Promise<Selected> {
  const { options } = workspace;
  const list = options.replaceText === undefined ? undefined : listReplacer(resolve(options.replaceText));
  const mapPerson = options.mailmap === undefined ? undefined : readMailmap(resolve(options.mailmap));
  const isRemoved = remembered(pathMatcher(options.removePaths ?? []));
  const useFindings = options.findings || !selectsAnything(options);
  const found = useFindings
    ? await (await import('./scan-findings.js')).selectFindings(workspace, isRemoved)
    : undefined;
  const internal = options.internal ? await (await import('./internal.js')).internalReplacer(workspace) : undefined;
  const nameLists = internal || list ? selectNameLists(workspace, list) : undefined;
  const show = (value: string): string => (options.reveal ? value : maskValue(value));
  return {
    replacers: [list && sparingSecrets(list, found?.replacer), found?.replacer, internal].filter(
      (replacer) => replacer !== undefined,
    ),
    removes: (path, id) => isRemoved(path) || Boolean(found?.removes(path, id) || nameLists?.removes(path, id)),
    mapPerson,
    list,
    words: found?.words ?? [],
    secrets: () => [...(list?.values ?? []), ...(found?.secrets ?? []), ...(found?.replacer?.rests ?? [])],
    describe: () => ({
      replacements: [
        ...(list?.rules ?? []).map(({ line, literal, replacement }) => ({
          value: literal === undefined ? '(a pattern)' : show(literal),
          replacement,
          source: `line ${line}`,
        })),
        ...(found?.replacements ?? []).map((each) => ({ ...each, value: show(each.value) })),
        ...(internal?.replacements() ?? []),
      ],
      rotate: found?.rotate ?? [],
      warnings: [list?.warnings(), found?.warnings, internal?.warnings(), nameLists?.warnings()].flatMap(
        (each) => each ?? [],
      ),
      blockers: found?.blockers ?? [],
      skipped: found?.skipped ?? [],
    }),
  };
}

/** A line that hits only a part of a secret would leave the rest of it unrecognised, so such a secret goes first. */
function sparingSecrets(list: Replacer, secrets: FindingsReplacer | undefined): Replacer {
  if (!secrets) return list;
  const replace: Replacer['replace'] = (text, path) =>
    list.replace(secrets.replaceCut(text, path, list.find(text, path)), path);
  return { ...list, replace };
}
