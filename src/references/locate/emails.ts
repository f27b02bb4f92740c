import { DOT, dottedLike, isUpperCase, plainName, runStart } from '../forms.js';
import { listedDomainOf } from '../names.js';
import { domainsOf, isMailProvider, isPublicForge, isReservedHost, registeredDomain, stemOf } from '../public-hosts.js';
import type { Reference, Scope } from '../scope.js';
import type { Source } from '../source.js';
import { isInUrl } from '../surroundings.js';
import { isSampleWord, wordSet } from '../words.js';

const AT_HOST = new RegExp(
  String.raw`(\\?@|%40|&#64;|[[(]at[\])] ?)((?:[a-z\d][a-z\d-]{0,62}${DOT}){1,6}[a-z]{2,24})(?![\w-])`,
  'gi',
);
const LOCAL_PART = /[\p{L}\d_](?:[\p{L}\d_+-]|\\{0,2}[.+]|%2b|(?<=\p{L})'(?=\p{L}{2})){0,63}$/iu;

const ROLES = wordSet(`
  abuse accounts admin administrator alerts api billing bot bugs careers ci coc community compliance conduct contact
  dev developers devops docs enquiries feedback git hello help hi hostmaster info jobs legal license licensing mail
  maintainers marketing noreply no-reply no_reply donotreply do-not-reply notifications office opensource oss packages
  postmaster press privacy root sales secure security service support team webmaster action actions`);
/** Endings that are a country's or a company's as well as a file's: logo@2x.ai, getty@tty1.target. */
const FILE_ENDINGS = wordSet('md py sh rs so ps zip mov map target java properties');
const PRIVATE_SUFFIX = /\.(?:internal|corp|lan|intranet|local|localdomain)$/;
/** Names of cipher suites and other identifiers that are written as addresses. */
const IDENTIFIER_HOST = /^(?:openssh\.com|libssh\.org|(?:lists?|vger)\..+|googlegroups\.com)$/;
/** Of the sample words, those that are nobody's mail host whoever is named before them. */
const SAMPLE_HOST =
  /^(?:(?:my|your|some|test)-?)?(?:domain|company|site|host|server|org|website|example)\d*$|^(?:foo|bar|baz|test|xyz|abc|[a-z])$|^your-/;
const SAID_TO_BE_MAIL = /(?:mailto:|e-?mail\W{1,5}| <)$/i;
const SAMPLE_PERSON =
  /^(?:j(?:ohn|ane|oe)?[._-]?(?:doe|smith|bloggs)|first[._-]?(?:name)?[._-]?last(?:name)?|you|me|someone|username)$/;

export function* locateEmails(source: Source, scope: Scope): Iterable<Reference> {
  const { text } = source;
  for (const match of text.matchAll(AT_HOST)) {
    const [whole, sign = '', writtenHost = ''] = match;
    // In the pattern, the space before "[at]" would halve its speed.
    const at = /^[[(]/.test(sign) && text[match.index - 1] === ' ' ? ` ${sign}` : sign;
    const userEnd = match.index + sign.length - at.length;
    if (!/[\p{L}\d_+-]/u.test(text[userEnd - 1] ?? '')) continue;
    const [start, end] = [runStart(text, userEnd, LOCAL_PART), match.index + whole.length];
    const writtenUser = text.slice(start, userEnd);
    const [user, host] = [plainName(writtenUser).replace('%2b', '+'), plainName(writtenHost)];
    if (user === '' || !isMailPlace(source, start, end, user, host)) continue;
    const value = `${user}@${host}`;
    const isKnown = scope.authors.has(value) || isOwnMailHost(host, scope);
    if (!isKnown && !isSomebody(user, host, SAID_TO_BE_MAIL.test(source.before(start)))) continue;
    const write = (): string => {
      const you = `you${scope.numbering.suffix('email', value)}`;
      const domain = mailPlaceholder(host, scope);
      const shouts = isUpperCase(writtenUser + writtenHost);
      return `${shouts ? you.toUpperCase() : you}${at}${dottedLike(shouts ? writtenHost : writtenHost.toLowerCase(), domain)}`;
    };
    yield { start, end, kind: 'email', value, write };
  }
}

/** All addresses share one domain, and so must the `@domain` that code compares them with. */
export function mailPlaceholder(host: string, { names }: Scope): string {
  return names.domains.get(listedDomainOf(host, names) ?? '') ?? 'your-domain.com';
}

function isOwnMailHost(host: string, { names }: Scope): boolean {
  return listedDomainOf(host, names) !== undefined || domainsOf(host).some((domain) => names.mailDomains.has(domain));
}

function isSomebody(user: string, host: string, isSaidToBeMail: boolean): boolean {
  if (isReservedHost(host) || IDENTIFIER_HOST.test(host) || /^\d+(?:\.\d|x\.)/.test(host)) return false;
  const labels = host.split('.');
  if (PRIVATE_SUFFIX.test(host)) return !labels.slice(0, -1).every(isSampleWord) && !host.endsWith('docker.internal');
  if (ROLES.has(user) || /-(?:cbc|dev|devel|users|announce|discuss|security|noreply)$/.test(user)) return false;
  if (FILE_ENDINGS.has(labels.at(-1) as string) && labels.length === 2 && /\d/.test(host)) return false;
  if (!registeredDomain(host) && !isSaidToBeMail) return false;
  if (/(?:^|\.)git(?:hub|lab)\.com$/.test(host) && /bot\b|^github-actions/.test(user)) return false;
  if (isMailProvider(host)) {
    const isSampleHost = /^e?mail$/.test(stemOf(host));
    return !/^(?:your|example\d*$)/.test(user) && !(isSampleHost && (isSampleWord(user) || SAMPLE_PERSON.test(user)));
  }
  const isSampleUser = isSampleWord(user) || SAMPLE_PERSON.test(user);
  return !SAMPLE_HOST.test(stemOf(host)) && !(isSampleUser && isSampleWord(stemOf(host)));
}

/** Not the login of a URL or of a git remote, and not an operator in code. */
function isMailPlace(source: Source, start: number, end: number, user: string, host: string): boolean {
  const after = source.after(end);
  if (isInUrl(source, start) || /:\/\/[^\s/?#,"'@]*$/.test(source.before(start))) return false;
  // A login with a path or a port is a remote, whose host is judged on its own.
  if (user === 'git' || /^:[~/]/.test(after)) return false;
  const isService = isPublicForge(host) || PRIVATE_SUFFIX.test(host) || /\w:$/.test(source.before(start));
  if (isService && /^:(?:\d+\b|[\w.-]+\/)/.test(after)) return false;
  return !(/\.(?:py|kts?)$/.test(source.path) && source.isBare(start));
}
