import { UserError } from '../../errors.js';
import { printable } from '../../text/quote.js';
import type { Project } from '../source/project.js';
import type { Survey } from '../survey/survey.js';
import type { Warning } from '../types.js';
import type { EarlierFork } from './earlier.js';
import type { ForkState } from './state.js';
import { followTraces } from './traces.js';

/**
 * The state holds no secret, so an update could publish a value that the source no longer shows to be one. Such values
 * are sought again. Where a local .env is missing altogether, as in a fresh clone, the update is refused.
 */
export async function recoverLostValues(
  { root, state }: EarlierFork,
  project: Project,
  survey: Survey,
): Promise<Warning[]> {
  if (state.variables.length === 0) return [];
  const unknown = async (): Promise<ForkState['variables']> => {
    const { secrets } = survey;
    const known = new Set(await Promise.all(secrets.all().map(({ value }) => secrets.fingerprint(value))));
    return state.variables.filter(({ fingerprint }) => !known.has(fingerprint));
  };
  const lost = await unknown();
  const present = new Set([...project.files, ...project.local, ...project.outer].map(({ path }) => path));
  for (const { name, knownFrom } of lost) {
    if (knownFrom === undefined || present.has(knownFrom)) continue;
    throw new UserError(
      `The last release knew the value of ${name} only from ${printable(knownFrom)}, which the source no longer has, so that value could now leak. ` +
        'Put the file back. If the value is gone from the source, an empty file of that name will do.',
    );
  }
  const unfinished = await followTraces(lost, root, project, survey);
  return (await unknown()).flatMap((variable) => {
    const { name, knownFrom, trace } = variable;
    const why = unfinished.includes(variable)
      ? 'and too much is new to search all of it for that value'
      : knownFrom && `so it ${trace ? 'could be looked for only as plain text' : 'cannot be looked for'}`;
    const message = `A value that ${name} had in an earlier release is no longer known, ${why}. If the source still has it, it is in the new commit: check that before you push.`;
    return why ? [{ kind: 'lost-value', message }] : [];
  });
}
