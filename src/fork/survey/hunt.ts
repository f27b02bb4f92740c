import { type Found, type Level, searchLayers } from '../../detect/decode/search-layers.js';
import { isCommonWord } from '../../detect/judge/index.js';
import { createFormSearch, distinctValues } from '../../detect/known-values.js';
import type { References, Replacement } from '../../references/types.js';
import { overlaps } from '../../text/spans.js';
import type { Secret } from './secrets.js';
import { isInOrdinarySentence } from './sentences.js';

/** A known secret; or, with `internal`, an internal reference inside base64 or hex, or written with escapes. */
export type Quarry = Found & {
  internal?: true;
  /** The replacement of a reference that only escapes hid. */
  unescaped?: () => Replacement | undefined;
};

/** With the file's path, it also reads across the literals that its language joins. */
export type Hunt = (text: string, path?: string) => Quarry[];

/** An escape that stands for a letter, a digit or a sign in a name. */
const HIDING = /&(?:#|(?:commat|period|sol|bsol|colon|lowbar);)|(?:%|\\u00|\\x)[2-7][\da-f]/i;

/** The first two letters of each four are those that printable ASCII can give, which few names in code have. */
const SHORT_BASE64 =
  /[M-Za-e][C-HS-Xi-nyz0-3][A-Za-z\d+/]{2}[I-Za-e][C-HS-Xi-nyz0-3](?<![\w+/-].{6})[A-Za-z\d+/]{2,13}={0,2}(?![\w+/=-])/g;

const SHORTEST = 5;
const PLAIN_WORDS = /^[A-Za-z][a-z]*(?:[-_. ][a-z]+)*$/;
/** A value this long stands in no text by chance. */
const UNMISTAKABLE = 12;

/** The values that are telling enough to be sought everywhere. */
export function huntedValues(secrets: readonly Secret[]): string[] {
  const isHunted = ({ value, doubtful }: Secret): boolean => {
    if (value.length < SHORTEST || isCommonWord(value)) return false;
    return !doubtful || !(PLAIN_WORDS.test(value) || /^\d+$/.test(value));
  };
  return secrets.filter(isHunted).map(({ value }) => value);
}

/** Searches for both at once, because decoding a text is most of the cost. The `nouns` stay in sentences. */
export function createHunt(values: readonly string[], nouns: ReadonlySet<string>, references: References): Hunt {
  const searchForms = values.length > 0 ? createFormSearch(values) : undefined;
  const search = ({ text, ranges, opaque, depth }: Level, hasEscapes: boolean): Quarry[] => {
    const isMeant = (found: Found): boolean =>
      standsAlone(text, found) && (opaque || !nouns.has(found.value) || !isInOrdinarySentence(text, found));
    const known = searchForms?.(text, ranges).filter(isMeant) ?? [];
    if (!opaque && !(hasEscapes && depth > 0)) return known;
    const found = references.find(text, '').filter(({ rule }) => rule.severity !== 'low');
    const internal = found.map(({ start, end, value }): Quarry => {
      const unescaped = () => references.replacements(text, '').find((each) => each.start === start);
      return { start, end, value, internal: true, ...(!opaque && { unescaped }) };
    });
    return [...known, ...internal];
  };
  return (text, path) => {
    const hasEscapes = HIDING.test(text);
    const found = searchLayers(
      { text, ranges: [{ start: 0, end: text.length }], depth: 0, opaque: false },
      {
        search: (level) => search(level, hasEscapes),
        resolve: distinctValues,
        looseEscapes: values.length > 0,
        path: searchForms && path,
      },
    ).filter(({ start, end, unescaped }) => !unescaped || HIDING.test(text.slice(start, end)));
    const short = shortEncodedReferences(text, references).filter((run) => !found.some((each) => overlaps(each, run)));
    return [...found, ...short];
  };
}

/** An address or a short host in a Secret's base64 is less than the decoder will look at. */
function shortEncodedReferences(text: string, references: References): Quarry[] {
  return [...text.matchAll(SHORT_BASE64)].flatMap(({ 0: run, index }): Quarry[] => {
    const value = run.length % 4 === 0 ? Buffer.from(run, 'base64').toString('latin1') : '';
    if (!/^[\w .:@/-]+\n?$/.test(value) || !references.find(value, '').length) return [];
    return [{ start: index, end: index + run.length, value, encoding: 'base64', internal: true }];
  });
}

/** A short value inside a longer word or number is another thing. An escape such as `\n` or `%20` is no word. */
function standsAlone(text: string, { start, end, value, encoding }: Found): boolean {
  const chance = PLAIN_WORDS.test(value) || /^\d+$/.test(value) ? value.length < UNMISTAKABLE : value.length < 8;
  if (encoding || !chance) return true;
  const before = text.slice(Math.max(0, start - 3), start);
  const joined = /[a-z\d]$/i.test(before) && !/(?:\\[nrt]|%[\da-f]{2}|\s-p)$/i.test(before);
  return !joined && !/[a-z\d]/i.test(text[end] ?? '');
}
