import { isCommonWord, isPlaceholder, isSecretName, looksRandom } from '../detect/judge/index.js';
import { createValueSearch } from '../detect/known-values.js';
import type { Detector, Match } from '../detect/types.js';
import type { EnvDocument } from './document.js';
import { isHarmless } from './harmless.js';
import { wordsOfKey } from './key-words.js';
import { isPlainWord } from './plain-words.js';

/** What may be shown or committed, judged with all the files of one command in view. */
export interface Secrecy {
  /** Whether a value is harmless, and repeats no secret of those files. */
  isSafe: (key: string, value: string) => boolean;
  /** Whether a text holds something that the detector finds, or any value of those files that is not harmless. */
  leaks: (text: string) => boolean;
}

/** Shorter values occur in ordinary words by chance. */
const MIN_SEARCHED = 4;
export const URL_PASSWORD = /^[a-z][\w+:]{1,30}:\/\/[^:/]{0,200}:([^/]{1,300})@/i;

export function createSecrecy(detector: Detector, documents: readonly EnvDocument[]): Secrecy {
  const secrets = documents.flatMap((document) => secretValuesOf(document, detector));
  const keyWords = new Set(documents.flatMap(({ entries }) => entries.flatMap(({ key }) => wordsOfKey(key))));
  // A value such as "global" tells nothing where a comment uses the word.
  const isLabel = (value: string): boolean => keyWords.has(value.toLowerCase()) || isPlainWord(value.toLowerCase());
  const unshown = documents
    .flatMap(({ entries }) => entries)
    .filter(({ key, value }) => isSearchable(value) && !isHarmless(key, value) && !isLabel(value))
    .map(({ value }) => value);
  const findSecrets = createValueSearch(secrets);
  const findUnshown = createValueSearch([...secrets, ...unshown]);
  return {
    isSafe: (key, value) =>
      isHarmless(key, value) && findSecrets(value).length === 0 && secretsIn(value, '', detector).length === 0,
    leaks: (text) => findUnshown(text).length > 0 || secretsIn(text, '', detector).length > 0,
  };
}

/** A file, or those of its variables that a command passes on. */
export interface EnvValues {
  text: string;
  entries: readonly { key: string; value: string }[];
}

/** The credentials in a file, whole or as parts of values, that are distinct enough to look for elsewhere. */
export function secretValuesOf(document: EnvValues, detector: Detector): string[] {
  const named = document.entries.map(({ key, value }) =>
    isSecretName(key) && !isHarmless(key, value) ? value : (URL_PASSWORD.exec(value)?.[1] ?? ''),
  );
  const detected = secretsIn(document.text, '.env', detector).map(({ value }) => value);
  return [...new Set([...named, ...detected])].filter((value) => isSearchable(value) && !isPlaceholder(value));
}

/** Whether a variable is a credential, by its name or by its value. */
export function isSensitive(key: string, value: string, detector: Detector): boolean {
  if (isSecretName(key) || /(?:^|_)(?:PIN|OTP|SEED|MNEMONIC)$/i.test(key)) return true;
  if (isHarmless(key, value)) return false;
  if (URL_PASSWORD.test(value) || (/^[\w+/=-]{20,}$/.test(value) && looksRandom(value))) return true;
  return secretsIn(`${key}=${value}`, '.env', detector).length > 0;
}

export function secretsIn(text: string, path: string, detector: Detector): Match[] {
  return detector.scanText(text, path).filter(({ category, rule }) => category === 'secret' && rule.severity !== 'low');
}

function isSearchable(value: string): boolean {
  return value.length >= MIN_SEARCHED && !isCommonWord(value);
}
