import { compilePattern } from '../../config/pattern.js';
import { regexLiteral } from '../../text/quote.js';
import type { Span } from '../../text/spans.js';
import { excused, type Sighting } from '../kind.js';
import { before, continuesWord, isWord } from '../patterns/context.js';
import { INTERNAL_NAME } from '../patterns/kinds.js';
import type { KnownNames } from './known.js';

/** A dot as a regular expression, a URL or a cautious writer spells it. */
const DOT = String.raw`(?:\\{0,4}\.|\[\.\]|%2e)`;
const SUBDOMAINS = /(?:[a-z\d_][\w-]*\\{0,4}\.)+$/i;
const FORGE_LEAD =
  /(?:github|gitlab|bitbucket|codeberg|gitea|gitee|githubusercontent|ghcr|sr|azure|huggingface)\\*\.(?:com|org|io|ht|co)(?::|\\?\/|%2f)(?:v3\/|(?:orgs|repos|users|groups)\/)?$/i;

type Finder = (text: string) => Sighting[];

/** Finds the known internal names as they are written, in any letter case. */
export function nameFinder(names: KnownNames): Finder {
  const finders = [
    domainFinder(names.domains, [...names.public, ...names.replacements]),
    domainFinder(names.mailDomains, names.public, 'the mail domain of most commits in the source'),
    packageFinder(names.domains),
    orgFinder(names.orgs),
    ownerFinder(names.owners),
    termFinder(names.terms),
    patternFinder(names),
  ];
  return (text) => finders.flatMap((find) => find(text));
}

function domainFinder(domains: string[], allowed: string[], excuse?: string): Finder {
  const kind = excused(INTERNAL_NAME, excuse);
  const spell = (domain: string): string => domain.split('.').map(regexLiteral).join(DOT);
  return finder(domains, spell, (text, start, end) => {
    if (continuesWord(text, start) || /[a-z\d]-$/i.test(before(text, start, 2))) return undefined;
    if (/[a-z\d]/i.test(text[end] ?? '')) return undefined;
    const from = start - (SUBDOMAINS.exec(before(text, start, 100))?.[0].length ?? 0);
    const value = text.slice(from, end).replace(new RegExp(DOT, 'gi'), '.').toLowerCase();
    const isPublic = allowed.some((name) => name.length > end - start && `.${value}`.endsWith(`.${name}`));
    return isPublic ? undefined : { start: from, end, kind, value };
  });
}

/** A domain backwards, as the packages of Java and the ids of mobile apps begin. */
function packageFinder(domains: string[]): Finder {
  const spell = (domain: string): string => domain.split('.').reverse().map(regexLiteral).join('\\.');
  const registered = domains.filter((domain) => /^[\w-]+(?:\.[a-z]{2,4}){1,2}$/.test(domain));
  return finder(registered, spell, (text, start, end) =>
    isWord(text, start, end) && !/[\w.-]/.test(text[start - 1] ?? '') && !/[\w-]/.test(text[end] ?? '')
      ? named(text, start, end)
      : undefined,
  );
}

/** A declared organisation blocks as a word, and as the first part of an identifier. */
function orgFinder(orgs: string[]): Finder {
  return finder(orgs, regexLiteral, (text, start, end) => {
    const hump = end - start >= 5 && /^[a-z][A-Z]$/.test(text.slice(end - 1, end + 1)) && !continuesWord(text, start);
    return hump || isWord(text, start, end) ? named(text, start, end) : undefined;
  });
}

/** The owner of a remote may be a plain word too, such as "docker", so it counts only in a forge's address. */
function ownerFinder(owners: string[]): Finder {
  return finder(owners, regexLiteral, (text, start, end) => {
    const inForge = FORGE_LEAD.test(before(text, start, 50)) && !/[\w-]/.test(text[end] ?? '');
    return inForge ? named(text, start, end) : undefined;
  });
}

function named(text: string, start: number, end: number): Sighting {
  return { start, end, kind: INTERNAL_NAME, value: text.slice(start, end).toLowerCase() };
}

function termFinder(terms: string[]): Finder {
  const spell = (term: string): string =>
    term
      .split(/\s+/)
      .map((word) => word.split('.').map(regexLiteral).join(DOT))
      .join(String.raw`(?:[\s_-]{0,20}|%20|&nbsp;)`);
  return finder(terms, spell, (text, start, end) => {
    // An address must not match the start of a longer one.
    if (!isWord(text, start, end) || /^\d\.\d$/.test(text.slice(end - 1, end + 2))) return undefined;
    return named(text, start, end);
  });
}

function patternFinder({ patterns }: KnownNames): Finder {
  const compiled = patterns.map(({ match, replace }) => ({
    pattern: compilePattern(match, 'internal.patterns', { ignoreCase: true }),
    // What a fork puts in its place may match the pattern too.
    replaced: new RegExp(`^${replace.split('{n}').map(regexLiteral).join('\\d+')}$`, 'i'),
  }));
  return (text) =>
    compiled.flatMap(({ pattern, replaced }) =>
      pattern
        .matchAll(text)
        .filter(({ start, end, text: name }) => end > start && isWord(text, start, end) && !replaced.test(name))
        .map(({ start, end }) => named(text, start, end)),
    );
}

function finder(
  names: string[],
  spell: (name: string) => string,
  judge: (text: string, start: number, end: number) => Sighting | undefined,
): Finder {
  if (names.length === 0) return () => [];
  const pattern = new RegExp(
    names
      .toSorted((a, b) => b.length - a.length)
      .map(spell)
      .join('|'),
    'gi',
  );
  return (text) => {
    const found: Sighting[] = [];
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const sighting = judge(text, match.index, pattern.lastIndex);
      if (sighting) found.push(sighting);
      // Another name may begin inside the one that was turned down.
      else pattern.lastIndex = match.index + 1;
    }
    return found;
  };
}

export function liesInPublicName(text: string, { start, end }: Span, allowed: readonly string[]): boolean {
  return allowed.some((name) => {
    const from = Math.max(0, end - name.length);
    const at = text
      .slice(from, start + name.length)
      .toLowerCase()
      .indexOf(name);
    return at >= 0 && isWord(text, from + at, from + at + name.length);
  });
}
