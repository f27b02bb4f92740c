import { isCommonWord, isDummyValue } from '../../detect/judge/common-words.js';
import { maskValue } from '../../text/masked.js';
import { publicPath } from '../plan/cleaner.js';
import { namesOfSecret } from '../plan/holes.js';
import type { Cleaner, Plan, PlannedFile } from '../plan/types.js';
import { textOf } from '../source/content.js';
import type { Project } from '../source/project.js';
import { stackOf } from '../source/stack.js';
import type { Secret } from '../survey/secrets.js';
import { loadingAdvice } from '../syntax/index.js';
import type { Extracted, ForkSummary, Modified, Removed, Replaced, Warning } from '../types.js';

/** Says what the plan does, in public names only. */
export function summarize(
  cleaner: Cleaner,
  plan: Plan,
  project: Project,
): Omit<ForkSummary, 'dryRun' | 'commits' | 'inferred'> {
  const { files } = plan;
  const kept = files.filter(({ result }) => result);
  const reading = new Map(
    kept
      .filter(({ secrets, references }) => [...secrets, ...references].some(({ read }) => read))
      .map(({ path, result }) => [path, result]),
  );
  const ofProject = [...project.warnings, ...cleaner.survey.warnings].map((warning) => ({
    ...warning,
    path: warning.path && publicPath(cleaner, warning.path),
  }));
  const ofFiles = files.flatMap(({ path, warnings }) => warnings.map((warning): Warning => ({ path, ...warning })));
  return {
    version: 1,
    stack: stackOf(kept.map(({ path }) => path)),
    loading: loadingAdvice([...reading.keys()], (path) => textOf(reading.get(path))?.text),
    removed: distinct(files.flatMap((file) => removedOf(cleaner, file))),
    modified: kept.flatMap(modifiedOf),
    extracted: extractedOf(cleaner, files),
    replaced: replacedOf(kept),
    warnings: distinct([...ofProject, ...plan.warnings, ...ofFiles]),
    images: kept.filter(({ image }) => image).map(({ path }) => path),
    stats: { files: kept.length, ...project.counts },
  };
}

function removedOf(cleaner: Cleaner, { path, exclusion }: PlannedFile): Removed[] {
  if (!exclusion) return [];
  const { folder, reason, recreate } = exclusion;
  return [{ path: folder ? publicPath(cleaner, folder) : path, reason, recreate }];
}

function modifiedOf({ path, source, edited }: PlannedFile): Modified[] {
  if (!source) return [{ path, change: 'added' }];
  if (edited) return [{ path, change: 'edited' }];
  return source.path === path ? [] : [{ path, change: 'renamed' }];
}

/** A secret in a tracked file that was left out has been in the private repository too, and needs rotating as much. */
function extractedOf(cleaner: Cleaner, files: readonly PlannedFile[]): Extracted[] {
  const extracted = new Map<Secret, Extracted>();
  const locationsOf = (secret: Secret): Extracted['locations'] => {
    const { rule, value, doubtful, path } = secret;
    const names = namesOfSecret(cleaner, secret, { path });
    const entry = extracted.get(secret) ?? {
      rule: rule.id,
      title: rule.title,
      preview: maskValue(value),
      ...names,
      doubtful,
      advice: rule.advice,
      locations: [],
    };
    extracted.set(secret, entry);
    return entry.locations;
  };
  for (const { path, secrets } of files) {
    for (const { secret, line, read } of secrets) locationsOf(secret).push({ path, line, variable: read?.variable });
  }
  const removed = new Map(files.filter(({ exclusion }) => exclusion).map((file) => [file.source?.path, file]));
  for (const secret of cleaner.survey.secrets.all()) {
    const isOwn = !secret.derived && !(isDummyValue(secret.value) && isCommonWord(secret.value));
    const file = isOwn ? removed.get(secret.path) : undefined;
    for (const { path } of file ? removedOf(cleaner, file) : []) locationsOf(secret).push({ path, removed: true });
  }
  return [...extracted.values()];
}

function replacedOf(files: readonly PlannedFile[]): Replaced[] {
  const replaced = new Map<string, Replaced>();
  for (const { path, references } of files) {
    for (const { kind, placeholder, line, read } of references) {
      const key = `${kind} ${placeholder}`;
      const entry = replaced.get(key) ?? { kind, placeholder, count: 0, locations: [] };
      replaced.set(key, entry);
      entry.count++;
      entry.locations.push({ path, line, variable: read?.variable });
    }
  }
  return [...replaced.values()];
}

function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
