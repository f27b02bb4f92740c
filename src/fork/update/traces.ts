import { createHash } from 'node:crypto';
import { passwordRule } from '../../detect/context/rules.js';
import type { Plan } from '../plan/types.js';
import { textOf } from '../source/content.js';
import type { Project } from '../source/project.js';
import type { Survey } from '../survey/survey.js';
import type { ForkState } from './state.js';
import { unpublishedTexts } from './unpublished.js';

type Remembered = ForkState['variables'][number];
type Trace = NonNullable<Remembered['trace']>;

/** Longer values are keys and tokens, which their format gives away. */
const LONGEST = 200;
/** A few seconds of fingerprints for one value, which is enough for some megabytes of new code. */
const MOST_TRIES = 300;

/** Enough to find a value again, and too little to tell what it is. */
export function traceOf(value: string, { files }: Plan, { hunted }: Survey): Trace | undefined {
  if (value.length > LONGEST || !hunted.includes(value)) return undefined;
  const holders = files.filter(({ secrets }) => secrets.some(({ secret }) => secret.value === value));
  const paths = holders.flatMap(({ source }) => source?.path ?? []);
  return { length: value.length, check: checkOf(value), spaced: /\s/.test(value), paths };
}

/**
 * A password that was rotated, or moved out of the code, may still stand in a README, or have come into a new file,
 * where nothing else shows it to be one. This finds such values by their fingerprints, and makes them known again.
 * It gives those for which it had to stop before the end.
 */
export async function followTraces(
  lost: readonly Remembered[],
  root: string,
  project: Project,
  survey: Survey,
): Promise<Remembered[]> {
  const { secrets } = survey;
  const files = new Map(project.files.map((file) => [file.path, file]));
  const unfinished: Remembered[] = [];
  let unpublished: string[] | undefined;
  for (const variable of lost) {
    const { name, trace, fingerprint } = variable;
    if (!trace) continue;
    const recover = async (texts: readonly string[], tries: number): Promise<boolean> => {
      for (const value of candidatesIn(texts, trace)) {
        if (tries-- === 0) {
          unfinished.push(variable);
          break;
        }
        if ((await secrets.fingerprint(value)) !== fingerprint) continue;
        await secrets.learn([{ value, name, rule: passwordRule, confidence: 'high' }], '');
        return true;
      }
      return false;
    };
    const holders = trace.paths.map((path) => textOf(files.get(path))?.text ?? '');
    if (await recover(holders, Number.POSITIVE_INFINITY)) continue;
    unpublished ??= unpublishedTexts(root, project, survey);
    await recover(unpublished, MOST_TRIES);
  }
  return unfinished;
}

/** The fingerprint is slow on purpose, so only stretches that stand alone and pass the check are tried. */
function* candidatesIn(texts: readonly string[], { length, check, spaced = true }: Trace): Iterable<string> {
  const stretches = new RegExp(
    `(?:(?<![A-Za-z\\d])|(?<=\\\\[nrt]|-p))(?=(\\S${spaced ? '.' : '\\S'}{${length - 2}}\\S)(?![A-Za-z\\d]))`,
    'g',
  );
  const seen = new Set<string>();
  for (const text of texts) {
    for (const [, stretch = ''] of text.matchAll(stretches)) {
      if (!seen.has(stretch) && checkOf(stretch) === check) yield stretch;
      seen.add(stretch);
    }
  }
}

function checkOf(value: string): number {
  return createHash('sha256').update(value).digest().readUInt8();
}
