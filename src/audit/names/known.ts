import type { Config, InternalConfig } from '../../config/types.js';
import { isPublicForge, ownerOf } from '../history/remotes.js';
import type { SourceFacts } from '../source/index.js';
import type { AuditOptions } from '../types.js';
import { readInventory } from './inventory.js';

/** The internal names that the operator gave or the source shows, in lower case. Plain data, so a worker can have it. */
export interface KnownNames {
  /** Each with the hosts under it. */
  domains: string[];
  /** The domain of most of the source's commits. Its web site may well be public. */
  mailDomains: string[];
  orgs: string[];
  /** The owners of the source's remotes. Their names may be plain words too. */
  owners: string[];
  terms: string[];
  patterns: InternalConfig['patterns'];
  public: string[];
  replacements: string[];
}

export function knownNames(options: AuditOptions, { internal }: Config, source: SourceFacts): KnownNames {
  const inventory = internal.inventory.flatMap(readInventory);
  const declared = [options.domains, options.orgs, options.terms, internal.domains, internal.orgs].flatMap(
    (names) => names ?? [],
  );
  // A chosen replacement may hold its original, as "heron-oss" holds "heron".
  const replacements = [...declared.map((name) => name.replace(/^[^=]*=?/, '')), ...Object.values(internal.terms)];
  const allowed = tidy([...(options.public ?? []), ...internal.public]);
  const hosted = source.remotes.flatMap((remote) =>
    remote.host ? [{ host: remote.host, owner: ownerOf(remote) }] : [],
  );
  const ownForges = hosted
    .map(({ host }) => host)
    .filter((host) => host.includes('.') && !isPublicForge(host) && !/(?:^|\.)example\.\w+$/.test(host));
  const listed = (names: readonly string[]): string[] => tidy(names).filter((name) => !allowed.includes(name));
  return {
    domains: listed([...originals(options.domains), ...originals(internal.domains), ...ownForges].map(bareDomain)),
    mailDomains: listed(source.mailDomains),
    orgs: listed(
      [...originals(options.orgs), ...originals(internal.orgs)].map((org) => org.replace(/^@|^.*\/(?=.)/, '')),
    ),
    owners: listed(hosted.filter(({ host }) => isPublicForge(host)).map(({ owner }) => owner)),
    terms: listed([...originals(options.terms), ...Object.keys(internal.terms), ...inventory]),
    patterns: internal.patterns,
    public: allowed,
    replacements: tidy(replacements),
  };
}

/** The flags of a fork take `NAME=NEW`, and people reuse them. */
function originals(names: readonly string[] = []): string[] {
  return names.map((name) => name.split('=')[0] ?? '');
}

function bareDomain(domain: string): string {
  return domain.trim().replace(/^[a-z]+:\/\/|^[*@]?\.?|\.?\/.*$|\.$/gi, '');
}

function tidy(names: readonly string[]): string[] {
  return [...new Set(names.map((name) => name.trim().toLowerCase()))].filter(Boolean);
}
