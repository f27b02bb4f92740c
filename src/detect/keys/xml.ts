import type { Span } from '../../text/spans.js';
import type { Finder, Match } from '../types.js';
import { isKeyData } from './body.js';
import { findInRegions, keyMatch, keyRule } from './shared.js';

const rule = keyRule('xml-private-key', '.NET', 'Private key in .NET XML form');

const LONGEST_KEY = 20_000;
const NUMBER = /<(Modulus|Exponent|D[PQ]?|[PQGYJX]|InverseQ|Seed|PgenCounter)>([^<]{1,4000})<\\?\/\1>/g;

/** Finds what `ToXmlString(true)` writes. The public form has no `D` or `X`. */
export const xmlKeyFinder: Finder = {
  rules: [rule],
  keywords: ['<rsakeyvalue', '<dsakeyvalue', '<rsaparameters'],
  find: findInRegions(LONGEST_KEY, readKey),
};

function readKey(text: string, region: Span): Match | undefined {
  const block = text.slice(region.start, region.end);
  const root = /^<(\w+)/.exec(block)?.[1];
  const closing = new RegExp(`<\\\\?/${root}>`).exec(block);
  if (!closing) return undefined;
  const numbers = [...block.slice(0, closing.index).matchAll(NUMBER)].map(([, name, written = '']) => ({
    name,
    // Line ends, and the joints between string literals.
    data: written.replace(/["']\s{0,80}[+&.][\s_]{0,80}["']|\\[nrt]|[\s"'\\]/g, ''),
  }));
  if (!numbers.some(({ name, data }) => (name === 'D' || name === 'X') && isNumber(data))) return undefined;
  const value = `<${root}>${numbers.map(({ name, data }) => `<${name}>${data}</${name}>`).join('')}</${root}>`;
  return keyMatch(rule, { start: region.start, end: region.start + closing.index + closing[0].length }, value);
}

function isNumber(data: string): boolean {
  return /^[A-Za-z\d+/]{26,}={0,2}$/.test(data) && isKeyData(data);
}
