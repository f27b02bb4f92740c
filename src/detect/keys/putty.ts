import type { Span } from '../../text/spans.js';
import type { Finder, Match } from '../types.js';
import { closedBody, isKeyData, openBody } from './body.js';
import { joinRuns, readRuns, withoutMargin } from './runs.js';
import { findInRegions, keyMatch, keyRule } from './shared.js';

const rule = keyRule('putty-private-key', 'PuTTY', 'PuTTY private key', 'SSH_PRIVATE_KEY');

const LONGEST_FILE = 20_000;
const FIELD =
  /(PuTTY-User-Key-File-\d|Encryption|(?:Public|Private)-Lines|Key-Derivation|Argon2-[A-Za-z]{4,11}|Private-(?:MAC|Hash)): ([\w@.-]{1,128})|(Comment): ((?:(?!\\[nr]|["']|Public-Lines)[^\r\n]){0,300})/g;

/** Finds `.ppk` files of any version, also inside code or config. */
export const puttyKeyFinder: Finder = {
  rules: [rule],
  keywords: ['putty-user-key-file-'],
  find: findInRegions(LONGEST_FILE, readKey),
};

function readKey(text: string, region: Span): Match | undefined {
  const block = text.slice(region.start, region.end);
  const lines: string[] = [];
  const fields = [...block.matchAll(FIELD)];
  for (const [index, field] of fields.entries()) {
    const name = field[1] ?? field[3] ?? '';
    lines.push(`${name}: ${(field[2] ?? field[4] ?? '').trimEnd()}`);
    if (!name.endsWith('-Lines')) continue;
    const from = field.index + field[0].length;
    const next = fields[index + 1];
    const closed = name === 'Public-Lines' || next?.[1]?.startsWith('Private-');
    const runs = withoutMargin(readRuns(block.slice(from, next?.index)));
    const body = closed ? closedBody(runs) : openBody(runs);
    const data = joinRuns(body);
    lines.push(...(data.match(/.{1,64}/g) ?? []));
    if (name === 'Public-Lines') continue;
    if (data.length < 24 || !isKeyData(data)) return undefined;
    if (closed && next) lines.push(next[0]);
    const end = closed && next ? next.index + next[0].length : from + (body.at(-1)?.end ?? 0);
    return keyMatch(rule, { start: region.start, end: region.start + end }, lines.join('\n'));
  }
  return undefined;
}
