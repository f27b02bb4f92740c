import { CHARACTER_KINDS, SIGN_PAIRS } from './layout.js';
import { BLANK, BREAK, CLOSING, LETTER, PAUSE, PLAIN_SIGN, QUOTE, REMARK } from './loops/telling.js';
import { bitOf, SIGNS } from './sign-list.js';

const KINDS: [kind: number, characters: string][] = [
  [LETTER, 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_'],
  [PLAIN_SIGN, '.-\\([{'],
  [BLANK, ' \t'],
  [BREAK, '\r\n'],
  [QUOTE, '"\'`'],
  [CLOSING, ')]}'],
  [PAUSE, ',;:'],
  [REMARK, '#/<'],
];

/** Writes what the loops look up about a character. */
export function listCharacters(bytes: Uint8Array): void {
  for (const sign of SIGNS) {
    const pair = SIGN_PAIRS + 2 * Math.log2(bitOf(sign));
    if (sign !== 'telling') bytes.set([sign.charCodeAt(0), sign.charCodeAt(sign.length - 1)], pair);
  }
  for (const [kind, characters] of KINDS)
    for (let at = 0; at < characters.length; at++) bytes[CHARACTER_KINDS + characters.charCodeAt(at)] = kind;
  // Past ASCII, there are other quotes, spaces and colons.
  bytes.fill(REMARK, CHARACTER_KINDS + 128, CHARACTER_KINDS + 256);
}
