import { addressText, around, type Block, parseBlock } from '../addresses/block.js';
import { isPlaceholderAddress, isPrivate, isWholeRange } from '../addresses/ranges.js';
import { type WrittenAddress, writtenAddresses } from '../addresses/written.js';
import { blockKey } from '../collections.js';
import { isLookedUpAtStart } from '../nginx.js';
import { type Reference, type Scope, UNDECIDED } from '../scope.js';
import { isTerraform, type Source } from '../source.js';
import { isHostPlace, isInComment, keyBefore } from '../surroundings.js';

const ADDRESS_KEY =
  /(?:^|[^a-z])(?:ips?|ipv[46]|cidr|subnet|gateway|dns|nameservers?|bind|listen|allow|deny|inet6?|netmask|via|route)(?:$|[^a-z])/;

const TOO_LARGE = 'A private range was too large for the documentation ranges, and its placeholder is smaller.';
const WHOLE_RANGE =
  'A whole private range stays here, but the addresses that were replaced no longer lie in it. Check what depends on that.';
const START =
  'This may be the start of private addresses that were replaced. It stays, and their placeholders no longer match it. Check what depends on that.';

export function* locateAddresses(source: Source, scope: Scope): Iterable<Reference> {
  const written = [...writtenAddresses(source)];
  let parsedHere: Set<string> | undefined;
  const isParsedHere = (value: string): boolean => {
    parsedHere ??= new Set(
      written.filter((item) => !item.isRange && mustParse(source, item)).map(({ value }) => value),
    );
    return parsedHere.has(value);
  };
  for (const item of written) {
    const { start, end, block, value } = item;
    const place = { start, end, value, kind: 'address' as const };
    if (item.isStart) yield* startNotice(source, item, scope);
    else if (isPlaceholderAddress(block)) yield { ...place, learn: () => scope.addresses.avoid(block) };
    else if (isWholeRange(block) && !item.isPartial) yield { ...place, ...wholeRangeNotice(source, item, scope) };
    else if (isPrivate(block) && (!item.isDoubtful || scope.addresses.hasSeenNetworkOf(block))) {
      const reference: Reference = {
        ...place,
        isHost: !item.isRange && item.isPlain,
        learn() {
          const isLiteral = mustParse(source, item);
          scope.addresses.see(block, isLiteral);
          if (isRangeInUse(source, item)) scope.addresses.use(block);
          if (source.format !== 'prose' && isLiteral) scope.facts.literalAddresses.add(value);
        },
        write() {
          // A program may check an address against its range, and no name lies in a range.
          const elsewhere =
            source.format !== 'prose' &&
            (scope.facts.literalAddresses.has(value) || scope.addresses.isInUsedRange(block));
          if (!item.isRange && !elsewhere && !isParsedHere(value)) return serverName(value, scope);
          const moved = movedAddress(block, scope);
          if (moved.prefix !== block.prefix) reference.notice = { kind: 'range', message: TOO_LARGE };
          if (isRangeInUse(source, item)) reference.network = around(block);
          return item.write(moved);
        },
      };
      yield reference;
    } else if (item.isDoubtful) yield UNDECIDED;
  }
}

/** The host name that stands for a server. */
export function serverName(original: string, { names, numbering }: Scope): string {
  return names.inventory.get(original) ?? `your-server-ip${numbering.suffix('server', original, '-')}`;
}

function movedAddress(block: Block, scope: Scope): Block {
  const listed = block.prefix === block.bits && parseBlock(scope.names.inventory.get(addressText(block)) ?? '');
  return listed && listed.bits === block.bits ? listed : scope.addresses.move(block);
}

/** Whether a host name would not do in its place. */
function mustParse(source: Source, item: WrittenAddress): boolean {
  if (item.isRange || !item.isPlain || source.format === 'code') return true;
  if (source.format === 'name' || isInComment(source, item.start)) return false;
  // The two ends of a span of addresses.
  if (/^-\d+\.\d+\./.test(source.after(item.end)) || /\d\.\d+-$/.test(source.before(item.start))) return true;
  if (source.text[item.start - 1] === '[' && item.block.bits === 128) return true;
  if (source.format === 'prose' && !source.regionAt(item.start)) return false;
  const key = (keyBefore(source, item.start) ?? '').replace(/(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase();
  if (ADDRESS_KEY.test(key)) return true;
  // A published port names the address to listen on.
  if (/^:(?:[\d-]*|\$\{[^}]*\}):[\d$]/.test(source.after(item.end))) return true;
  if (isTerraform(source) || isLookedUpAtStart(source, item)) return true;
  // These give a name its address, so a key such as "dbhost" says nothing there.
  if (/(?:--add-host[ =]|extra_hosts:.*)\S*$/.test(source.before(item.start))) return true;
  if (/^(?:extra_hosts|aux_addresses)$/.test(blockKey(source, item.start) ?? '')) return true;
  return source.format === 'config' && !isHostPlace(source, item);
}

/** Two parts are too little to tell from a version, so they are never replaced. */
function* startNotice(source: Source, item: WrittenAddress, { addresses }: Scope): Iterable<Reference> {
  const { start, end, value, block } = item;
  if (!isPrivate(block) || !isRangeInUse(source, item)) return;
  const notice = { kind: 'range' as const, message: START };
  yield addresses.hasSeenStartOf(block) ? { start, end, value, kind: 'address', notice } : UNDECIDED;
}

function wholeRangeNotice(source: Source, item: WrittenAddress, scope: Scope): Pick<Reference, 'notice'> {
  const matters = scope.facts.literalAddresses.size > 0 && isRangeInUse(source, item);
  return matters ? { notice: { kind: 'range', message: WHOLE_RANGE } } : {};
}

function isRangeInUse(source: Source, { isRange, start }: WrittenAddress): boolean {
  return isRange && source.format !== 'prose' && !isInComment(source, start);
}
