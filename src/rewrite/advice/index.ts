import { pathMatcher } from '../../config/globs.js';
import type { Skipped } from '../../findings/types.js';
import { counted, shellWord } from '../../text/quote.js';
import { type FilePlan, removalOffer } from '../files.js';
import type { Rewritten } from '../objects/index.js';
import type { Search } from '../search.js';
import type { Selected, Workspace } from '../select/index.js';
import type { Description } from '../select/types.js';
import type { StashedEdit } from '../stashed/find.js';
import { warningFor } from '../stashed/wording.js';
import type { Strays } from '../strays.js';
import { beyondReach } from './beyond-reach.js';
import { keptWords } from './kept-words.js';

/** What planning has found out. */
export interface Outcome {
  search: Search;
  files: FilePlan;
  /** Undefined if the history could not be read. */
  counts: Rewritten['counts'] | undefined;
  strays: Strays;
  removed: ReadonlySet<string>;
  stashed: StashedEdit[];
}

type Advice = Pick<Description, 'warnings' | 'blockers'>;

/** All that stops a rewrite, and all that the user should know before agreeing to it. */
export async function adviseOn(workspace: Workspace, selection: Selected, outcome: Outcome): Promise<Description> {
  const { search, files } = outcome;
  const described = selection.describe();
  const { byDesign, others } = splitSkipped(workspace, search, described.skipped);
  const unread = unreadFiles(search, [...files.unread, ...others]);
  const skipped = [...unread, ...passedOver(search, selection, byDesign)];
  const parts: Advice[] = [
    { warnings: [], blockers: search.history.failures.map(({ path, reason }) => `${path} was not read. ${reason}`) },
    described,
    { warnings: [...files.warnings], blockers: [...files.blockers] },
    onUnread(workspace, unread),
    onRefNames(workspace, search, selection),
    {
      warnings: [
        ...outcome.stashed.map((edit) => warningFor(workspace.repository, edit)),
        ...onSelection(workspace, outcome),
        ...(await keptWords(workspace, selection)),
        ...(await beyondReach(workspace, selection, search)),
      ],
      blockers: [],
    },
  ];
  const all = (kind: keyof Advice): string[] => [...new Set(parts.flatMap((part) => part[kind]))];
  return { ...described, skipped, warnings: all('warnings'), blockers: all('blockers') };
}

/** One entry for each file that stays. What is missing or damaged has a blocker of its own. */
function unreadFiles({ versions }: Search, unread: readonly Skipped[]): Skipped[] {
  if (unread.length === 0) return [];
  const staying = new Set(versions.all.flatMap(({ path, found }) => (found?.lost ? [] : path)));
  const worstLast = unread.toSorted((a, b) => Number(a.failed ?? false) - Number(b.failed ?? false));
  return [...new Map(worstLast.filter(({ path }) => staying.has(path)).map((each) => [each.path, each])).values()];
}

/** The excluded files and the submodules that stay. They are listed as a scan lists them, with no warning. */
function passedOver({ history }: Search, { removes }: Selected, passed: readonly Skipped[]): Skipped[] {
  if (passed.length === 0) return [];
  const staying = new Set(history.changes.flatMap(({ path, id }) => (removes(path, id) ? [] : path)));
  return passed.filter(({ path }) => staying.has(path));
}

/** A scan passes over what is excluded and submodules by design, and would have read the others if it could. */
function splitSkipped(
  { context }: Workspace,
  { history }: Search,
  byScan: readonly Skipped[],
): Record<'byDesign' | 'others', Skipped[]> {
  const changes = byScan.length > 0 ? history.changes : [];
  const submodules = new Set(changes.flatMap(({ kind, path }) => (kind === 'submodule' ? path : [])));
  const isByDesign = ({ path, failed }: Skipped): boolean =>
    !failed && (submodules.has(path) || context.excludes(path));
  return { byDesign: byScan.filter(isByDesign), others: byScan.filter((each) => !isByDesign(each)) };
}

function onUnread({ context, options }: Workspace, skipped: readonly Skipped[]): Advice {
  const advice: Advice = { warnings: [], blockers: [] };
  for (const { path, reason, failed } of skipped) {
    const fact = `${path} could not be searched (${reason})`;
    if (failed && !options.allowUnread && !context.excludes(path)) {
      advice.blockers.push(`${fact}. ${removalOffer(path)} or, if it holds nothing selected, add --allow-unread.`);
    } else advice.warnings.push(`${fact}, so it stays as it is. ${removalOffer(path)}`);
  }
  return advice;
}

/** Renaming a branch reaches into the config and the remotes, so it is left to the user. */
function onRefNames({ state }: Workspace, { refs }: Search, { replacers }: Selected): Advice {
  const advice: Advice = { warnings: [], blockers: [] };
  const isRenamed = (name: string): boolean => replacers.some((each) => (each.replacePath?.(name) ?? name) !== name);
  for (const name of state.refs.flatMap(({ name }) => (refs.has(name) || isRenamed(name) ? name : []))) {
    const isSecret = replacers.some((each) => !each.mayStayInRefs && each.find(name, '').length > 0);
    advice[isSecret ? 'blockers' : 'warnings'].push(
      `The name ${name} holds a selected value. Rename or delete that ref with git.`,
    );
  }
  return advice;
}

/** Where the selection does less than the user may think. */
function onSelection({ options }: Workspace, { files, counts, strays, removed }: Outcome): string[] {
  const paths = [...removed, ...strays.paths];
  const idle = (options.removePaths ?? []).filter((glob) => !glob.startsWith('!') && !paths.some(pathMatcher([glob])));
  const renamed = files.changed.filter((file) => file.otherNames).length;
  return [
    ...idle.map(
      (glob) => `--remove-path ${shellWord(glob)} matches nothing in the history. Write it from the repository's root.`,
    ),
    options.mailmap !== undefined && counts?.people.size === 0 && 'The mailmap matches nobody in the history.',
    counts?.unmapped &&
      `An address that the mailmap changes stays in ${counted(counts.unmapped, 'message')}, as in Signed-off-by lines. Add "old==>new" for it with --replace-text.`,
    renamed > 0 &&
      `${counted(renamed, 'removed file')} also had other names, which stay. Add --remove-path for each that should go.`,
    strays.purgeOnly &&
      'No ref reaches what is selected, but a reflog or a leftover object holds it. Those are backed up and purged, and no id changes.',
  ].filter((warning) => typeof warning === 'string');
}
