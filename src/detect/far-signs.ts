import { endOf } from './context/surroundings.js';
import { placeOf } from './judge/place.js';
import { createPrefilter, type KeywordSearch } from './prefilter.js';

const COLUMN = /[a-z]{3}\w{0,25}\**[ \t]{0,60}\|/iy;

/**
 * The openings of constructs that can be of any length: tables, manifests, statements, keys, blocks. Each is a keyword
 * in any letter case, and what must match from there where the keyword alone is common.
 */
const FAR_SIGNS: [keyword: string, pattern?: RegExp][] = [
  ['kind: ', /kind: ["']?Secret/y],
  ['insert into'],
  ['from stdin;'],
  ['encryptedData'],
  ['password', COLUMN],
  ['secret', COLUMN],
  ['token', COLUMN],
  ['key', COLUMN],
  ['variable "'],
  ['LoginModule required'],
  ['ftp -'],
  ['kty', /kty[\\"']{0,5} {0,4}[:=]/y],
  ['--begin '],
  ['-- begin '],
  ['PuTTY-User'],
  ...['<RSAK', '<DSAK', '<RSAP', '<DSAP'].map((tag): [string] => [tag]),
  ['H4sI'],
  ['UEsDB'],
  ['k:allow-'],
];

export const FAR_KEYWORDS = FAR_SIGNS.map(([keyword]) => keyword);
export const FAR_KEYWORD_SIGNS = FAR_SIGNS.map(([, pattern]) => (pattern === COLUMN ? (['|'] as const) : undefined));

/** Whether a hit of one of `FAR_KEYWORDS` bears on lines far from it. */
export function isFarSign(text: string, keyword: number, offset: number, path = ''): boolean {
  const pattern = FAR_SIGNS[keyword]?.[1];
  if (pattern && endOf(pattern, text, offset) < 0) return false;
  // No table is read in code, where `key || other` is common.
  return pattern !== COLUMN || placeOf(path, text).format !== 'code';
}

let findKeywords: KeywordSearch | undefined;

export function holdsFarSign(text: string): boolean {
  let holds = false;
  findKeywords ??= createPrefilter(FAR_KEYWORDS, FAR_KEYWORD_SIGNS);
  findKeywords(text, { start: 0, end: text.length }, (keyword, offset) => {
    holds ||= isFarSign(text, keyword, offset);
  });
  return holds;
}
