// A password that is only seen in base64 is written plainly in somebody's notes.
import { looksChosen } from './judge/chosen.js';
import { looksRandom } from './judge/index.js';

const BASE64 = /^(?:[A-Za-z\d+/]{4}){2,64}(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;

/** The one word of text that a value holds in base64, unless that is a URL. */
export function decodedWord(value: string): string | undefined {
  const decoded = BASE64.test(value) ? Buffer.from(value, 'base64').toString('latin1').trimEnd() : '';
  return /^[!-~]+$/.test(decoded) && !decoded.includes('://') ? decoded : undefined;
}

/** What of such a word is secret by its looks: the password of `user:password`, a key in the user's place, or all. */
export function secretPartOf(word: string): string | undefined {
  const key = /^(.+):.?$/.exec(word)?.[1];
  if (key) return looksChosen(key) ? key : undefined;
  return /^[\w.@-]+:(?!\d+$)(.+)$/.exec(word)?.[1] ?? (looksRandom(word) ? word : undefined);
}
