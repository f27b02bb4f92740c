import type { Span } from '../text/spans.js';
import { COMPOSE_FILE } from '../tool-files.js';
import { blockKey, collectionKey } from './collections.js';
import type { Reference, Scope } from './scope.js';
import { isTerraform, type Source } from './source.js';
import { isHostKey, isHostPlace, isInComment, isInUrl, keyBefore } from './surroundings.js';
import type { Endpoint } from './types.js';
import { isDependencyFile } from './unfetchable.js';

const TEST_FILE =
  /(?:^|\/)(?:tests?|specs?|__tests__|e2e|fixtures|testdata)\/|[._-](?:test|spec)\.\w+$|(?:^|\/)test_[^/]*$|Tests?\.\w+$/;
const DATA_FILE = /\.(?:log|csv|tsv|jsonl|ndjson|svg|css|lock|snap)$/;
const SERVICES: [name: string, schemeOrPort: RegExp][] = [
  ['DB', /^(?:postgres(?:ql)?|mysql|mariadb|sqlserver|5432|3306|1433)$/],
  ['MONGO', /^(?:mongodb|27017)$/],
  ['REDIS', /^(?:rediss?|6379)$/],
  ['AMQP', /^(?:amqps?|5672)$/],
  ['SMTP', /^(?:smtps?|25|465|587)$/],
  ['KAFKA', /^9092$/],
  ['LDAP', /^(?:ldaps?|389|636)$/],
];
const ADDRESS_KEY = /(?<!ipv[46]_|bind_?|listen_?)(?:addr|address|ip)$/i;
/** Lists of hosts that are not named so. */
const HOST_LIST_KEY = /^(?:dns|ports|aliases)$|(?:nodes|peers|seeds|endpoints)$/i;
const OWN_ADDRESS_KEY = /^(?:private_ip(?:s|_address)?|network_ip|fixed_ip_v4|ipv[46]_address)$/;
/** A URL that names something or is shown to somebody, and that no code connects to. */
const LINK_BEFORE =
  /(?:xmlns\S*|href|\$id|\$schema|namespace|homepage|documentation|\bsee|\bimport|(?<![:.])\bfrom)["']?\s*[=:(]?\s*["']?\w+:\/\/$/i;

/** Notes a host that the project's own code connects to, so that its tests get the same variable. */
export function learnEndpoint(source: Source, reference: Reference, { facts }: Scope): void {
  if (isTerraformKey(source, reference)) facts.terraformKeys.add(hostOf(source, reference));
  if (isGivenOut(source, reference)) facts.ownHosts.add(hostOf(source, reference));
  if (!TEST_FILE.test(source.path) && isConnectedTo(source, reference)) facts.endpoints.add(hostOf(source, reference));
}

/** The variable that a replaced host can become. `neighbours` are the spans of the replacements on either side. */
export function endpointOf(
  source: Source,
  reference: Reference,
  placeholder: string,
  neighbours: Span,
  scope: Scope,
): Endpoint | undefined {
  if (!reference.isHost || scope.facts.ownHosts.has(hostOf(source, reference))) return undefined;
  if (isTerraform(source) && scope.facts.terraformKeys.has(hostOf(source, reference))) return undefined;
  const { start, end } = reference;
  const isKnown = scope.facts.endpoints.has(hostOf(source, reference));
  const region = source.format === 'code' && isKnown ? source.regionAt(start) : undefined;
  const isWholeString = region?.type === 'string' && region.start === start && region.end === end;
  if (!isWholeString && !(isConnectedTo(source, reference) && (isKnown || !TEST_FILE.test(source.path))))
    return undefined;

  const url = urlAround(source, reference);
  const span = url && url.start >= neighbours.start && url.end <= neighbours.end ? url : { start, end };
  const name = variableFor(source, span, scope);
  // A URL with no name of its own shares the variable of its host.
  const hole = name ? span : { start, end };
  return {
    ...hole,
    text: source.text.slice(hole.start, start) + placeholder + source.text.slice(end, hole.end),
    original: source.text.slice(hole.start, hole.end),
    variable: name ?? variableForHost(placeholder, serviceAt(source, reference)),
  };
}

/** The variable for a host or a range that no code connects to here. */
export function spareEndpoint(source: Source, reference: Reference, placeholder: string, scope: Scope): Endpoint {
  const { start, end, network } = reference;
  const original = source.text.slice(start, end);
  const ofRange = original.endsWith('.') ? 'NETWORK_PREFIX' : 'NETWORK_RANGE';
  const ofKind = network ? ofRange : variableForHost(placeholder, serviceAt(source, reference));
  return { start, end, text: placeholder, original, variable: variableFor(source, reference, scope) ?? ofKind };
}

/** Whether a program may use the value here, and not only show it or fetch from it. */
export function isInUse(source: Source, { start }: Span): boolean {
  if (source.format === 'prose' || source.format === 'name') return false;
  if (DATA_FILE.test(source.path) || isDependencyFile(source.path) || isInComment(source, start)) return false;
  return !source.isBare(start) && !LINK_BEFORE.test(source.before(start));
}

export function hostOf({ text }: Source, { start, end }: Span): string {
  return text.slice(start, end).toLowerCase();
}

function isConnectedTo(source: Source, reference: Reference): boolean {
  const { start } = reference;
  if (!reference.isHost || !isInUse(source, reference)) return false;
  const ownKey = keyBefore(source, start) ?? '';
  if (isHostPlace(source, reference) || ADDRESS_KEY.test(ownKey) || HOST_LIST_KEY.test(ownKey)) return true;
  const [before, after] = [source.before(start), source.after(reference.end)];
  if (/\$\{\w+:?-$/.test(before) && after.startsWith('}')) return true;
  if (isTerraform(source)) return before.endsWith('"') && after.startsWith('"');
  // What starts with a dot or a star stands for many hosts.
  const key = /[.*]$/.test(before) ? undefined : collectionKey(source, start);
  return isHostKey(key) || HOST_LIST_KEY.test(key ?? '');
}

/** A key, an index or one side of a comparison, which must stay equal to its like in files that can read no variable. */
function isTerraformKey(source: Source, { start, end }: Reference): boolean {
  if (!isTerraform(source)) return false;
  const [before, after] = [source.before(start), source.after(end)];
  const isKey = /^[^"]*"\s*(?:!?=|:)/.test(after) && !/\?\s*"[^"]*$/.test(before) && /"[^"\s]*$/.test(before);
  return isKey || /(?:[\w)\]]\[|[=!]=\s*)"[^"]*$/.test(before);
}

/** The project gives it to a container or machine of its own, on a network that has moved: the real value would miss it. */
function isGivenOut(source: Source, { start, isHost }: Reference): boolean {
  if (isHost && isTerraform(source))
    return OWN_ADDRESS_KEY.test(collectionKey(source, start) ?? keyBefore(source, start) ?? '');
  if (!isHost || !COMPOSE_FILE.test(source.path)) return false;
  const block = blockKey(source, start);
  const isService = block === 'services' && /^\s+["']?$/.test(source.before(start));
  return isService || block === 'aux_addresses' || /^(?:ipv[46]_address|gateway)$/.test(keyBefore(source, start) ?? '');
}

/** A URL that is a whole value, with no login and nothing to fill in. */
function urlAround(source: Source, { start, end }: Span): Span | undefined {
  if (!isInUrl(source, start)) return undefined;
  const [, quote = '', scheme] = /(["'`]?)([a-z][a-z\d+:]*:\/\/)$/.exec(source.before(start)) ?? [];
  const after = source.after(end);
  const rest = /^(?::\d+)?(?:\/[\w./-]*)?/.exec(after)?.[0] ?? '';
  const closes = quote ? after[rest.length] === quote : after.length === rest.length;
  return scheme && closes ? { start: start - scheme.length, end: end + rest.length } : undefined;
}

/** The name that the whole value is given to, if that says enough: "apiUrl", but not "url". */
function variableFor(source: Source, span: Span, scope: Scope): string | undefined {
  if (!/^(?:["'`]|\s*$)/.test(source.after(span.end))) return undefined;
  const before = source.before(span.start);
  const read = /\b([A-Z][A-Z\d_]+)(?:["'\])]*\s*(?:\|\||\?\?|,|\bor\b)\s*["'`]|:?-)$/.exec(before)?.[1];
  const key = read ?? (/[:=]\s*["'`]?$/.test(before) ? keyBefore(source, span.start)?.split('.').at(-1) : undefined);
  const name = constantCase(scope.rename(key ?? ''));
  return /^[A-Z]\w*_\w/.test(name) && !/^(?:HTTPS?|ALL|NO)_PROXY$/.test(name) ? name : undefined;
}

/** What listens there, by the URL's scheme or a well-known port. */
function serviceAt(source: Source, { start, end }: Span): string | undefined {
  const scheme = /\b([a-z]+)[a-z\d+]*:\/\/[^\s/]*$/.exec(source.before(start))?.[1];
  const port = /^(?::|.*?\bport["']?\s*[:=]\s*["']?)(\d+)/i.exec(source.after(end))?.[1];
  return SERVICES.find(([, sign]) => sign.test(scheme ?? '') || sign.test(port ?? ''))?.[0];
}

function variableForHost(placeholder: string, service = 'SERVER'): string {
  const front =
    /^(.*?)\.your-domain/i.exec(placeholder)?.[1] ??
    (/^your-|^[\d.:]+$|:/i.test(placeholder) ? '' : placeholder.split('.')[0]);
  const name = constantCase(front ?? '');
  return `${/^[A-Z]/.test(name) ? name : service}_HOST`;
}

function constantCase(name: string): string {
  const words = name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').match(/[A-Za-z\d]+/g) ?? [];
  return words.join('_').toUpperCase();
}
