import type { Span } from '../../text/spans.js';
import { endsWord, hostStart, plainName } from '../forms.js';
import { isPublicHost, listedDomainOf } from '../names.js';
import { domainsOf, stemOf } from '../public-hosts.js';
import { type Reference, type Scope, UNDECIDED } from '../scope.js';
import type { Source } from '../source.js';
import { isHostPlace, isInElement } from '../surroundings.js';
import { isGenericLabel, isSampleWord, isServiceLabel, wordSet } from '../words.js';
import { type DirectoryName, directoryNameAt } from './directory-names.js';
import { domainPlaceholder, hostReference, privatePartOf } from './domains.js';

const SUFFIX = /(?:\.\]?|%2e|=(?<=dc=))(internal|corp|lan|intranet|localdomain|local|private|home(?:\\*\.arpa)?)/gi;

/** These are common as names of properties and files, so only a host's place makes one a host. */
const WEAK_SUFFIXES = wordSet('local private home');
/** The same on everybody's machine, cluster or cloud. */
const SHARED_HOST =
  /(?:^|\.)(?:(?:docker|containers|google|minikube|k3d|lima|orb|rancher-desktop|railway|ec2|compute|azure)\.internal|(?:cluster|orb)\.local|localhost\.localdomain)$/;
/** How a dotted name starts that is a package or a member. */
const CODE_STARTS = wordSet('this self super com org net io java javax jdk sun kotlin kotlinx scala android androidx');
/** What has a part called "internal" in code, and is no company. */
const CODE_WORDS = wordSet(`
  module exports window process options opts config settings props state values var local data env error errors ctx
  req res util utils core common lib impl model models types helpers spec metadata system package pkg src type status`);
const FILE_ENDING = /^\.(?:conf|cfg|crt|cer|pem|key|csr|zone|ya?ml|json|toml|log|md|txt|html|env)\b/;
const IN_CODE =
  'This reads like a host under an internal domain, but seems to be code, so it stays. If it is a host, name its domain with --domain.';

/** Hosts under a suffix that only a private network resolves. */
export function* locatePrivateHosts(source: Source, scope: Scope): Iterable<Reference> {
  const { text } = source;
  let named = 0;
  for (const match of text.matchAll(SUFFIX)) {
    const end = match.index + match[0].length;
    if (!endsWord(text, end) || text[end] === '_') continue;
    if (match[0][0] === '=') {
      const name = directoryNameAt(source, match.index - 'dc'.length);
      if (name.end > named) yield directoryReference(name, scope);
      named = name.end;
      continue;
    }
    const suffix = match[1] as string;
    const span = { start: withUnderscores(source, hostStart(text, end - suffix.length)), end };
    const host = plainName(text.slice(span.start, end));
    if (host === plainName(suffix) || SHARED_HOST.test(host)) continue;
    if (isPublicHost(host, scope.names) || listedDomainOf(host, scope.names)) continue;
    const domain = domainOf(host, plainName(suffix));
    const verdict = isHost(source, span, host, domain, scope);
    if (verdict === 'in code')
      yield { ...span, kind: 'domain', value: host, notice: { kind: 'name', message: IN_CODE } };
    else if (!verdict) yield UNDECIDED;
    else yield { ...hostReference(source, span, domain, scope), learn: () => scope.facts.privateDomains.add(domain) };
  }
}

/** The `dc=` parts of an LDAP name spell a domain. */
function directoryReference({ labels, end, startOf, joiner }: DirectoryName, scope: Scope): Reference {
  const host = labels.join('.').toLowerCase();
  if (isPublicHost(host, scope.names) || listedDomainOf(host, scope.names)) return UNDECIDED;
  const suffix = /\.(internal|corp|lan|intranet|localdomain|local|private|home(?:\.arpa)?)$/.exec(host)?.[1];
  const isMailDomain = domainsOf(host).some((each) => scope.names.mailDomains.has(each));
  const domain = suffix ? domainOf(host, suffix) : isMailDomain ? privatePartOf(host) : undefined;
  if (!domain || domain === suffix || host.split('.').includes('example')) return UNDECIDED;
  return {
    start: startOf(labels.length - domain.split('.').length),
    end,
    kind: 'domain',
    value: domain,
    write: () => domainPlaceholder(domain, scope).split('.').join(joiner),
    learn: () => suffix && scope.facts.privateDomains.add(domain),
  };
}

/** Underscores are not legal in a host's name, but Docker and service records have them. */
function withUnderscores(source: Source, start: number): number {
  const before = source.before(start);
  return before.endsWith('_')
    ? start - (/(?<![\w\\%])(?:[a-z\d_][\w-]*\.)*[a-z\d][\w-]*_$/i.exec(before)?.[0].length ?? 0)
    : start;
}

/** From the last label that may be somebody's name; where there is none, the suffix alone. */
function domainOf(host: string, suffix: string): string {
  const named = (domain: string): boolean =>
    domain.length > suffix.length && !isGenericLabel(domain.split('.')[0] ?? '');
  return domainsOf(host).findLast(named) ?? suffix;
}

function isHost(source: Source, span: Span, host: string, domain: string, scope: Scope): boolean | 'in code' {
  const labels = host.split('.');
  const suffix = labels.pop() as string;
  const [before, after] = [source.before(span.start), source.after(span.end)];
  const goesOn = /^(?:\\*\.\w|-\w|\(|\.\*)/.test(after) && !FILE_ENDING.test(after);
  if (goesOn || labels.includes('example') || (labels[0] === 'env' && before.endsWith('.'))) return false;

  const isNamed = domain !== suffix;
  const isKnown = isNamed && (scope.facts.privateDomains.has(domain) || hasKnownStem(domain, scope));
  const isWeak = WEAK_SUFFIXES.has(suffix);
  if (isWeak && !isKnown && (!isNamed || labels.every(isSampleWord))) return false;
  // No identifier has a hyphen, and few have a number.
  const isSpelledAsHost = /-|\d\d|\d\./.test(host) && !isWeak;
  const isPackage = isCodeName(labels, suffix, before) || scope.facts.packages.has(`${labels.at(-1)}.${suffix}`);
  if (isHostPlace(source, span)) return !isPackage || /[/@]$/.test(before);
  const isMember = isPackage || (CODE_WORDS.has(labels.at(-1) as string) && !isSpelledAsHost);
  const isEscaped = /[\\[]/.test(source.text.slice(span.start, span.end));
  if (isMember) return false;
  if (source.isBare(span.start) && !isEscaped && !isInElement(source, span)) return isKnown && 'in code';
  if (isKnown) return true;

  const isKey = /^\s*=|^["']?:\s/.test(after) && (suffix === 'internal' || isWeak) && !/\d/.test(host);
  const isImport = /(?:\.\/|\b(?:from\s+|require\()["']?)$/.test(before) && source.format === 'code';
  const isSample = labels.every(isSampleWord) && !isSpelledAsHost;
  if ((isKey && source.format !== 'prose') || isImport || isSample) return false;
  if (isWeak) return labels.length > 1 && !FILE_ENDING.test(after) && labels.slice(0, -1).some(isServiceLabel);

  if (host.includes('_') && suffix === 'internal') return labels.length > 1 && labels.some(isServiceLabel);
  const isInSentence = source.format === 'prose' && !source.regionAt(span.start) && /(?:^|\s)$/.test(before);
  if (suffix !== 'internal' || isInSentence || /[*}@]\.?$/.test(before)) return true;
  if (labels.some((label) => isServiceLabel(label) || label.includes('-')) || isSpelledAsHost) return true;
  return labels.length > 1 && !/[A-Z]/.test(source.text.slice(span.start, span.end));
}

function isCodeName([first = '']: readonly string[], suffix: string, before: string): boolean {
  if (CODE_STARTS.has(first) && suffix !== 'lan') return true;
  return /(?:[{$#]\{-?\s*\.?|\{%-?\s*|^\s*(?:import|package|using|namespace)\s+)$/.test(before);
}

function hasKnownStem(domain: string, { names }: Scope): boolean {
  const [label = ''] = domain.split('.');
  const domains = [...names.domains.keys(), ...names.mailDomains];
  return names.orgs.has(label) || names.inferredOrgs.has(label) || domains.some((known) => stemOf(known) === label);
}

/** "shop.internal" for a file in shop/internal/: in this project that name is a package. */
export function packagesIn(path: string): string[] {
  return [...path.toLowerCase().matchAll(/([^/]+)\/internal(?=[/.])/g)].map((match) => `${match[1]}.internal`);
}
