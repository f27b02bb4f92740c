import { exampleValue, placeholderFor } from '../../env/example-value.js';
import { formatEnvLine } from '../../env/format.js';
import { isHarmless } from '../../env/harmless.js';
import { applyEdits, type Edit } from '../../text/spans.js';
import type { Subject } from '../steps/types.js';
import type { Setting } from '../survey/env-files.js';
import { mayBeCredential } from './defaults.js';
import { findSpots } from './spots.js';
import type { Cleaner, Read } from './types.js';

const LOGIN_BY_VARIABLE = /(?<=:\/\/)(?:postgres|root|user|app|\$\{\w+\})?:\$\{\w+\}@/;

/** The line of .env.example for a setting of a .env that is left out. */
export function settingLine(cleaner: Cleaner, { key, value, written }: Setting): string {
  const { secrets } = findSpots({ text: value, path: '' }, cleaner);
  if (secrets.length > 0 || cleaner.survey.secrets.get(value)) return formatEnvLine(key, placeholderFor(key, value));
  const edits = editsOfValue(cleaner, key, value);
  if (edits.length > 0) {
    // The placeholders stay, so that the example agrees with the other files, if the rest is harmless.
    const rest = applyEdits(
      value,
      edits.map((edit) => ({ ...edit, text: 'localhost' })),
    );
    return formatEnvLine(key, isHarmless(key, rest) ? applyEdits(value, edits) : placeholderFor(key, value));
  }
  const withoutLogin = value.replace(LOGIN_BY_VARIABLE, '');
  if (withoutLogin !== value && isHarmless('URL', withoutLogin)) return `${key}=${written}`;
  const example = exampleValue(key, value);
  return example === value ? `${key}=${written}` : formatEnvLine(key, example);
}

/** The code's own default, so that copying the example changes nothing; but none that is or may be a secret. */
export function defaultOfRead(cleaner: Cleaner, key: string, fallback: string | undefined): string {
  const examples = cleaner.survey.envFiles.filter(({ example }) => example).flatMap(({ settings }) => settings);
  const value = fallback ?? examples.find((setting) => setting.key === key)?.value ?? '';
  const { secrets } = findSpots(lineOf(key, value), cleaner);
  if (secrets.length > 0 || cleaner.survey.secrets.get(value) || /["'`\\$]/.test(value)) return '';
  const cleaned = applyEdits(value, editsOfValue(cleaner, key, value));
  return mayBeCredential({ name: key, fallback: cleaned }) ? '' : cleaned;
}

/** It is a part of its file after the first edits, and those may have uncovered another secret. */
export function exampleOfRead(cleaner: Cleaner, { variable, example }: Read): string | undefined {
  return example && findSpots(lineOf(variable, example), cleaner).secrets.length === 0 ? example : undefined;
}

function editsOfValue(cleaner: Cleaner, key: string, value: string): Edit[] {
  const offset = key.length + 1;
  return findSpots(lineOf(key, value), cleaner).references.flatMap(({ start, end, replacement: { text } }) =>
    start < offset ? [] : [{ start: start - offset, end: end - offset, text }],
  );
}

/** Beside its name, a value is judged as the auditor will judge the line, and an address stays one where it must. */
function lineOf(key: string, value: string): Subject {
  return { text: `${key}=${value}`, path: '.env' };
}
