import { looksChosen, looksLikePassword } from '../../detect/judge/chosen.js';
import { isPlaceholder, looksRandom } from '../../detect/judge/index.js';
import { isHarmless } from '../../env/harmless.js';
import { type EnvRead, findEnvReads } from '../../env/usage.js';
import { positionsIn } from '../../text/lines.js';
import { textOf } from '../source/content.js';
import type { Warning } from '../types.js';
import type { Cleaner, PlannedFile } from './types.js';

/** What a shell works out, and the format of a date. */
const COMPUTED = /^\$\w+$|\$[{(]|%[A-Za-z]\W?%[A-Za-z]/;
const ONE_WORD = /^(?=.*(?:\d\D*\d|[!#$%^&*]))[A-Za-z\d!@#$%^&*]{8,}$/;
const ABBREVIATION = /^(?:[a-z]{0,8}|[A-Z]{1,8})\d{0,3}$/;
/** In a URL, a path or a list, shorter parts look random by chance. */
const LONG_PART = /[\w+-]{16,}/g;

/** Whether a default looks generated or like a chosen password, though no rule takes it for a secret. */
export function mayBeCredential({ name, fallback = '' }: Pick<EnvRead, 'name' | 'fallback'>): boolean {
  if (isHarmless(name, fallback) || COMPUTED.test(fallback) || isPlaceholder(fallback)) return false;
  const isCompound = /[\s,:]|^[.~]*\/|\.[a-z]{2,5}$/.test(fallback);
  if (isCompound) return (fallback.match(LONG_PART) ?? []).some(isGenerated);
  return isGenerated(fallback) || looksLikePassword(fallback) || (ONE_WORD.test(fallback) && looksChosen(fallback));
}

/** The fork's own text tells which of them are still there, and on which line. */
export function defaultWarnings({ survey }: Cleaner, files: readonly PlannedFile[]): Warning[] {
  const doubted = new Set(survey.reads.filter(mayBeCredential).map(({ path }) => path));
  return files.flatMap(({ source, result, path }) => {
    if (!source || !doubted.has(source.path)) return [];
    const text = textOf(result)?.text ?? '';
    const position = positionsIn(text);
    return findEnvReads(text, path)
      .filter(mayBeCredential)
      .map(({ name, offset, fallback = '' }) => ({
        kind: 'default',
        message: `The default of ${name} looks generated or like a password. It stays in the code and will be public: if it is a secret, take it out of the source and fork again.`,
        path,
        line: position(text.indexOf(fallback, offset)).line,
      }));
  });
}

/** `linux/amd64` and `AES-256-GCM` are no words either. The groups of a generated key have one length. */
function isGenerated(value: string): boolean {
  const pieces = value.split(/[-_./]/);
  const isUneven = new Set(pieces.map(({ length }) => length)).size > 1 || [2, 3].includes(pieces.length);
  return looksRandom(value) && !(isUneven && pieces.every((piece) => ABBREVIATION.test(piece)));
}
