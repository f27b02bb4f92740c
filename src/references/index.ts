import { compilePattern } from '../config/pattern.js';
import type { Match } from '../detect/types.js';
import { UserError } from '../errors.js';
import { applyEdits } from '../text/spans.js';
import { accountSearch } from './accounts.js';
import { createAddressPlan } from './addresses/plan.js';
import { endpointOf, learnEndpoint } from './endpoints.js';
import { containerUsersIn } from './locate/homes.js';
import { locate } from './locate/index.js';
import { packagesIn } from './locate/private-hosts.js';
import { mergeOptions, type NamePattern, namesOf } from './names.js';
import { lookupNotice } from './nginx.js';
import { createNumbering } from './numbering.js';
import { RULE_FOR } from './rules.js';
import { FACTS, type Facts, type Reference, type Scope } from './scope.js';
import { type Source, sourceOf } from './source.js';
import { patternNotice, tiesOf } from './ties.js';
import type { InferredName, Notice, ReferenceOptions, ReferenceState, References, Replacement } from './types.js';
import { isDependencyFile, unfetchableIn } from './unfetchable.js';

export { dropPrivatePassages } from './passages.js';
export type * from './types.js';

interface Replaced {
  source: Source;
  references: Reference[];
  replacements: Replacement[];
}

/** The names that a repository's remotes and commits point to. A plain folder has none. */
export async function inferNames(folder: string): Promise<InferredName[]> {
  // Loaded late, since a hook that only finds must not pay for starting git this way.
  return (await import('./infer.js')).namesInRepository(folder);
}

/** The addresses of a repository's authors and committers, on any branch. */
export async function inferAuthors(folder: string): Promise<string[]> {
  return (await import('./infer.js')).authorsInRepository(folder);
}

/** Tells the offsets that lie in a program's code, outside its strings and comments. */
export function isCodeAt(text: string, path: string): (offset: number) => boolean {
  return sourceOf(text, path).isBare;
}

/** Finds and replaces internal names. With `saved`, the names and placeholders of an earlier release hold again. */
export async function createReferences(given: ReferenceOptions = {}, saved?: ReferenceState): Promise<References> {
  if (saved && saved.version !== 1) {
    throw new UserError('The names of the earlier release were saved by a later cleanfork. Upgrade and try again.');
  }
  const options = mergeOptions(given, saved?.options);
  const listed = given.inventory?.length ? (await import('./read-inventory.js')).readInventories(given.inventory) : [];
  // Of two rows for one host, the first names it.
  const inventory = new Map([...(saved?.inventory ?? []), ...listed.toReversed()]);
  const patterns = options.patterns.map(({ match, replace }): NamePattern => {
    const pattern = compilePattern(match, 'internal.patterns', { ignoreCase: true });
    return { source: match, replace, matchAll: (text) => pattern.matchAll(text) };
  });
  const scope: Scope = {
    names: namesOf(options, patterns, inventory),
    authors: new Set(given.authors),
    facts: Object.fromEntries(FACTS.map((fact) => [fact, new Set(saved?.facts[fact])])) as Facts,
    numbering: createNumbering(saved?.numbers),
    addresses: createAddressPlan(saved?.blocks),
    rename: (name) => name && applyEdits(name, replace(sourceOf(name, '', 'name'), scope).replacements),
  };
  // The first configured name gets the placeholder without a number.
  for (const [name, chosen] of scope.names.orgs) if (!chosen) scope.numbering.of('org', name);
  for (const [name, chosen] of scope.names.domains) if (!chosen) scope.numbering.of('domain', name);

  // A caller asks for the replacements of a text and then for its notices.
  let last: Replaced | undefined;
  const replaced = (text: string, path: string): Replaced => {
    if (last?.source.path !== path || last.source.text !== text) last = replace(sourceOf(text, path), scope);
    return last;
  };
  let accounts: References['accountsIn'] | undefined;
  const state = (): ReferenceState => ({
    version: 1,
    options: structuredClone(options),
    inventory: [...inventory],
    numbers: scope.numbering.saved(),
    blocks: scope.addresses.saved(),
    facts: Object.fromEntries(FACTS.map((fact) => [fact, [...scope.facts[fact]]])),
  });

  return {
    find: (text, path) => locate(sourceOf(text, path), scope).flatMap(matchOf),
    observe(text, path) {
      last = undefined;
      return observe(sourceOf(text, path), scope);
    },
    isBlank(text, path) {
      const source = sourceOf(text, path);
      return containerUsersIn(source).length === 0 && locate(source, scope).length === 0;
    },
    inferred: () => [
      ...options.inferred,
      ...[...scope.facts.privateDomains].map((name) => ({ kind: 'domain' as const, name, why: 'a private suffix' })),
    ],
    keep(name) {
      last = undefined;
      options.public.push(name);
      scope.names = namesOf(options, patterns, inventory);
    },
    replacements: (text, path) => replaced(text, path).replacements,
    notices(text, path) {
      const { source, references, replacements } = replaced(text, path);
      const own = references.flatMap((reference): Notice[] => {
        const notice = reference.notice ?? patternNotice(source, reference, scope) ?? lookupNotice(source, reference);
        return notice ? [{ start: reference.start, end: reference.end, ...notice }] : [];
      });
      return [...own, ...unfetchableIn(source, replacements, scope.rename)];
    },
    accountsIn(text) {
      accounts ??= accountSearch(scope);
      return accounts(text);
    },
    replacePath: scope.rename,
    state,
    recipe: () => [{ authors: given.authors }, state()],
  };
}

function matchOf({ start, end, kind, value, write, notice }: Reference): Match[] {
  const { rule, category } = RULE_FOR[kind];
  if (write) return [{ start, end, value, rule, category, confidence: 'high' }];
  if (notice?.kind !== 'copyright') return [];
  return [{ start, end, value, rule: { ...rule, severity: 'low' }, category, confidence: 'high' }];
}

function observe(source: Source, scope: Scope): boolean {
  for (const user of containerUsersIn(source)) scope.facts.containerUsers.add(user);
  for (const name of packagesIn(source.path)) scope.facts.packages.add(name);
  const references = locate(source, scope);
  for (const reference of references) {
    reference.learn?.();
    learnEndpoint(source, reference, scope);
  }
  return references.length > 0 || isDependencyFile(source.path);
}

function replace(source: Source, scope: Scope): Replaced {
  const references = locate(source, scope);
  const written = references.filter((reference) => reference.write);
  const replacements = written.flatMap((reference, index): Replacement[] => {
    const { start, end, kind } = reference;
    const [text, original] = [reference.write?.() ?? '', source.text.slice(start, end)];
    const free = { start: written[index - 1]?.end ?? 0, end: written[index + 1]?.start ?? source.text.length };
    const endpoint = endpointOf(source, reference, text, free, scope);
    const { network } = reference;
    const details = {
      ...(endpoint && { endpoint }),
      ...(network && { network }),
      ...tiesOf(source, reference, text, scope),
    };
    return text === original ? [] : [{ start, end, text, kind, original, ...details }];
  });
  return { source, references, replacements };
}
