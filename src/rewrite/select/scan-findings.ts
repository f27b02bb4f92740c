import { lfsPointerId } from '../../content/content.js';
import { judgeFile } from '../../detect/files/index.js';
import type { RawFinding } from '../../findings/collector.js';
import { runGit } from '../../git/run.js';
import { smallBlob } from '../../history/blobs/scan-whole.js';
import { remembered } from '../../remembered.js';
import { publish } from '../../report/publish.js';
import { splitNul } from '../../text/paths.js';
import { counted } from '../../text/quote.js';
import { removalOffer } from '../files.js';
import { decodedFindings, decodedOf } from './decoded.js';
import { type FindingsReplacer, findingsReplacer, isDistinctive } from './findings.js';
import type { Workspace } from './index.js';
import type { Description, Selection } from './types.js';

interface SelectedFindings extends Description {
  replacer: FindingsReplacer | undefined;
  removes: Selection['removes'];
  secrets: string[];
  words: string[];
}

/** Scans the history, lets the user choose, and selects the secrets and the dangerous files. */
export async function selectFindings(
  workspace: Workspace,
  isRemoved: (path: string) => boolean,
): Promise<SelectedFindings> {
  const { context, options } = workspace;
  const raw = await workspace.scanHistory();
  const shown = publish(raw, { detector: context.detector }).findings;
  const ticked = shown.length > 0 && options.chooseFindings ? await options.chooseFindings(shown) : shown;
  const fingerprints = new Set(ticked.map(({ fingerprint }) => fingerprint));
  const chosen = raw.findings.filter(({ fingerprint }) => fingerprints.has(fingerprint));
  const written = chosen.filter(({ category }) => category === 'secret');
  const secrets = [...written, ...decodedFindings(written, raw.findings)];
  const files = chosen.filter(({ category }) => category === 'file');
  const replacer = secrets.length > 0 ? findingsReplacer(secrets, context.detector) : undefined;
  const inArchives = files.flatMap(({ locations }) => locations).filter(({ entry, path }) => entry && !isRemoved(path));
  const live = written.filter(({ atHead }) => atHead).length;
  const atHead = `HEAD still has ${counted(live, 'of these secrets', 'of these secrets')}. The code gets a placeholder there too, so move each into the environment first.`;
  return {
    replacer,
    removes: await fileRemover(workspace, files),
    secrets: [...raw.secrets, ...secrets.map(({ value }) => value)],
    words: written.flatMap((each) => [each.value, ...decodedOf(each)]).filter((value) => !isDistinctive(value)),
    replacements: secrets.map(({ value, rule }) => ({
      value,
      replacement: replacer?.placeholders.get(value) ?? '',
      source: rule,
    })),
    rotate: ticked.map(({ title, preview, advice, category }) => ({
      title,
      preview,
      advice: category === 'file' ? 'Replace every credential that this file ever held.' : advice,
    })),
    warnings: [...(raw.warnings ?? []), ...(live > 0 ? [atHead] : [])],
    skipped: raw.skipped,
    blockers: inArchives.map(({ path, entry }) => `The archive ${path} holds ${entry}. ${removalOffer(path)}`),
  };
}

async function fileRemover(
  { repository, store, state }: Workspace,
  files: readonly RawFinding[],
): Promise<Selection['removes']> {
  const flagged = new Map(files.filter(({ locations }) => !locations[0]?.entry).map((file) => [file.value, file]));
  if (flagged.size === 0) return () => false;
  const listing =
    state.head && (await runGit(['ls-tree', '-r', '-z', '--name-only', state.head], { cwd: repository.root }));
  const atHead = new Set(listing ? splitNul(listing.stdout) : []);
  const headOf = remembered((id) => {
    const bytes = smallBlob(store, id);
    return bytes && !lfsPointerId(bytes) ? bytes : undefined;
  });
  return (path, id) => {
    const finding = flagged.get(path);
    if (!finding) return false;
    // A file that has since become harmless, such as an .npmrc without its token, loses only its dangerous versions.
    return finding.atHead || !atHead.has(path) || judgeFile(path, headOf(id)) !== undefined;
  };
}
