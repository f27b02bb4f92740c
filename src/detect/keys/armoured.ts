import type { RuleInfo } from '../../rules/define.js';
import type { Span } from '../../text/spans.js';
import type { Finder, FinderInput, Match } from '../types.js';
import { closedBody, isKeyData, openBody, startsLikeKey } from './body.js';
import { isLine, joinRuns, type Run, readRuns, withoutMargin } from './runs.js';
import { keyMatch, keyRule, regionsFrom } from './shared.js';

const pemRule = keyRule('private-key', 'PEM', 'Private key');
export const sshRule = keyRule('ssh-private-key', 'OpenSSH', 'SSH private key', 'SSH_PRIVATE_KEY');
const pgpRule = keyRule('pgp-private-key', 'OpenPGP', 'PGP private key', 'PGP_PRIVATE_KEY');
const vpnRule = keyRule('openvpn-key', 'OpenVPN', 'OpenVPN static key', 'OPENVPN_KEY');

/** A PGP key with photographs and many signatures is the largest kind. */
const LONGEST_BLOCK = 1 << 19;

const LABEL =
  /(?:[A-Z\d.-]{1,20} ){0,3}PRIVATE KEY|PGP (?:PRIVATE|SECRET) KEY BLOCK|OpenVPN (?:Static key V1|tls-crypt-v2 \w{6} key)/;
const HEADER = new RegExp(`^-- ?BEGIN (${LABEL.source}) ?-{3,5}`);

// An encrypted key is unusable without the first two. The others only describe it.
const FIELD =
  /(?<kept>Proc-Type: ?4, ?ENCRYPTED|DEK-Info: ?[A-Z\d-]{3,30}, ?[\dA-Fa-f]{16,32})|(?:Version|Comment|Charset|Subject|Hash):(?:(?!\\[nr]|[A-Za-z\d+/]{60})[^\r\n]){0,200}/g;

/** Finds keys between BEGIN and END lines, however code, YAML, JSON, a comment or a log has wrapped them. */
export const armouredKeyFinder: Finder = {
  rules: [pemRule, sshRule, pgpRule, vpnRule],
  keywords: ['--begin ', '-- begin ssh2'],
  find: (input) => regionsFrom(input.hits, LONGEST_BLOCK).flatMap((region) => readBlock(input, region) ?? []),
};

function readBlock({ text, onFarSign }: FinderInput, region: Span): Match | undefined {
  const block = text.slice(region.start, region.end);
  const [header, label] = HEADER.exec(block) ?? [];
  if (!header || !label) return undefined;
  const footer = /-{3,5} ?END ([\w. -]{1,80}?) ?-{3,5}/.exec(block);
  onFarSign?.(footer ? { start: region.start, end: region.start + footer.index + footer[0].length } : region);
  const closed = footer?.[1] && LABEL.test(footer[1]) ? footer : undefined;
  const { fields, inner } = takeFields(block.slice(0, footer?.index), header.length);
  const runs = withoutMargin(readRuns(inner));
  const rule = ruleFor(label);

  const finish = (body: Run[], end: number): Match => {
    const data = joinRuns(body);
    const dashes = /-{0,3}$/.exec(text.slice(Math.max(0, region.start - 3), region.start))?.[0].length ?? 0;
    const span = { start: region.start - dashes, end: region.start + end };
    return keyMatch(rule, span, armour(label, fields, data));
  };

  if (closed) {
    const body = closedBody(runs);
    if (fillsBlock(body, inner, rule)) return finish(body, closed.index + closed[0].length);
  }
  const body = openBody(runs);
  return isOpenKey(body, inner) ? finish(body, (body.at(-1) as Run).end + header.length) : undefined;
}

/** The text after the header, with blanks in place of its `Name: value` lines so that offsets stay true. */
function takeFields(block: string, from: number): { fields: string[]; inner: string } {
  const fields: string[] = [];
  const head = block.slice(from, from + 1000).replace(FIELD, (whole, kept?: string) => {
    if (kept) fields.push(kept.replaceAll(' ', '').replace(':', ': '));
    return ' '.repeat(whole.length);
  });
  return { fields, inner: head + block.slice(from + 1000) };
}

function fillsBlock(body: Run[], inner: string, rule: RuleInfo): boolean {
  const data = joinRuns(body);
  if (data.length < 40 || inner.slice(body.at(-1)?.end).replace(/\s/g, '').length > 160) return false;
  // Documentation shows a key's first line or two, which hold nothing private, and then dots.
  if (data.length < 200 && /\.\.\.|…/.test(inner)) return false;
  if (rule === vpnRule && /^[\da-f]+$/.test(data)) return new Set(data).size > 8;
  const visible = inner.replace(/\s/g, '').length;
  const lines = joinRuns(body.filter(isLine));
  return isKeyData(lines) && (startsLikeKey(data) || lines.length > visible / 3);
}

/** With no footer, it takes a key's own first bytes or two full lines, right after the header. */
function isOpenKey(body: Run[], inner: string): boolean {
  const data = joinRuns(body);
  const [first, second] = body;
  if (!first || data.length < 60 || !isKeyData(data)) return false;
  if (data.length < 200 && /^\W{0,8}(?:\.\.\.|…)/.test(inner.slice(body.at(-1)?.end).replace(/\\n/g, ''))) return false;
  if (startsLikeKey(data)) return true;
  const adjoins = !/[A-Za-z]{3}/.test(inner.slice(0, first.start));
  return adjoins && first.text.length >= 60 && (second !== undefined || data.length >= 200);
}

function ruleFor(label: string): RuleInfo {
  if (label.includes('SSH')) return sshRule;
  if (label.startsWith('PGP')) return pgpRule;
  return label.startsWith('OpenVPN') ? vpnRule : pemRule;
}

/** The block as its own tool writes it, so that one key has one fingerprint. */
function armour(label: string, fields: string[], data: string): string {
  const width = label.includes('SSH') ? 70 : label.includes('Static') ? 32 : 64;
  const [, body = '', checksum] = /^(.*?)(=[A-Za-z\d+/]{4})?$/.exec(data) ?? [];
  const lines = body.match(new RegExp(`.{1,${width}}`, 'g')) ?? [];
  const blank = fields.length > 0 || label.startsWith('PGP') ? [''] : [];
  const fence = (word: string): string =>
    label.startsWith('SSH2') ? `---- ${word} ${label} ----` : `-----${word} ${label}-----`;
  return [fence('BEGIN'), ...fields, ...blank, ...lines, ...(checksum ? [checksum] : []), fence('END')].join('\n');
}
