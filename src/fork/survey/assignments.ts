import { COMPOSE_FILE, isShellScript } from '../../tool-files.js';

/** The values that the project's scripts give to variables, by name. A program that such a script starts inherits them. */
export type Assignments = Map<string, Assignment[]>;

export interface Assignment {
  path: string;
  /** From the value's first character to the end of its line and those that continue it, since each syntax ends a value in its own way. */
  written: string;
}

const HOLDS_COMMANDS = /(?:^|\/)(?:package\.json|procfile|crontab|justfile)$/;
const DOCKERFILE = /(?:^|[/.])(?:docker|container)file(?:[.-][^/]*)?$/;
const PIPELINE = /(?:^|\/)\.github\/.*\.ya?ml$|\.gitlab-ci\.ya?ml$/;

const NAME = String.raw`(?<name>[A-Z][A-Z\d_]*)`;
const VALUE = String.raw`(?=\\?["']?(?<written>.{0,1000}(?:(?<=\\)\r?\n.{0,200}){0,4}))(?<value>"[^"\n]{0,500}"|'[^'\n]{0,500}'|\$\{\{[^}\n]{0,500}|\$\([^)\n]{0,500}|[^\s;&|"']*)`;
const IN_SCRIPTS = [
  new RegExp(`(?<![\\w$?&{-])${NAME}=${VALUE}`, 'g'),
  new RegExp(String.raw`\b(?:read|unset|for)(?: -\w+(?: "[^"\n]{0,200}"| '[^'\n]{0,200}')?){0,4} ${NAME}\b`, 'g'),
];
const ENDS_VALUE = /^(?:[\s;&|"'`\\,\])<>]|$)/;
/** What a shell takes out of a word: `"a"b`, `$'ab'` and `a\b` are all `ab`. */
const QUOTING = /\\\r?\n|\$(?=')|["'\\]/g;
const IN_YAML = new RegExp(`^ +${NAME}: +${VALUE}`, 'gm');

export function learnAssignments(assignments: Assignments, text: string, path: string): void {
  const patterns = patternsFor(path.toLowerCase(), text);
  const code = patterns.length > 0 ? text.replace(/^[ \t]*#.*/gm, '') : '';
  for (const { groups: { name = '', value = '', written = '' } = {} } of patterns.flatMap((each) => [
    ...code.matchAll(each),
  ])) {
    // As in `KEY=${KEY:-default}`, which hands on the value that the user has set.
    if (new RegExp(`\\b${name}\\b`).test(value)) continue;
    const known = assignments.get(name) ?? [];
    known.push({ path, written });
    assignments.set(name, known);
  }
}

export function otherAssignments(assignments: Assignments, name: string, value: string): Assignment[] {
  const isSame = ({ written }: Assignment): boolean =>
    fromEachPart(written).some((part) => opensWith(part, value)) ||
    opensWith(written.replace(QUOTING, ''), value.replace(QUOTING, ''));
  return assignments.get(name)?.filter((assignment) => !isSame(assignment)) ?? [];
}

/** The secret of a word such as `"a"b` may be known by any one of its parts. */
function fromEachPart(written: string): string[] {
  const quotes = [...written.replace(/[\s;&|,].*/s, '').matchAll(/["']/g)];
  return [written, ...quotes.map(({ index }) => written.slice(index + 1))];
}

function opensWith(written: string, value: string): boolean {
  return written.startsWith(value) && ENDS_VALUE.test(written.slice(value.length));
}

function patternsFor(path: string, text: string): RegExp[] {
  if (COMPOSE_FILE.test(path) || PIPELINE.test(path)) return [...IN_SCRIPTS, IN_YAML];
  return isShellScript(path, text) || HOLDS_COMMANDS.test(path) || DOCKERFILE.test(path) ? IN_SCRIPTS : [];
}
