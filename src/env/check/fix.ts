import { chmodSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Config } from '../../config/types.js';
import { addIgnoreLines } from '../../git/ignore-file.js';
import { LINKED_IGNORE } from '../../init/linked-ignore.js';
import { notice } from '../../notices.js';
import { isLink } from '../../text/links.js';
import { fsPath } from '../../text/paths.js';
import { applyEdits } from '../../text/spans.js';
import type { EnvEntry } from '../document.js';
import { removeEntry } from '../edit.js';
import { breaksValue, findDuplicates } from '../faults.js';
import { type EnvFile, PRIVATE_MODE, saveEnvFile } from '../file.js';
import { parseEnv } from '../parse.js';
import { createSecrecy } from '../secrecy.js';
import { addKeys, addToExample, entriesMissingFrom } from '../sync.js';
import type { Inspection } from './index.js';
import type { CheckId, Issue, Subject } from './issue.js';
import { exampleOf } from './keys.js';

export interface Fix {
  /** What it does, as a command: "Add PORT to .env." */
  description: string;
  apply: () => Promise<void>;
}

/** The mends that lose nothing. A key that is set to two values needs its owner, and so does a tracked file. */
export function planFixes({ subjects, issues }: Inspection, config: Config): Fix[] {
  const drafts = new Map<string, EnvFile>();
  return subjects.flatMap((subject) => {
    const has = (check: CheckId, { path }: EnvFile): Issue[] =>
      issues.filter((issue) => issue.check === check && issue.path === path);
    return [
      ...planEdits(subject, has, drafts, config),
      ...subject.checked.filter((file) => has('not-ignored', file).length > 0).flatMap((file) => ignore(subject, file)),
      ...subject.checked.filter((file) => has('permissions', file).length > 0).map(restrict),
    ];
  });
}

/** `drafts` holds each file as the fixes so far leave it, since several may edit the same one. */
function planEdits(
  subject: Subject,
  has: (check: CheckId, file: EnvFile) => Issue[],
  drafts: Map<string, EnvFile>,
  { env: { placeholders } }: Config,
): Fix[] {
  const fixes: Fix[] = [];
  const draft = (file: EnvFile): EnvFile => drafts.get(file.path) ?? file;
  const edit = (file: EnvFile, text: string, description: string): void => {
    if (text === draft(file).text) return;
    drafts.set(file.path, { ...file, ...parseEnv(text) });
    fixes.push({ description, apply: () => saveEnvFile({ file, text }) });
  };
  const keysOf = (check: CheckId, file: EnvFile): Set<string | undefined> =>
    new Set(has(check, file).map(({ key }) => key));
  const sound = subject.checked.filter(({ problems }) => !problems.some(breaksValue));
  for (const file of sound) {
    const reported = keysOf('duplicate-key', file);
    const repeats = findDuplicates(draft(file))
      .filter(({ entry, earlier }) => reported.has(entry.key) && entry.value === earlier.value)
      .map(({ entry }) => entry)
      .filter(({ end, valueSpan }) => draft(file).text.slice(valueSpan.end, end).trim() === '');
    const text = applyEdits(
      draft(file).text,
      repeats.map((entry) => removeEntry(draft(file), entry)),
    );
    edit(file, text, `Remove the repeat of ${repeats.map(({ key }) => key).join(', ')} from ${file.name}.`);
  }
  const secrecy = createSecrecy(subject.detector, subject.envs);
  // A placeholder would work as a secret that everyone knows, where an empty value fails at once.
  const value = (entry: EnvEntry): string | undefined => (secrecy.isSafe(entry.key, entry.value) ? undefined : '');
  for (const env of sound.filter((file) => subject.envs.includes(file))) {
    const example = exampleOf(subject, env);
    if (!example || !sound.includes(example)) continue;
    const lacking = (check: CheckId, target: EnvFile, source: EnvFile): string[] => {
      const reported = keysOf(check, env);
      return entriesMissingFrom(draft(target), source).flatMap(({ key }) => (reported.has(key) ? [key] : []));
    };
    const forEnv = lacking('missing-key', env, example);
    const forExample = lacking('missing-from-example', example, env);
    edit(env, addKeys(draft(env), example, forEnv, { value }).text, `Add ${forEnv.join(', ')} to ${env.name}.`);
    const { text } = addToExample(draft(example), env, forExample, { secrecy, placeholders });
    edit(example, text, `Add ${forExample.join(', ')} to ${example.name}.`);
  }
  return fixes;
}

/** The folder's own .gitignore has the last word, whatever those above it say. */
function ignore({ folder }: Subject, file: EnvFile): Fix[] {
  const path = join(folder, '.gitignore');
  if (isLink(path)) {
    notice(`Beside ${file.name}, ${LINKED_IGNORE}`);
    return [];
  }
  const line = basename(file.path).replace(/^[#!]|[\\*?[]| $/g, '\\$&');
  const apply = async (): Promise<void> => void (await addIgnoreLines(path, [line], { last: true }));
  return [{ description: `Add ${file.name} to the .gitignore beside it.`, apply }];
}

function restrict({ path, name }: EnvFile): Fix {
  return { description: `Give ${name} mode 600.`, apply: async () => chmodSync(fsPath(path), PRIVATE_MODE) };
}
