import type { Location } from '../findings/types.js';
import { readObjects } from '../git/cat-file.js';
import { changesOfCommits } from '../git/changes.js';
import type { GitOptions } from '../git/environment.js';
import { headerOf, isoDate, parseHeaded, parseIdentity } from '../git/objects/commit.js';
import { writingsOf } from '../history/messages.js';
import { counted } from '../text/quote.js';
import { type ChangeSet, scanAdded } from './added.js';
import type { ScanContext } from './context.js';
import { type Place, scanName } from './scan-file.js';
import { scanMessage } from './scan-message.js';

/** Enough to keep git busy, few enough that their lists of changes stay small. */
const COMMITS_AT_ONCE = 2000;

/** Scans the messages and headers of commits, given oldest first, and what each one adds. */
export async function scanCommits(context: ScanContext, commits: readonly string[], git: GitOptions): Promise<void> {
  for (let done = 0; done < commits.length; done += COMMITS_AT_ONCE) {
    context.options.onProgress?.('Scanning', `${done} of ${counted(commits.length, 'commit')}`);
    const batch = commits.slice(done, done + COMMITS_AT_ONCE);
    const changes = changesOfCommits(batch, git);
    const sets: ChangeSet[] = [];
    for (const { id, content } of readObjects(batch, git)) {
      if (!content) {
        context.collector.skip({ path: id, reason: 'git does not have this commit', failed: true });
        continue;
      }
      const origin = await scanHeaded(context, id, content.read(0, content.size), 'commit-message');
      sets.push({ changes: changes.get(id) ?? [], origin });
    }
    await scanAdded(context, sets, git);
    for (const set of sets) scanSubmoduleNames(context, set);
  }
}

/** Scans what a history scan reads of a commit or tag object, and gives who made it and when. */
export async function scanHeaded(
  context: ScanContext,
  id: string,
  bytes: Buffer,
  where: 'commit-message' | 'tag-message',
): Promise<Pick<Location, 'commit' | 'author' | 'date'>> {
  const object = parseHeaded(bytes);
  const person = parseIdentity(headerOf(object, 'author') ?? headerOf(object, 'tagger') ?? '');
  const origin = { commit: id, author: `${person.name} <${person.email}>`, date: isoDate(person) };
  const path = where === 'tag-message' ? `refs/tags/${headerOf(object, 'tag')}` : '';
  const { message = Buffer.alloc(0) } = object;
  // The message goes as bytes, since its encoding may not be that of the headers.
  const { message: otherHeaders, people } = writingsOf(bytes.subarray(0, bytes.length - message.length));
  for (const text of [message, Buffer.from(otherHeaders)])
    if (text.length > 0) await scanMessage(context, text, { path, where, ...origin });
  for (const written of new Set(people)) scanIdentity(context, written, { path, ...origin });
  return origin;
}

/** Only secrets count here, since every commit has a name and an address. */
function scanIdentity({ detector, collector }: ScanContext, person: string, place: Place): void {
  for (const match of detector.scanText(person, ''))
    if (match.category === 'secret') collector.add(match, { ...place, where: 'identity', encoding: match.encoding });
}

/** Of a submodule, its path is all that a commit publishes. */
function scanSubmoduleNames(context: ScanContext, { changes, origin }: ChangeSet): void {
  for (const { kind, path } of changes)
    if (kind === 'submodule' && !context.excludes(path)) scanName(context, { path, ...origin });
}
