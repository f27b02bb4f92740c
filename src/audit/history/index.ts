import type { Repository } from '../../git/locate.js';
import { isPrivateV4 } from '../patterns/addresses.js';
import { isStandInHost } from '../patterns/context.js';
import type { Run } from '../run.js';
import type { Knowledge } from '../searcher.js';
import { readStoredFiles } from '../store/read.js';
import type { Survey } from '../store/survey.js';
import type { StoredFile } from '../store/trees.js';
import { checkCommits } from './commits.js';
import { PRIVATE_REMOTE, REMOTE } from './kinds.js';
import { isListedAsPublic, isPublicForge, type Remote } from './remotes.js';
import { checkShape } from './shape.js';

/** All that the object store and the refs hold. `covered` is what was read on disk already. */
export async function checkRepository(
  run: Run,
  repository: Repository,
  survey: Survey,
  covered: ReadonlySet<StoredFile>,
): Promise<void> {
  const { inspector, ledger, options, knowledge } = run;
  checkShape(survey, options.keepHistory === true, ledger);
  for (const { name } of survey.refs) {
    // After a slash, a host's name would pass for a file's.
    const at = { path: name, where: 'path' } as const;
    if (!inspector.name(name, at)) inspector.name(name.replaceAll('/', ' '), at);
  }
  for (const remote of survey.remotes) {
    const isPrivate = isPrivateRemote(remote, knowledge);
    if (!isPrivate && isListedAsPublic(remote, knowledge.config)) continue;
    // A kept history may have been public on its own server for years.
    const blocks = isPrivate || (!options.keepHistory && isOnOwnServer(remote));
    ledger.flag(blocks ? PRIVATE_REMOTE : REMOTE, '.git/config', remote.name);
  }
  await checkCommits(run, survey);
  await readStoredFiles(run, repository, survey, covered);
}

/** A known name in its URL is a finding of its own, in the config file. */
function isPrivateRemote({ host, path }: Remote, { source }: Knowledge): boolean {
  if (host && (isPrivateV4(host) || /\.(?:internal|corp|lan|intranet|local)$/.test(host))) return true;
  if (!host && source.folders.includes(path)) return true;
  return source.remotes.some((known) => known.host === host && known.path.toLowerCase() === path.toLowerCase());
}

function isOnOwnServer({ host = '' }: Remote): boolean {
  return /\.[a-z]+$/.test(host) && !isPublicForge(host) && !isStandInHost(host);
}
