import { judgeStandIn } from '../../rules/checks/stand-in.js';
import type { Span } from '../../text/spans.js';
import { placeOf } from '../judge/place.js';
import type { Finder, Match } from '../types.js';
import { keyMatch, keyRule } from './shared.js';

const rule = keyRule('jwk-private-key', 'JWK', 'Private part of a JSON Web Key', 'JWK_PRIVATE_PART');

/** An 8192-bit RSA key with its certificate chain fits. */
const LONGEST_KEY = 16_000;

const KEY_TYPE = /^kty[\\"']{0,5} {0,4}(?::|=>?) {0,8}[\\"']{0,5}(?:RSA|EC|OKP|oct|AKP)\b/;
const PRIVATE_MEMBER =
  /(?<![\w-])(?:d[pq]?|p|qi?|k|priv)[\\"']{0,5} {0,4}(?::|=>?)\s{0,40}[\\"']{0,5}([\w+/-]{22,6000}={0,2})/dg;

/**
 * Any one factor gives an RSA key away, so every private member is covered. Neighbouring ones are one match, and
 * replacing it leaves one valid member. In code each is a match of its own, so that each string can become a variable.
 */
export const jwkFinder: Finder = {
  rules: [rule],
  keywords: ['kty"', "kty'", 'kty\\', 'kty:', 'kty=', 'kty '],
  find: ({ text, path, hits, onFarSign }) => {
    const matches: Match[] = [];
    let done = 0;
    for (const hit of hits) {
      if (hit < done || !KEY_TYPE.test(text.slice(hit, hit + 40))) continue;
      const object = objectAround(text, hit, done);
      // Without braces of its own, a brace far above says where it starts.
      onFarSign?.({ ...object, start: text[object.start] === '{' ? object.start : Math.max(0, hit - LONGEST_KEY) });
      const members = privateMembers(text, object);
      matches.push(...(placeOf(path, text).format === 'code' ? members : joinNeighbours(text, members)));
      done = object.end;
    }
    return matches;
  },
};

/** To the nearest braces or, in YAML, blank lines. */
function objectAround(text: string, offset: number, floor: number): Span {
  const before = text.slice(Math.max(floor, offset - LONGEST_KEY), offset);
  const opening = Math.max(before.lastIndexOf('{'), before.lastIndexOf('}'));
  const after = text.slice(offset, offset + LONGEST_KEY);
  const braced = before[opening] === '{';
  const closing = after.search(braced ? /\}/ : /[{}]|\n\r?\n/);
  return {
    start: offset - before.length + Math.max(0, opening, braced ? 0 : before.lastIndexOf('\n\n')),
    end: offset + (closing < 0 ? after.length : closing),
  };
}

function privateMembers(text: string, object: Span): Match[] {
  const members = [...text.slice(object.start, object.end).matchAll(PRIVATE_MEMBER)].map((found) => {
    const [start, end] = found.indices?.[1] ?? [0, 0];
    return keyMatch(rule, { start: object.start + start, end: object.start + end }, found[1] ?? '');
  });
  return members.some(({ value }) => judgeStandIn(value) === false) ? [] : members;
}

function joinNeighbours(text: string, members: Match[]): Match[] {
  const spans: Span[] = [];
  for (const { start, end } of members) {
    const last = spans.at(-1);
    if (last && /^\W{1,80}(?:n\W{1,80})?[a-z]{1,2}\W{1,50}$/.test(text.slice(last.end, start))) last.end = end;
    else spans.push({ start, end });
  }
  return spans.map((span) => keyMatch(rule, span, text.slice(span.start, span.end)));
}
