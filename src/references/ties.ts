// What must still agree with a host or an address once that is read from a variable.
import { isShellScript } from '../tool-files.js';
import { hostOf, isInUse, spareEndpoint } from './endpoints.js';
import type { Reference, Scope } from './scope.js';
import { isTerraform, type Source } from './source.js';
import { isInComment, isInUrl } from './surroundings.js';
import type { Replacement } from './types.js';

const PATTERN =
  'This matches hosts under the placeholder, so it no longer matches a real host that a variable names. Check what depends on that.';
const WORD_BEFORE = /(?:^|[\s"'`=(,|[])$/;
const WORD_AFTER = /^(?:$|[\s"'`),;|\]:])/;
/** The title of a test, or a text that explains something. */
const SHOWN_BEFORE = /\b(?:(?:it|test|describe)[( ]|(?:description|help|comment) *[=:] *)["'`][^"'`]*$/;
const SUBSTITUTE_BEFORE = /\bs\/[^/]*\/$/;
const COMPARED_BEFORE = /(?:\bcase (?:[^:]*[,|] ?)?|[=!]= ?|\bequals\w*\()["'`]$/i;
const COMPARED_AFTER = /^["'`](?: ?[=!]=| =>|\.equals)/i;

export function tiesOf(
  source: Source,
  reference: Reference,
  placeholder: string,
  scope: Scope,
): Pick<Replacement, 'spare' | 'isOwn' | 'isCompared'> {
  const { start, end, isHost, network } = reference;
  if (!isHost && !network) return {};
  const written = hostOf(source, reference);
  if (scope.facts.ownHosts.has(written)) return { isOwn: true };
  if (isTerraform(source) && scope.facts.terraformKeys.has(written)) return network ? { isOwn: true } : {};
  if (!isInUse(source, reference) || SHOWN_BEFORE.test(source.before(start))) return {};
  if (!standsAlone(source, reference, scope)) return {};
  const isCompared = COMPARED_BEFORE.test(source.before(start)) || COMPARED_AFTER.test(source.after(end));
  return { spare: spareEndpoint(source, reference, placeholder, scope), isCompared };
}

/** Code that tests a host by a pattern or by its ending gets the placeholder, while the host itself is read at run time. */
export function patternNotice(source: Source, reference: Reference, { facts }: Scope): Reference['notice'] {
  const { kind, write, isHost, start, end, value } = reference;
  if (kind !== 'domain' || !write || isInComment(source, start)) return undefined;
  if (source.format !== 'code' && !isShellScript(source.path, source.text)) return undefined;
  const isEnding = /(?:["'`%]|\*)\.$/.test(source.before(start));
  if (isHost ? !isEnding : !/[\\[]/.test(source.text.slice(start, end))) return undefined;
  const coversEndpoint = [...facts.endpoints].some((host) => `.${host}`.endsWith(`.${value}`));
  return coversEndpoint ? { kind: 'host-pattern', message: PATTERN } : undefined;
}

/** As a part of a path, a module or an image it names something that has the placeholder for good. */
function standsAlone(source: Source, reference: Reference, { names }: Scope): boolean {
  const [written, before] = [hostOf(source, reference), source.before(reference.start)];
  if (reference.network)
    return /^[\da-f]+[.:][\da-f.:/]*$/.test(written) && !/^\.in-addr/.test(source.after(reference.end));
  // The domain itself also stands for the company, and for the end of its mail addresses.
  if (names.domains.has(written)) return false;
  if (isInUrl(source, reference.start) || SUBSTITUTE_BEFORE.test(before)) return true;
  return WORD_BEFORE.test(before) && WORD_AFTER.test(source.after(reference.end));
}
