import { isIPv4, isIPv6 } from 'node:net';

/** A range of addresses. One address is a block whose prefix is all of its bits. */
export interface Block {
  bits: 32 | 128;
  base: bigint;
  prefix: number;
}

/** Reads an address or a CIDR. The base keeps its host bits. */
export function parseBlock(text: string): Block | undefined {
  const [address = ''] = text.split('/');
  const isValid = isIPv4(address) || (isIPv6(address) && !/[.%]/.test(address));
  const block = isValid ? blockOf(text) : undefined;
  return !block || block.prefix > block.bits ? undefined : block;
}

/** For blocks that are known to be valid. Node's check of an IPv6 address takes milliseconds to compile. */
export function blocksOf(list: string): Block[] {
  return list.split(' ').map(blockOf);
}

function blockOf(text: string): Block {
  const [address = '', prefix] = text.split('/');
  const bits = address.includes(':') ? 128 : 32;
  return { bits, base: bits === 32 ? parseFour(address) : parseSix(address), prefix: Number(prefix ?? bits) };
}

export function addressText({ bits, base }: Block): string {
  if (bits === 32) return [24, 16, 8, 0].map((shift) => (Number(base) >>> shift) & 255).join('.');
  const groups = base.toString(16).padStart(32, '0').match(/.{4}/g) as string[];
  // A URL writes its host in the shortest form.
  return new URL(`http://[${groups.join(':')}]`).hostname.slice(1, -1);
}

export function blockText(block: Block): string {
  return `${addressText(block)}/${block.prefix}`;
}

export function sizeOf({ bits, prefix }: Pick<Block, 'bits' | 'prefix'>): bigint {
  return 1n << BigInt(bits - prefix);
}

/** The block with this prefix that holds `block`. */
export function around(block: Block, prefix = block.prefix): Block {
  const { bits, base } = block;
  return { bits, prefix, base: base - (base % sizeOf({ bits, prefix })) };
}

export function holds(outer: Block, inner: Block): boolean {
  return outer.bits === inner.bits && outer.prefix <= inner.prefix && around(inner, outer.prefix).base === outer.base;
}

function parseFour(address: string): bigint {
  return BigInt(address.split('.').reduce((sum, part) => sum * 256 + Number(part), 0));
}

function parseSix(address: string): bigint {
  const [head = [], tail = []] = address.split('::').map((side) => side.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return BigInt(`0x${groups.map((group) => group.padStart(4, '0')).join('')}`);
}
