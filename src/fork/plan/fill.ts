import { isEnvExample } from '../../detect/files/env-names.js';
import type { Endpoint, Replacement } from '../../references/types.js';
import { type Edit, overlaps } from '../../text/spans.js';
import type { Subject } from '../steps/types.js';
import { acceptsVariables, type Hole, type Outcome, type Parameterized, parameterize } from '../syntax/index.js';
import type { Warning } from '../types.js';
import { holeOfEndpoint, holeOfSecret } from './holes.js';
import type { Spots } from './spots.js';
import type { Changes, Cleaner, Read, ReferenceChange, SecretChange } from './types.js';

/** Makes the edits for one text. Without `withVariables`, everything becomes a placeholder. */
export async function fillSpots(
  cleaner: Cleaner,
  subject: Subject,
  spots: Spots,
  withVariables: boolean,
): Promise<Changes & { text: string }> {
  const secretHoles = spots.secrets.map((spot) => holeOfSecret(cleaner, subject, spot));
  const endpoints = withVariables ? await endpointHoles(cleaner, subject, spots) : new Map<number, EndpointHole>();
  const opened = [...endpoints.values()].filter(({ isRead }) => !isRead);
  const holes: Hole[] = [
    ...secretHoles.map((hole) => (withVariables ? hole : { ...hole, variable: undefined })),
    ...opened,
  ];
  const plain = spots.references.filter((_spot, index) => endpoints.get(index)?.isRead !== false);
  const edited = await parameterizeInStep(
    cleaner,
    subject,
    holes,
    plain.map(({ replacement }) => replacement),
  );

  const outcomes = new Map(holes.map(({ start }, index) => [start, edited.outcomes[index]]));
  const lineAt = edited.lineOf;
  const secrets = spots.secrets.map(({ start, secret }, index): SecretChange => {
    const { base, placeholder } = secretHoles[index] as Hole & { base: string };
    const outcome = outcomes.get(start);
    const mustFill = outcome?.kind === 'placeholder' && outcome.mustFill;
    return { secret, variable: base, placeholder, line: lineAt(start), read: readOf(outcome), mustFill };
  });
  const references = spots.references.map(({ start, replacement }, index): ReferenceChange => {
    const hole = endpoints.get(index);
    const read =
      hole &&
      (hole.isRead
        ? { variable: hole.variable, value: subject.text.slice(hole.start, hole.end) }
        : readOf(outcomes.get(hole.start)));
    const { text: placeholder, start: _start, end: _end, endpoint: _endpoint, ...facts } = replacement;
    return { ...facts, placeholder, line: lineAt(start), read: read && { ...read, fallback: hole?.placeholder } };
  });
  const warnings: Warning[] = [
    // An example is there to hold placeholders.
    ...(isEnvExample(subject.path) ? [] : edited.warnings).map((warning) => ({ kind: 'placeholder', ...warning })),
    ...spots.notices.map(({ start, warning }) => ({ ...warning, line: lineAt(start) })),
  ];
  return { text: edited.text, secrets, references, warnings };
}

type EndpointHole = ReturnType<typeof holeOfEndpoint>;

/** By the index of the reference. A name is only taken where a variable can stand. */
async function endpointHoles(cleaner: Cleaner, subject: Subject, spots: Spots): Promise<Map<number, EndpointHole>> {
  const replacements = spots.references.map(({ replacement }) => {
    const follows = !replacement.endpoint && replacement.spare && cleaner.follows(replacement);
    return follows ? { ...replacement, endpoint: replacement.spare } : replacement;
  });
  const candidates = replacements.flatMap((replacement, index) => {
    const endpoint = endpointOf(replacement, replacements[index + 1], spots);
    return endpoint ? [{ index, endpoint }] : [];
  });
  if (candidates.length === 0) return new Map();
  const accepted = await acceptsVariables(
    subject.text,
    subject.path,
    candidates.map(({ endpoint }) => endpoint),
    cleaner.surroundings,
  );
  const usable = candidates.filter((_candidate, at) => accepted[at]);
  return new Map(usable.map(({ index, endpoint }) => [index, holeOfEndpoint(cleaner, subject, endpoint)]));
}

function endpointOf(replacement: Replacement, next: Replacement | undefined, { secrets }: Spots): Endpoint | undefined {
  const { endpoint, kind, end } = replacement;
  // A script that gets its server from a variable still needs the right login there.
  if (!endpoint)
    return kind === 'ssh' && next?.endpoint?.start === end + 1 ? { ...replacement, variable: 'SSH_USER' } : undefined;
  const isClear = !secrets.some((secret) => overlaps(secret, endpoint));
  return isClear ? endpoint : { ...replacement, variable: `${endpoint.variable}_HOST` };
}

/** One value may be spelled differently in two places, as an indented key is. Each spelling needs its own variable. */
async function parameterizeInStep(
  { variables, surroundings }: Cleaner,
  { text, path }: Subject,
  holes: readonly Hole[],
  edits: readonly Edit[],
): Promise<Parameterized> {
  const first = await parameterize(text, path, holes, edits, surroundings);
  const settled = holes.map((hole, index) => {
    const read = readOf(first.outcomes[index]);
    const isOwn = read && read.example === undefined;
    return isOwn && hole.variable ? { ...hole, variable: variables.settle(hole.variable, read.value) } : hole;
  });
  const agreed = settled.every(({ variable }, index) => variable === holes[index]?.variable);
  return agreed ? first : parameterize(text, path, settled, edits, surroundings);
}

function readOf(outcome: Outcome | undefined): Read | undefined {
  if (outcome?.kind !== 'variable') return undefined;
  return { variable: outcome.variable, value: outcome.value, example: outcome.example };
}
