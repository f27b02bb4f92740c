import type { Match } from '../../detect/types.js';
import type { Replacement } from '../../references/types.js';
import { applyEdits, overlaps } from '../../text/spans.js';
import type { Quarry } from '../survey/hunt.js';
import { mayBeReal } from '../survey/secrets.js';
import type { Survey } from '../survey/survey.js';
import type { CleaningStep, Spot, Subject } from './types.js';

const ALLOWED = {
  kind: 'allowed',
  message: 'This looks like a secret, and stays because a comment or the config allows it. It will be public.',
};

/** Secrets that their format or their surroundings give away. */
export const detectedSecrets: CleaningStep = {
  name: 'detected secrets',
  find: ({ text, path, quiet }, survey) => {
    const matches = quiet ? [] : survey.detector.scanText(text, path).filter(mayBeReal);
    return matches.map((match) => spotOfMatch(match, path, survey));
  },
};

/** A value that is a secret in one place is a secret in every place, and in every encoding. */
export const knownValues: CleaningStep = {
  name: 'known values',
  rename: (path, { hunt, secrets }) => {
    const found = hunt(path).filter(({ value }) => secrets.get(value));
    return applyEdits(
      path,
      found.map((span) => ({ ...span, text: 'your-secret' })),
    );
  },
  find: (subject, survey) =>
    subject.barren
      ? []
      : survey.hunt(subject.text, subject.path).flatMap((quarry) => spotsOfQuarry(quarry, subject, survey)),
};

function spotOfMatch(match: Match, path: string, { secrets }: Survey): Spot {
  const { start, end, encoding, name } = match;
  if (secrets.isAllowed(match, path)) return { kind: 'notice', start, end, warning: ALLOWED };
  return { kind: 'secret', start, end, encoding, name, secret: secrets.add(match, path) };
}

function spotsOfQuarry(quarry: Quarry, subject: Subject, survey: Survey): Spot[] {
  const { start, end, encoding } = quarry;
  const secret = survey.secrets.get(quarry.value);
  if (secret && !quarry.internal) return [{ kind: 'secret', start, end, encoding, secret }];
  const replacement = quarry.unescaped
    ? escapedReference(quarry, subject, survey)
    : encodedReference(subject.text.slice(start, end), encoding, survey);
  return replacement ? [{ kind: 'reference', start, end, replacement: { ...replacement, start, end } }] : [];
}

/** The usual escapes are known to the search for references, which keeps their form. */
function escapedReference(quarry: Quarry, { text, path }: Subject, { references }: Survey): Replacement | undefined {
  if (references.replacements(text, path).some((plain) => overlaps(plain, quarry))) return undefined;
  const replacement = quarry.unescaped?.();
  return replacement && { ...replacement, endpoint: undefined };
}

/** Text in base64 or hex is cleaned and encoded again. Any other data can only go whole. */
function encodedReference(
  original: string,
  encoding: string | undefined,
  { references }: Survey,
): Omit<Replacement, 'start' | 'end'> | undefined {
  const codec = encoding === 'hex' ? 'hex' : /[-_]/.test(original) ? 'base64url' : 'base64';
  const decoded = Buffer.from(original, codec).toString();
  const isPlain = encoding !== undefined && !encoding.includes('+') && !/[\0-\x08\ufffd]/.test(decoded);
  const edits = isPlain ? references.replacements(decoded, '') : [];
  if (isPlain && !edits[0]) return undefined;
  const text = Buffer.from(isPlain ? applyEdits(decoded, edits) : 'removed').toString(codec);
  return { kind: edits[0]?.kind ?? 'term', original, text };
}
