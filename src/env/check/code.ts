import { statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { isEnvFile } from '../../detect/files/env-names.js';
import { messageOf } from '../../errors.js';
import type { Skipped } from '../../findings/types.js';
import { filesOf, resolveTargets } from '../../sources/targets.js';
import { fsPath } from '../../text/paths.js';
import { readUserText } from '../../text/read.js';
import { entriesByKey } from '../document.js';
import { isSensitive } from '../secrecy.js';
import { findEnvReads, isSystemVariable, mayReadEnv } from '../usage.js';
import { excludesBelow, pathFrom, type Walk } from '../walk.js';
import type { Issue, Subject } from './issue.js';
import { documentedKeys } from './keys.js';
import { checkClientReads, checkLogging, type Source } from './source.js';

/** Larger files are generated. */
const MAX_SOURCE_BYTES = 1 << 20;
const BUILD_FILE = /(?:^|[/\\])(?:(?:docker|container|make|proc|just|caddy)file[^/\\]*|[^/\\]+\.(?:tf|html|mk))$/i;
const SETTINGS_FILE = /\.(?:json|ya?ml|toml|xml|ini|cfg|conf|properties|html)$/i;
const LOCK_FILE = /[.-]lock\.(?:json|yaml)$|\.min\.js$|\.schema\.json$|cleanfork[\w-]*\.json$/;
/** A pipeline or a script gets its variables from whoever runs it, and not from the app's .env. */
const TOOLING = /(?:^|\/)\.[^/]+\/|(?:^|\/)\.gitlab-ci\.yml$|\.(?:sh|bash|zsh|ksh|psm?1)$/;
/** Laravel ships these with the settings of every driver, used or not. */
const STOCK_CONFIG =
  /^config\/(?:app|auth|broadcasting|cache|database|filesystems|hashing|logging|mail|queue|sanctum|session|view)\.php$/;
const READ_BY_LIBRARIES =
  /^(?:(?:COMPOSE|DOCKER|FLASK|DJANGO|RAILS|NEXTAUTH|AUTH|NODE|NEXT_TELEMETRY|OTEL|DOTENV|SPRING|ASPNETCORE)_|PG[A-Z]+$|TZ$|AWS_(?:REGION|PROFILE|ACCESS_KEY_ID|SECRET_ACCESS_KEY)$)/;

/** Compares what the code reads with what is documented. A file belongs to the nearest project above it. */
export async function checkCode(subjects: readonly Subject[], walk: Walk): Promise<Issue[]> {
  const deepestFirst = subjects.map(tallyOf).sort((a, b) => b.subject.folder.length - a.subject.folder.length);
  const above = (path: string): Tally[] => deepestFirst.filter(({ subject }) => path.startsWith(subject.folder + sep));
  const issues: Issue[][] = [];
  for (const { subject } of deepestFirst.filter((tally) => above(tally.subject.folder).length === 0)) {
    for (const path of await sourcePaths(subject.folder, walk)) {
      const text = readSource(path, walk.skipped);
      if (text !== undefined) issues.push(checkSource(path, text, above(path)));
    }
  }
  return [...issues.flat(), ...deepestFirst.flatMap(unusedKeys)];
}

interface Tally {
  subject: Subject;
  documented: Set<string>;
  secretKeys: Set<string>;
  /** The documented keys that no file has named so far. */
  unnamed: Set<string>;
  hasCode: boolean;
}

function tallyOf(subject: Subject): Tally {
  const { envs, examples, example, contract, detector } = subject;
  const lists = example ? [example] : examples.length > 0 ? examples : envs;
  const documented = new Set([...lists.flatMap(documentedKeys), ...Object.keys(contract?.variables ?? {})]);
  const entries = [...envs, ...examples].flatMap((file) => file.entries);
  const secretKeys = new Set(
    entries.filter(({ key, value }) => isSensitive(key, value, detector)).map(({ key }) => key),
  );
  const unnamed = new Set(documented);
  for (const { value } of entries) for (const [, key = ''] of value.matchAll(/\$\{?(\w+)/g)) unnamed.delete(key);
  return { subject, documented, secretKeys, unnamed, hasCode: false };
}

async function sourcePaths(folder: string, walk: Walk): Promise<string[]> {
  const paths: string[] = [];
  for (const target of resolveTargets([folder], folder)) {
    const onSkip = (skip: Skipped): void => {
      if (skip.failed) walk.skipped.push({ ...skip, path: join(target.root, skip.path, '.') });
    };
    const options = { excludes: excludesBelow(target.root, walk), ignore: true, onSkip };
    for await (const { path, linkTarget } of filesOf(target, options))
      if (!linkTarget) paths.push(join(target.root, path));
  }
  return paths.filter(
    (path) => (mayReadEnv(path) || BUILD_FILE.test(path)) && !isEnvFile(path) && !LOCK_FILE.test(path),
  );
}

function readSource(path: string, skipped: Skipped[]): string | undefined {
  try {
    if (statSync(fsPath(path)).size <= MAX_SOURCE_BYTES) return readUserText(path, 'the source file').text;
    skipped.push({ path, reason: 'larger than 1 MB, so taken for generated code' });
  } catch (error) {
    skipped.push({ path, reason: messageOf(error), failed: true });
  }
  return undefined;
}

function checkSource(path: string, text: string, tallies: Tally[]): Issue[] {
  const [nearest] = tallies;
  if (!nearest) return [];
  const name = pathFrom(nearest.subject.folder, path);
  const source: Source = { path, relative: name, text, reads: findEnvReads(text, name) };
  noteNames(source, tallies);
  const isKnown = (key: string): boolean =>
    isSystemVariable(key) || tallies.some(({ documented }) => documented.has(key));
  const isStock = nearest.subject.framework?.name === 'Laravel' && STOCK_CONFIG.test(name);
  const undocumented = isStock || TOOLING.test(name) ? [] : source.reads.filter((read) => !isKnown(read.name));
  return [
    ...undocumented.map(({ name: key, line }): Issue => {
      return { check: 'undocumented', path, line, key, message: `${key} is read here, and no example lists it.` };
    }),
    ...checkClientReads(source, nearest.subject.framework),
    ...checkLogging(source, new Set(tallies.flatMap(({ secretKeys }) => [...secretKeys]))),
  ];
}

/** Code reads variables in more ways than can be listed, so any mention of a key counts as a use. */
function noteNames({ path, text, reads }: Source, tallies: Tally[]): void {
  // These settings classes match their fields to variables in any letter case.
  const words = (/BaseSettings|envconfig|\benvy::/.test(text) ? text.toUpperCase() : text).match(/\w+/g) ?? [];
  for (const tally of tallies) {
    tally.hasCode ||= reads.length > 0 || !SETTINGS_FILE.test(path);
    if (tally.unnamed.size > 0) for (const word of words) tally.unnamed.delete(word);
  }
}

function unusedKeys({ subject, unnamed, hasCode }: Tally): Issue[] {
  if (!hasCode) return [];
  return subject.checked
    .filter((file) => file === subject.example || subject.examples.includes(file))
    .flatMap((file) => [...entriesByKey(file).values()].map(({ key, line }) => ({ path: file.path, key, line })))
    .filter(
      ({ key }) => unnamed.has(key) && /^\w+$/.test(key) && !isSystemVariable(key) && !READ_BY_LIBRARIES.test(key),
    )
    .map((place) => ({ check: 'unused', ...place, message: `${place.key} is documented, and no code names it.` }));
}
