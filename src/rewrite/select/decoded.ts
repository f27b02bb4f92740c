import { kubernetesRule, passwordRule } from '../../detect/context/rules.js';
import { decodedWord, secretPartOf } from '../../detect/plain-forms.js';
import type { RawFinding } from '../../findings/collector.js';
import { isDistinctive } from './findings.js';

/**
 * The passwords that these findings hold in base64, as findings of their own. `judged` are those of which the user has
 * decided already.
 */
export function decodedFindings(secrets: readonly RawFinding[], judged: readonly RawFinding[]): RawFinding[] {
  const seen = new Set(judged.map(({ value }) => value));
  return secrets.flatMap((finding) =>
    decodedOf(finding)
      .filter((value) => isDistinctive(value) && !seen.has(value) && seen.add(value))
      .map((value) => ({ ...finding, value })),
  );
}

export function decodedOf({ value, rule }: RawFinding): string[] {
  return decodedValues(value, [passwordRule.id, kubernetesRule.id].includes(rule));
}

/** Of `user:password` the password, or the key that stands for the user; and all of it where it `mayBeWhole`. */
export function decodedValues(value: string, mayBeWhole: boolean): string[] {
  const word = decodedWord(value);
  if (!word) return [];
  const part = secretPartOf(word) ?? word;
  return mayBeWhole && part !== word ? [word, part] : [part];
}
