import type { Span } from '../../text/spans.js';
import {
  anyOf,
  casedLike,
  DOT,
  dottedLike,
  dottedPattern,
  endsWord,
  hostStart,
  labelsOf,
  plainName,
  startsWord,
} from '../forms.js';
import { isPublicHost, listedDomainOf, perNames } from '../names.js';
import { domainsOf, stemOf } from '../public-hosts.js';
import type { Reference, Scope } from '../scope.js';
import type { Source } from '../source.js';
import { mailPlaceholder } from './emails.js';

const WEB_LINK = "The commits' mail domain stays in links and host names. If it is internal, name it with --domain.";

const patternOf = perNames(({ domains, mailDomains }) =>
  anyOf([...domains.keys(), ...mailDomains].map((domain) => dottedPattern(domain))),
);

/** Hosts at or under a domain that was configured or inferred. */
export function* locateDomains(source: Source, scope: Scope): Iterable<Reference> {
  const { text } = source;
  const pattern = patternOf(scope.names);
  for (const match of pattern ? text.matchAll(pattern) : []) {
    const end = match.index + match[0].length;
    if (!startsWord(text, match.index) || !endsWord(text, end)) continue;
    const span = { start: hostStart(text, match.index), end };
    const host = plainName(text.slice(span.start, end));
    // A listed suffix such as "corp" is also a word, and a member in code.
    const isSuffix = !plainName(match[0]).includes('.');
    if (isSuffix && (span.start === match.index || source.isBare(span.start) || /^\.\w/.test(source.after(end))))
      continue;
    if (isPublicHost(host, scope.names)) continue;
    const afterAt = /(?:@|%40)$/.test(text.slice(Math.max(0, span.start - 3), span.start));
    const domain = listedDomainOf(host, scope.names) ?? (afterAt ? plainName(match[0]) : privatePartOf(host));
    const isMailSuffix = host === domain && afterAt && !/[\w}]@$/.test(source.before(span.start));
    const asMailSuffix = (): string => dottedLike(match[0], mailPlaceholder(host, scope));
    if (isMailSuffix) yield { ...span, kind: 'domain', value: host, write: asMailSuffix };
    else if (domain) yield hostReference(source, span, domain, scope);
    else yield { ...span, kind: 'domain', value: host, notice: { kind: 'web-link', message: WEB_LINK } };
  }
}

/** A host whose labels before `domain` stay, so that it differs from its neighbours as it did. */
export function hostReference(source: Source, span: Span, domain: string, scope: Scope): Reference {
  const written = source.text.slice(span.start, span.end);
  const value = plainName(written);
  const write = (): string => {
    const ownLength = new RegExp(`${dottedPattern(domain)}$`, 'i').exec(written)?.[0].length ?? written.length;
    const [front, own] = [written.slice(0, -ownLength), written.slice(-ownLength)];
    const listed = scope.names.inventory.get(plainName(front).slice(0, -1));
    if (listed?.includes('.')) return dottedLike(written, listed);
    const dot = new RegExp(DOT).exec(written)?.[0] ?? '.';
    const cased = casedLike(labelsOf(own).join('.'), domainPlaceholder(domain, scope));
    return withoutStem(scope.rename(front), domain) + cased.split('.').join(dot);
  };
  return { ...span, kind: 'domain', value, write, isHost: !/[\\[%]/.test(written) };
}

export function domainPlaceholder(domain: string, { names, numbering }: Scope): string {
  return names.domains.get(domain) ?? `your-domain${numbering.suffix('domain', domain, '-')}.com`;
}

/** Of a host under the mail domain, a part such as corp.example.com, which is no web site. */
export function privatePartOf(host: string): string | undefined {
  return domainsOf(host).findLast((domain) => /^(?:internal|corp|intranet|lan)\..*\./.test(domain));
}

function withoutStem(labels: string, domain: string): string {
  if (labels === '' || !domain.includes('.')) return labels;
  const stem = stemOf(domain);
  return labels.replace(/[a-z\d]+/gi, (word) => (word.toLowerCase() === stem ? casedLike(word, 'your-domain') : word));
}
