import type { EarlierNames } from '../plan/variables.js';
import type { Job, Prepared } from '../prepare.js';
import type { Survey } from '../survey/survey.js';
import type { ForkState } from './state.js';
import { traceOf } from './traces.js';

/** The variables of this release and of all before it. A value is recorded by its fingerprint alone. */
export async function variablesToRemember(
  { project, earlier }: Job,
  { cleaner, plan }: Prepared,
): Promise<ForkState['variables']> {
  const { variables, placeholders, survey } = cleaner;
  const local = new Set([...project.local, ...project.outer].map(({ path }) => path));
  const present = await Promise.all(
    [...variables.granted].map(async ([name, { value, place, host }]) => {
      // A host's place is its placeholder, which never changes.
      const fingerprint = host ? '' : await survey.secrets.fingerprint(value);
      const source = survey.secrets.get(value)?.path ?? '';
      return {
        name,
        place,
        fingerprint,
        placeholder: placeholders.get(name),
        knownFrom: local.has(source) ? source : undefined,
        trace: traceOf(value, plan, survey),
      };
    }),
  );
  // A value whose variable has gone to another is still to be sought.
  const fingerprints = new Set(present.map(({ fingerprint }) => fingerprint));
  const retired = (earlier?.state.variables ?? []).filter(
    ({ name, fingerprint, trace }) => !variables.granted.has(name) || (trace && !fingerprints.has(fingerprint)),
  );
  return [...retired.map((variable) => ({ ...variable, knownFrom: undefined })), ...present];
}

export async function recallNames({ secrets }: Survey, all: ForkState['variables'] = []): Promise<EarlierNames> {
  // A name belongs to the last value that had it.
  const remembered = [...new Map(all.map((variable) => [variable.name, variable])).values()];
  const names: EarlierNames = { byValue: new Map(), byPlace: new Map(), placeholders: new Map(), all: new Set() };
  const byFingerprint = new Map(remembered.map(({ fingerprint, name }) => [fingerprint, name]));
  for (const { value } of remembered.length > 0 ? secrets.all() : []) {
    const name = byFingerprint.get(await secrets.fingerprint(value));
    if (name) names.byValue.set(value, name);
  }
  for (const { name, place, placeholder } of remembered) {
    names.all.add(name);
    names.byPlace.set(place, [...(names.byPlace.get(place) ?? []), name]);
    if (placeholder) names.placeholders.set(name, placeholder);
  }
  return names;
}
