import { isAbsolute } from 'node:path';
import type { Config } from '../../config/types.js';
import type { Skipped } from '../../findings/types.js';
import { refuseUnreadableBranches } from '../../git/access.js';
import { findRepository } from '../../git/locate.js';
import { isListedAsPublic, isSomebodyElses, listRemotes, type Remote } from '../history/remotes.js';
import { words } from '../patterns/context.js';
import { outputLines } from '../store/objects.js';
import type { Person } from '../store/parse.js';
import type { AuditOptions } from '../types.js';
import { gatherSecrets } from './secrets.js';

/** What the private project holds that must not be in its copy. */
export interface SourceFacts {
  secrets: string[];
  /** The users, databases and hosts that its .env files name. */
  names: string[];
  people: Pick<Person, 'name' | 'address'>[];
  mailDomains: string[];
  remotes: Remote[];
  /** Where it is on this machine, and where those of its remotes are that are folders. */
  folders: string[];
  unread: Skipped[];
}

export const NO_SOURCE: SourceFacts = {
  secrets: [],
  names: [],
  people: [],
  mailDomains: [],
  remotes: [],
  folders: [],
  unread: [],
};

const MAIL_SERVICES = words(`
  gmail googlemail outlook hotmail live msn yahoo icloud me mac aol proton protonmail pm fastmail gmx web mail yandex
  qq 163 126 foxmail zoho hey posteo mailbox tutanota users example
`);

export async function readSource(
  source: string,
  target: string,
  config: Config,
  options: AuditOptions,
): Promise<SourceFacts> {
  const repository = findRepository(source);
  if (repository) refuseUnreadableBranches(repository);
  const [gathered, allRemotes, commits] = await Promise.all([
    gatherSecrets({ source, target, repository, config, options }),
    repository ? listRemotes(source) : [],
    repository
      ? outputLines(source, ['rev-list', '--all', '--encoding=UTF-8', '--format=%an%x00%ae%x00%cn%x00%ce'])
      : [],
  ]);
  const remotes = allRemotes.filter((remote) => !isListedAsPublic(remote, config) && !isSomebodyElses(remote));
  const signers = commits.filter((line) => line.includes('\0')).map((line) => line.split('\0'));
  const people = new Map<string, SourceFacts['people'][number]>();
  for (const fields of signers) {
    for (const [name = '', address = ''] of [fields.slice(0, 2), fields.slice(2)]) {
      people.set(`${name}\0${address}`, { name, address: address.toLowerCase() });
    }
  }
  const nearby = remotes.filter(({ host, path }) => !host && isAbsolute(path)).map(({ path }) => path);
  return {
    ...gathered,
    remotes,
    people: [...people.values()],
    mailDomains: companyDomains(signers.map((fields) => fields[1] ?? '')),
    // A folder such as /app is in every Dockerfile.
    folders: [source, ...nearby].filter((folder) => /[^\\/][\\/][^\\/]/.test(folder) && folder !== target),
  };
}

function companyDomains(addresses: string[]): string[] {
  const counts = new Map<string, number>();
  for (const address of addresses) {
    const domain = address.toLowerCase().split('@')[1] ?? '';
    counts.set(domain, (counts.get(domain) ?? 0) + 1);
  }
  return [...counts]
    .filter(([domain, count]) => count * 2 > addresses.length && domain.includes('.'))
    .map(([domain]) => domain)
    .filter((domain) => !MAIL_SERVICES.has(domain.split('.')[0] ?? ''));
}
