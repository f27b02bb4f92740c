// What the text next to a host or an address says about it.
import type { Span } from '../text/spans.js';
import type { Source } from './source.js';

const IN_URL = /(?::|%3a)(?:\\?\/|%2f){2}(?:[^\s/"'@]*@)?\[?$|["'(=]\/\/$/i;
const KEY =
  /(?<![\w.])([A-Za-z_][\w.-]*)["'\]]{0,2}(?:\s*:\s*(?:&(?:'\w+ )?)?[\w.]+(?=\s*=))?\s*(?:[:?+]=|=>|[:=>(]|\s)\s*(?:(?:&|!!)\w+ )?\[?\s*[rbf@]?["'`]?$/;
const HOST_KEY =
  /(?:host(?:name)?s?|servers?|server_?name|domain|zone|dns_?(?:name|suffix|search)|fqdn|endpoint|brokers?|upstream|registry|url|uri)$/i;
const HOST_COMMAND =
  /(?:^|[\s;&|(`"'])(?:ssh|sftp|ping|curl|wget|dig|nslookup|telnet|nc|-h|--host)[ =](?:-\w+ )*["']?$/;
const CONNECTING_CALL = /(?:connect(?:ion)?|client|dial|redis|smtp|socket|createPool)\w*\(+\s*(?:\d+,\s*)?["'`]$/i;

/** The name that the value at `offset` is given to, as in `name = "`, `name: ` or `<name>`. */
export function keyBefore(source: Source, offset: number): string | undefined {
  return KEY.exec(source.before(offset).slice(-60))?.[1];
}

export function isInUrl(source: Source, offset: number): boolean {
  return IN_URL.test(source.before(offset));
}

/** Whether a host name belongs here: in a URL, after a login or a host's key, or before a port. */
export function isHostPlace(source: Source, { start, end }: Span): boolean {
  const before = source.before(start);
  if (IN_URL.test(before) || /\w@$/.test(before)) return true;
  if (source.isBare(start)) return false;
  if (/^:\d{2,5}\b/.test(source.after(end)) || HOST_COMMAND.test(before) || CONNECTING_CALL.test(before)) return true;
  // In PDO's "mysql:host=", the driver reads like a name with a type.
  return /\w:host=$/.test(before) || isHostKey(keyBefore(source, start));
}

export function isHostKey(key = ''): boolean {
  return HOST_KEY.test(key);
}

export function isInComment(source: Source, offset: number): boolean {
  if (source.format === 'config') return /(?:^|\s)(?:#|\/\/\s|<!--)|^\s*;/.test(source.before(offset));
  return source.regionAt(offset)?.type === 'comment';
}

/** In the text of an element, in a language that mixes markup with code. */
export function isInElement({ text, path }: Source, { start, end }: Span): boolean {
  if (!/\.(?:jsx?|tsx|vue|svelte|astro|php)$/.test(path)) return false;
  const [before, after] = [text.slice(Math.max(0, start - 300), start), text.slice(end, end + 300)];
  return /^[^<>{}=;]*<\/(?!script)/.test(after) || /(?<!\w)<(?!script)[a-z][^<>]*(?<![=-])>[^<>{}=;()]*$/.test(before);
}
