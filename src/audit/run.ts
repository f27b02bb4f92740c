import { existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from '../config/types.js';
import { messageOf } from '../errors.js';
import { createAllowances } from '../findings/allow.js';
import { findRepository, type Repository } from '../git/locate.js';
import { readDisk } from './disk/read.js';
import { walk } from './disk/walk.js';
import { FileChecks } from './files/check.js';
import { checkGitFolder } from './history/git-folder.js';
import { publicPeople } from './history/identities.js';
import { checkRepository } from './history/index.js';
import { UNAUDITED } from './history/kinds.js';
import { isListedAsPublic } from './history/remotes.js';
import { Inspector } from './inspector.js';
import { Ledger } from './ledger.js';
import { knownNames } from './names/known.js';
import { createSearcher, type Knowledge, type Searcher } from './searcher.js';
import type { SourceFacts } from './source/index.js';
import { type Survey, surveyStore } from './store/survey.js';
import type { AuditOptions } from './types.js';

/** One audit under way. */
export interface Run {
  root: string;
  options: AuditOptions;
  ledger: Ledger;
  searcher: Searcher;
  inspector: Inspector;
  files: FileChecks;
  knowledge: Knowledge;
  survey?: Survey;
  /** What the report held before this audit withdrew it. */
  withdrawn?: Buffer;
}

/** Reads everything in the folder and in its repository. What cannot be read is entered, and stops nothing else. */
export async function readEverything(
  root: string,
  options: AuditOptions,
  config: Config,
  source: SourceFacts,
  withdrawn?: Buffer,
): Promise<Run> {
  const ledger = new Ledger(createAllowances(config.allow));
  const attempt = async <Result>(work: () => Promise<Result>): Promise<Result | undefined> =>
    work().catch(
      (error) => void ledger.skip({ path: '.git', reason: messageOf(error).replace(/\s*\n/g, ' '), failed: true }),
    );
  const repository = await attempt(() => ownRepository(root, options, ledger));
  const survey = repository && (await attempt(() => surveyStore(repository.gitDir)));
  const publicRemotes = survey?.remotes.filter((remote) => isListedAsPublic(remote, config)) ?? [];
  const store = survey && { gitDir: repository.gitDir, survey, publicRemotes: publicRemotes.map(({ name }) => name) };
  const knowledge: Knowledge = {
    config,
    source,
    names: knownNames(options, config, source),
    publicPeople: await publicPeople(options, store),
  };

  const { entries, skipped } = repository?.bare ? { entries: [], skipped: [] } : walk(root, (path) => path === '.git');
  for (const unread of [...source.unread, ...skipped]) ledger.skip(unread);
  const stored = survey && new Set(survey.files.map(({ path }) => path));
  const paths = [...entries.map(({ path }) => path), ...(stored ?? [])];
  const hasLfsObject = (id: string): boolean =>
    repository !== undefined &&
    existsSync(join(repository.commonDir, 'lfs/objects', id.slice(0, 2), id.slice(2, 4), id));
  const searcher = createSearcher(knowledge);
  const inspector = new Inspector(searcher, ledger, options.source !== undefined);
  const files = new FileChecks({ config, inspector, ledger, paths, stored, hasLfsObject });
  const run: Run = { root, options, ledger, searcher, inspector, files, knowledge, survey, withdrawn };

  const covered = await readDisk(run, entries);
  if (survey) await attempt(() => checkRepository(run, repository, survey, covered));
  if (repository) await checkGitFolder(run, repository.commonDir);
  return run;
}

/** The repository whose top folder this is. One further up is not what would be published. */
async function ownRepository(root: string, options: AuditOptions, ledger: Ledger): Promise<Repository | undefined> {
  const hasGit = lstatSync(join(root, '.git'), { throwIfNoEntry: false }) !== undefined;
  if (options.git === false) {
    if (hasGit) ledger.flag(UNAUDITED, '.git');
    if (hasGit) ledger.skip({ path: '.git', reason: 'the audit is of the files alone' });
    return undefined;
  }
  const repository = findRepository(root);
  if (repository?.root === root) return repository;
  if (hasGit) throw new Error('git does not take it for the repository of this folder. Repair it, or delete it');
  if (repository) ledger.flag(UNAUDITED, '.', 'the repository that this folder lies in');
  else ledger.notes.push('This folder is no git repository, so it has no history to check.');
  return undefined;
}
