import { regexLiteral } from '../../../text/quote.js';
import { contains, type Span } from '../../../text/spans.js';
import { type Draft, WHY } from '../draft.js';

export interface Constant {
  names: readonly string[];
  /** The expression that gives its value. */
  value: Span;
}

/** What a file demands to know at compile time. */
export interface Survey<C extends Constant> {
  code: string;
  constants: readonly C[];
  /** Annotations, case labels and the like. */
  fixed: readonly Span[];
}

/** The constants that stop being constant if a variable is read in these spans: those around them, and their users. */
export function constantsAt<C extends Constant>(survey: Survey<C>, spans: readonly Span[]): C[] {
  const around = survey.constants.filter(({ value }) => spans.some((span) => contains(value, span)));
  return withUsers(survey, around, []);
}

/**
 * Why no variable can be read here, given what this file and the others (by `others`, a test of the path) do with
 * the constants. With `hasKeyword`, a constant of another file would need an edit too, and so counts as fixed.
 */
export function constantRefusal<C extends Constant>(
  draft: Draft,
  survey: Survey<C>,
  span: Span,
  others: { isOurs: (path: string) => boolean; survey: (text: string) => Survey<C>; hasKeyword: boolean },
): string | undefined {
  if (survey.fixed.some((fixed) => contains(fixed, span))) return WHY.constant;
  const names = constantsAt(survey, [span]).flatMap((constant) => constant.names);
  if (names.length === 0) return undefined;
  const isNeeded =
    mentions(survey, survey.fixed, names) ||
    filesThatMention(draft, names, others.isOurs).some((text) => {
      const other = others.survey(text);
      const users = withUsers(other, [], names).flatMap((constant) => constant.names);
      return (others.hasKeyword && users.length > 0) || mentions(other, other.fixed, [...names, ...users]);
    });
  return isNeeded ? `${names[0]} is used where only a constant may stand` : undefined;
}

/** The texts of the project's other files that hold one of these words. */
export function filesThatMention(draft: Draft, names: readonly string[], isOurs: (path: string) => boolean): string[] {
  const { paths, read } = draft.surroundings;
  const pattern = wordsPattern(names);
  return paths
    .filter((path) => path !== draft.path && isOurs(path))
    .map((path) => read(path) ?? '')
    .filter((text) => pattern.test(text));
}

function withUsers<C extends Constant>(survey: Survey<C>, first: readonly C[], foreign: readonly string[]): C[] {
  const found = new Set(first);
  let names = [...foreign, ...first.flatMap((constant) => constant.names)];
  while (names.length > 0) {
    const users = survey.constants.filter(
      (constant) => !found.has(constant) && mentions(survey, [constant.value], names),
    );
    for (const user of users) found.add(user);
    names = users.flatMap((user) => user.names);
  }
  return survey.constants.filter((constant) => found.has(constant));
}

function mentions({ code }: { code: string }, spans: readonly Span[], names: readonly string[]): boolean {
  const pattern = wordsPattern(names);
  return spans.some(({ start, end }) => pattern.test(code.slice(start, end)));
}

function wordsPattern(names: readonly string[]): RegExp {
  return new RegExp(`(?<!\\w)(?:${names.map(regexLiteral).join('|')})(?!\\w)`);
}
