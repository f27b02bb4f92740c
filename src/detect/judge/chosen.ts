import { looksRandom } from './randomness.js';
import { characterClasses } from './shape.js';

/** In running text, only digits or signs tell a password from the next word. Names of algorithms have digits too. */
export function looksChosen(word: string): boolean {
  if (word.length < 6 || /[\s\\]|^[^A-Za-z]*$|:\/\/|^\w+\(|^--/.test(word)) return false;
  const isLong = word.length >= 16 || (word.length >= 12 && characterClasses(word) >= 3);
  if (isLong && looksRandom(word)) return !/^[\w.-]+=./.test(word);
  return /\d|\w[!@#$%^&*]/.test(word) && !TECHNICAL.test(word);
}

/** Whether a word is a password by its looks, so that it need only stand near the mention of one. */
export function looksLikePassword(word: string): boolean {
  if (!/^[A-Za-z\d][\w!@#$%^&*+;-]{7,63}$/.test(word) || !/\d/.test(word) || !/[a-z]/.test(word)) return false;
  if (TECHNICAL.test(word) || /%[\dA-Fsd]|&\w{1,9};|&#|;$|i18n|l10n|a11y|k8s/.test(word)) return false;
  if (!/[A-Z]/.test(word)) return /^[a-z]{4,}\d{2,}[!#$*]$/.test(word);
  return /[!@#$%^&*]/.test(word) || (!NAME.test(word) && SPELLED_WITH_DIGITS.test(word));
}

/** Whether a value is a secret by its looks, where it is one of several that a name may stand for. */
export function speaksForItself(value: string): boolean {
  return (value.length >= 16 && looksRandom(value)) || looksLikePassword(value);
}

/** Digits in the place of letters, or a year after a word. */
const SPELLED_WITH_DIGITS = /^.{0,20}[A-Za-z][013457]{1,2}[a-z]{1,12}.{0,20}$|^[A-Z][A-Za-z]{3,20}20[1-3]\d$/;

/** Settings, classes and products have digits in them too. */
const NAME = /[_-]|4j|pass|secret|token|key|user|config|windows|office|server|studio/i;

const TECHNICAL =
  /[=/:()[\]{}]|\.[A-Za-z]{2}|^[-*]|^\d+-[a-z]|\d-?(?:bit|byte|char)|(?:sha|md|aes|utf|base|pkcs|pbkdf|argon|oauth|rfc|int|saml|cve|krb|ipv)-?\d|^x-?\d/i;
