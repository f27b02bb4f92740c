import type { Span } from '../../text/spans.js';
import { DOT, endsWord, labelsOf, startsWord } from '../forms.js';
import type { Source } from '../source.js';
import { addressText, type Block, blockText, parseBlock } from './block.js';

/** An address or a range as a text has it. */
export interface WrittenAddress extends Span {
  block: Block;
  value: string;
  isRange: boolean;
  /** With ordinary dots or colons. */
  isPlain: boolean;
  /** The last part is left open, as in `192.168.4.*`. */
  isPartial?: boolean;
  /** It might as well be a version, unless the project has other addresses in its network. */
  isDoubtful?: boolean;
  /** Only its first two parts are there, as in `10.4.*`. */
  isStart?: boolean;
  /** Writes another in the same form. */
  write: (block: Block) => string;
}

const FOUR = new RegExp(
  String.raw`(?:1(?:00?|72|9[28])|203)(${DOT}|-)\d{1,3}\1(?:\d{1,3}\1(?:(\d{1,3})(?:(\\?/|%2[fF])(\d{1,2})(?![\w.-]*\w))?)?|(?!\d))`,
  'g',
);
const SIX = /(?:f[cd][\da-f]{2}|2001:0?db8):[\da-f:]{1,35}(?:\/(\d{1,3})\b)?/gi;
const REVERSED = /(?<![\d.])((?:\d{1,3}\.){2,4})in-addr\.arpa/g;
const OPEN_END = /^(?:[*%$[{("'`]|\\+d|x{1,3}\b)/i;
const VERSION_BEFORE =
  /(?:version\w*["']?\s*[:=(>]?\s*["']?|\b(?:ver|rev|release|build|section|chapter|clause|firmware)\.? |§ ?|[~^]|(?:^|[\s"'])[a-z][\w.[\]-]*[=~<>!]=|\b[A-Z][A-Za-z]+\/)$/i;
const VERSION_AFTER = /^(?:\.(?:jar|zip|tar|tgz|whl|gem|nupkg|dll|exe|msi|rpm|deb|Final|RELEASE)\b|-(?:py|cp)\d)/;

/** The addresses that may be private or from a documentation range. */
export function* writtenAddresses(source: Source): Iterable<WrittenAddress> {
  for (const match of source.text.matchAll(FOUR)) {
    const address = readFour(source, match);
    if (address) yield address;
  }
  if (source.format !== 'code' && source.text.includes('in-addr.arpa')) yield* reversedAddresses(source);
  for (const match of source.text.matchAll(SIX)) {
    const written = match[0].replace(/(?<!:):$/, '');
    const [start, end] = [match.index, match.index + written.length];
    const block = parseBlock(written);
    const inLonger =
      /[\da-f]:$/i.test(source.text.slice(Math.max(0, start - 2), start)) && !/[g-z]\w*:$/i.test(source.before(start));
    if (!block || inLonger || !startsWord(source.text, start) || !endsWord(source.text, end)) continue;
    const isRange = match[1] !== undefined;
    const write = isRange ? blockText : addressText;
    yield { start, end, block, isRange, isPlain: true, value: write(block), write };
  }
}

/** The name of a reverse zone, or of a record in one. */
function* reversedAddresses({ text }: Source): Iterable<WrittenAddress> {
  for (const { 1: written = '', index: start } of text.matchAll(REVERSED)) {
    const parts = written.slice(0, -1).split('.').reverse();
    const block = parseBlock(`${[...parts, 0, 0].slice(0, 4).join('.')}/${parts.length * 8}`);
    if (!block) continue;
    const isRange = parts.length < 4;
    const write = (moved: Block): string => addressText(moved).split('.').slice(0, parts.length).reverse().join('.');
    const value = isRange ? blockText(block) : addressText(block);
    yield { start, end: start + written.length - 1, block, value, isRange, isPlain: false, write };
  }
}

function readFour(source: Source, match: RegExpExecArray): WrittenAddress | undefined {
  const [whole, dot = '.', last, slash = '', prefix] = match;
  const isRange = prefix !== undefined && Number(prefix) >= 7 && Number(prefix) <= 32;
  const written = isRange || !prefix ? whole : whole.slice(0, -(slash + prefix).length);
  const [start, end] = [match.index, match.index + written.length];
  if (!startsWord(source.text, start)) return undefined;
  const [before, after] = [source.before(start), source.after(end)];
  if (last === undefined ? !OPEN_END.test(after) : !endsWord(source.text, end)) return undefined;
  // Clouds name a machine after its address.
  if (dot === '-' ? !/\bip-$/.test(before) : isVersion(before, after, dot)) return undefined;

  const parts = (dot === '-' ? written.split('-') : labelsOf(written)).slice(0, 3);
  if (parts[2] === '') return startOf(match, parts);
  const length = last === undefined ? 24 : isRange ? Number(prefix) : (maskAfter(last, after) ?? 32);
  const block = parseBlock(`${parts.join('.')}.${last ?? 0}/${length}`);
  if (!block) return undefined;
  const write = (moved: Block): string => {
    const address = addressText(moved).replace(/\d+$/, (part) => (last === undefined ? '' : part));
    return address.replaceAll('.', dot) + (isRange ? `${slash}${moved.prefix}` : '');
  };
  return {
    start,
    end,
    block,
    value: length === 32 ? addressText(block) : blockText(block),
    isRange: isRange || length < 32,
    isPlain: dot === '.',
    isPartial: last === undefined,
    isDoubtful: last === undefined && dot === '.' && /^100?$/.test(parts[0] ?? ''),
    write,
  };
}

function startOf({ 0: written, index: start }: RegExpExecArray, parts: readonly string[]): WrittenAddress | undefined {
  const block = parseBlock(`${parts[0]}.${parts[1]}.0.0/16`);
  const form = { isRange: true, isPlain: false, isStart: true, write: () => written };
  return block && { start, end: start + written.length, block, value: blockText(block), ...form };
}

function isVersion(before: string, after: string, dot: string): boolean {
  if (/\d\\?\.$/.test(before) && !/\d\.\.$/.test(before)) return true;
  // tcpdump and netstat write a port as a fifth part.
  if (/^\\?\.\d/.test(after)) return !/^\.\d{2,5}(?: >|:)/.test(after);
  if (VERSION_AFTER.test(after)) return true;
  const sign = dot === '.' ? VERSION_BEFORE.exec(before.slice(-60))?.[0] : undefined;
  return sign !== undefined && (!sign.endsWith('/') || /^[A-Z][a-z]/.test(sign));
}

/** The prefix of a network that is followed by its mask, as in `10.1.0.0 netmask 255.255.0.0`. */
function maskAfter(last: string, after: string): number | undefined {
  const mask = last === '0' ? /^[\s/]+(?:(?:net)?mask )?(255(?:\.\d+){3})/.exec(after)?.[1] : undefined;
  return mask === undefined ? undefined : parseBlock(mask)?.base.toString(2).replaceAll('0', '').length;
}
