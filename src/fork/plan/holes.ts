import type { Endpoint } from '../../references/types.js';
import type { SecretSpot, Subject } from '../steps/types.js';
import { otherAssignments } from '../survey/assignments.js';
import { meansSomethingElse } from '../survey/own-names.js';
import type { Secret, Use } from '../survey/secrets.js';
import { serviceBefore } from '../survey/service.js';
import type { Hole } from '../syntax/index.js';
import type { Cleaner } from './types.js';
import { encodingSuffix, nameForSecret, placeholderStem, upperSnake } from './variable-names.js';
import { numbered } from './variables.js';

/** In these, `NAME: value` sets that very variable for the program, so reading it instead is no clash. */
const SETS_VARIABLES = /(?:\.(?:ya?ml|sh|bash)|(?:^|\/)Dockerfile[^/]*)$/;
const SCRIPT = /\.(?:ba)?sh$/;

/** The variable and the placeholder of a secret. The first place that asks decides. */
export function namesOfSecret(cleaner: Cleaner, secret: Secret, here: Use): { variable: string; placeholder: string } {
  const { survey, variables, placeholders } = cleaner;
  const reader = [here, ...secret.uses].map(({ path }) => readerOf(cleaner, path, secret.value)).find(Boolean);
  const { name: suggested, use } = nameForSecret(secret, here);
  // Under any other name, such a line would overwrite the value that the user has set.
  const assigned = secret.uses.find(({ sets }) => sets)?.sets;
  const wanted = reader ?? upperSnake(survey.references.replacePath(assigned ?? suggested));
  const hasDefault = survey.reads.some((read) => read.name === wanted && read.fallback);
  // A script may inherit the variable from another that starts it. What Compose or a Dockerfile reads comes from outside.
  const mayInherit = SCRIPT.test(use.path) && otherAssignments(survey.assignments, wanted, secret.value).length > 0;
  const setsOwn = wanted === use.name && SETS_VARIABLES.test(use.path) && !mayInherit;
  const isSet =
    (assigned !== undefined || (setsOwn && !meansSomethingElse(survey.ownNames, wanted, secret.value))) && !hasDefault;
  const place = `${here.path}#${here.name ?? secret.uses.find(({ name }) => name)?.name ?? secret.rule.id}`;
  const variable = variables.nameFor({
    value: secret.value,
    name: wanted,
    place,
    shared: reader !== undefined || isSet,
  });
  if (!placeholders.has(variable)) {
    const taken = new Set(placeholders.values());
    const stem = survey.references.replacePath(placeholderStem(secret, variable));
    const fresh = `<${numbered(stem, (each) => !taken.has(`<${each}>`), '-')}>`;
    placeholders.set(variable, variables.earlierPlaceholder(secret.value) ?? fresh);
  }
  return { variable, placeholder: placeholders.get(variable) as string };
}

/** `base` is the variable of the secret itself, where the hole needs one for its encoded form. */
export function holeOfSecret(cleaner: Cleaner, { text, path }: Subject, spot: SecretSpot): Hole & { base: string } {
  const { start, end, secret, name } = spot;
  const { variable: base, placeholder } = namesOfSecret(cleaner, secret, {
    path,
    name,
    service: serviceBefore(text, start),
  });
  const suffix = text.slice(start, end) === secret.value ? '' : encodingSuffix(spot.encoding);
  const encoded = { value: text.slice(start, end), name: base + suffix, place: `${path}#${base}${suffix}` };
  return { start, end, placeholder, base, variable: suffix ? cleaner.variables.nameFor(encoded) : base };
}

/** `isRead` says that the code reads this variable here already, with the host as its default. */
export function holeOfEndpoint(
  cleaner: Cleaner,
  subject: Subject,
  endpoint: Endpoint,
): Hole & { variable: string; isRead: boolean } {
  const { start, end, text, original } = endpoint;
  const reader = readerOf(cleaner, subject.path, original);
  const wish = {
    value: original,
    name: reader ?? endpoint.variable,
    place: text,
    host: true,
    shared: reader !== undefined,
  };
  const variable = cleaner.variables.nameFor(wish);
  const isRead = cleaner.survey.reads.some(
    ({ name, path, fallback, offset }) =>
      name === variable &&
      path === subject.path &&
      fallback === original &&
      subject.text.indexOf(original, offset) === start,
  );
  return { start, end, placeholder: text, fallback: true, variable, isRead };
}

/** The variable that this file reads with `value` as its default, if no other read of it has another default. */
function readerOf({ survey: { reads } }: Cleaner, path: string, value: string): string | undefined {
  const name = reads.find((read) => read.fallback === value && read.path === path)?.name;
  return name && reads.every((read) => read.name !== name || (read.fallback ?? value) === value) ? name : undefined;
}
