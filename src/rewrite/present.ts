import { isCommonWord } from '../detect/judge/index.js';
import type { Detector } from '../detect/types.js';
import { createMasker, type Masker } from '../report/mask.js';
import { tooLongToShow } from '../report/rewrite-text.js';
import { createMaskedDiff, remnantMasker } from './masked-diff.js';
import type { Plan } from './plan.js';
import type { Pushes } from './push-commands.js';
import { decodedValues } from './select/decoded.js';
import { isDistinctive } from './select/findings.js';
import type { Selected, Workspace } from './select/index.js';
import type { ChangedFile, RewriteResult } from './types.js';

const SHORTEST = 6;
/** A shorter name, such as `main`, cannot hold a distinctive value. */
export const LONG_REF = /refs\/\w+\/[^\s:]{7}/;

/** Every secret that a history scan sees, selected or not: one that a file gives away may stand bare in another. */
export async function knownSecrets({ scanHistory }: Pick<Workspace, 'scanHistory'>): Promise<string[]> {
  const { secrets } = await scanHistory();
  const decoded = secrets.flatMap((value) => decodedValues(value, true));
  return [...secrets, ...decoded.filter((value) => value.length >= SHORTEST && !isCommonWord(value))];
}

/** Masks names and messages. A value so short that it is part of any word would hide them and tell what it is. */
export function nameMasker(
  { context }: { context: { detector: Detector } },
  selected: readonly string[],
  known: readonly string[],
): Masker {
  return createMasker(
    [...selected, ...known.filter((value) => !isCommonWord(value))].filter((value) => value.length >= SHORTEST),
    context.detector,
  );
}

/** The plan's result as it may be shown: masked, with a diff of the first files. */
export async function present(
  workspace: Workspace,
  selection: Selected,
  { result, files }: Plan,
): Promise<RewriteResult> {
  const { reveal } = workspace.options;
  // A rewrite that is stopped shows its whole plan.
  const summaryOnly = workspace.options.summaryOnly && result.complete;
  const selected = selection.secrets();
  const known = !reveal && showsNames(result, summaryOnly) ? await knownSecrets(workspace) : [];
  const maskerOf = (values: readonly string[]): Masker => (reveal ? String : nameMasker(workspace, values, known));
  const mask = maskerOf(selected);
  // A selected value in a ref's name is a blocker, so without one it is only a word there.
  const maskRef = result.complete ? maskerOf([]) : mask;
  const diffOf = createMaskedDiff(reveal ? undefined : { selected, known, detector: workspace.context.detector });
  const maskNewPath = (path: string, newPath: string): string =>
    remnantMasker(known.filter((value) => path.includes(value)))(mask(newPath));
  const shownFile = async (file: ChangedFile): Promise<ChangedFile> => {
    const sample = file.change === 'edited' && !summaryOnly ? files.samples.get(file.path) : undefined;
    return {
      ...file,
      path: mask(file.path),
      ...(file.newPath && { newPath: maskNewPath(file.path, file.newPath) }),
      ...(file.otherNames && { otherNames: file.otherNames.map(mask) }),
      ...(sample && { diff: await diffOf(file.path, sample) }),
    };
  };
  return {
    ...result,
    files: await Promise.all(result.files.map(shownFile)),
    refs: result.refs.map((move) => ({ ...move, name: maskRef(move.name) })),
    replacements: result.replacements.map((each) => ({
      ...each,
      value: mask(each.value),
      replacement: mask(each.replacement),
    })),
    keptOnDisk: result.keptOnDisk.map(mask),
    warnings: result.warnings.map(mask),
    blockers: result.blockers.map(mask),
    skipped: result.skipped.map((each) => ({ ...each, path: mask(each.path), reason: mask(each.reason) })),
  };
}

/** The name of a ref may hold a secret that is not selected. The push script keeps the commands that run. */
export async function presentPushes(workspace: Workspace, { push, pushAll }: Pushes): Promise<Pushes> {
  const { reveal, summaryOnly } = workspace.options;
  const shown = [push, pushAll ?? []].filter((lines) => !summaryOnly || !tooLongToShow(lines)).flat();
  const needsMask = !reveal && shown.some((line) => LONG_REF.test(line));
  const mask = createMasker(needsMask ? (await knownSecrets(workspace)).filter(isDistinctive) : []);
  return { push: push.map(mask), ...(pushAll && { pushAll: pushAll.map(mask) }) };
}

/** Whether any text of the repository's will be shown. */
function showsNames(result: RewriteResult, summaryOnly = false): boolean {
  const { warnings, blockers, skipped, keptOnDisk, changed } = result;
  return (changed && !summaryOnly) || [warnings, blockers, skipped, keptOnDisk].some((list) => list.length > 0);
}
