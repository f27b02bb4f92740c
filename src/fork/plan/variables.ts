import { isCommonWord, isSecretName } from '../../detect/judge/index.js';
import { isSystemVariable } from '../../env/usage.js';
import { type Assignments, otherAssignments } from '../survey/assignments.js';
import { meansSomethingElse, type OwnNames } from '../survey/own-names.js';
import type { Survey } from '../survey/survey.js';

/** What a variable is wanted for. */
export interface Wish {
  value: string;
  /** The name that suits it. */
  name: string;
  /** Tells this use from others when its value has changed, as after a rotation. */
  place: string;
  /** The project reads that name, and gives it this very value. */
  shared?: boolean;
  /** It is a host, and no secret. */
  host?: boolean;
}

/** The names of an earlier release. */
export interface EarlierNames {
  byValue: Map<string, string>;
  byPlace: Map<string, string[]>;
  all: Set<string>;
  /** By variable. */
  placeholders: Map<string, string>;
}

/** Gives each value one variable, and never two values the same one, nor one that means something else already. */
export class Variables {
  /** What was asked for, by the name that it got. */
  readonly granted = new Map<string, Wish>();
  private readonly nameOfValue = new Map<string, string>();
  /** What the project's own .env files set. */
  private readonly configured = new Map<string, string>();
  private readonly read: Set<string>;
  private readonly reserved: Set<string>;
  private readonly ownNames: OwnNames;
  private readonly assignments: Assignments;
  /** What each variable must hold, once an edit has shown it: a literal's escapes are resolved only then. */
  private readonly held = new Map<string, string>();

  constructor(
    { envFiles, reads, ownNames, assignments }: Pick<Survey, 'envFiles' | 'reads' | 'ownNames' | 'assignments'>,
    private readonly earlier: EarlierNames,
  ) {
    for (const { key, value } of envFiles.flatMap(({ example, settings }) => (example ? [] : settings))) {
      if (!this.configured.has(key)) this.configured.set(key, value);
    }
    const listed = envFiles.flatMap(({ settings }) => settings.map(({ key }) => key));
    this.read = new Set([...reads.map(({ name }) => name), ...listed]);
    this.reserved = new Set(earlier.byValue.values());
    this.ownNames = ownNames;
    this.assignments = assignments;
  }

  nameFor(wish: Wish): string {
    const name = this.nameOfValue.get(wish.value) ?? this.choose(wish);
    this.nameOfValue.set(wish.value, name);
    if (!this.granted.has(name)) this.granted.set(name, wish);
    return name;
  }

  /** What stood for this value in the last release, though a rotation may have given its variable to another. */
  earlierPlaceholder(value: string): string | undefined {
    return this.earlier.placeholders.get(this.earlier.byValue.get(value) ?? '');
  }

  /** The variable that holds exactly `value`: `name`, unless it must hold another spelling elsewhere. */
  settle(name: string, value: string): string {
    const holds = (candidate: string): string | undefined => this.held.get(candidate) ?? this.configured.get(candidate);
    const fits = (candidate: string): boolean =>
      holds(candidate) === value ||
      (holds(candidate) === undefined && (candidate === name || this.isFree(candidate, value)));
    const settled = numbered(name, fits);
    this.held.set(settled, value);
    return settled;
  }

  private choose(wish: Wish): string {
    const { value, name, place, shared } = wish;
    const isUnclaimed = (candidate: string): boolean =>
      !this.granted.has(candidate) && (this.configured.get(candidate) ?? value) === value;
    const sameValue = this.earlier.byValue.get(value);
    if (sameValue && isUnclaimed(sameValue)) return sameValue;
    const samePlace = this.earlier.byPlace.get(place)?.find((each) => isUnclaimed(each) && !this.reserved.has(each));
    if (samePlace) return samePlace;
    const keys = [...this.configured]
      .filter(([key, set]) => set === value && /^[A-Z_]\w*$/.test(key))
      .map(([key]) => key);
    // Two settings may both be `postgres` by chance.
    const key = keys.find((each) => each === name) ?? keys.find((each) => !isCommonWord(value) || isSecretName(each));
    if (key) return key;
    if (shared && isUnclaimed(name) && !this.reserved.has(name)) return name;
    // A secret that moved and changed may have its name again. A host must not take the name of another.
    return numbered(
      name,
      (candidate) => this.isFree(candidate, value) && !(wish.host && this.earlier.all.has(candidate)),
    );
  }

  private isFree(name: string, value: string): boolean {
    const used = this.granted.has(name) || this.held.has(name) || this.read.has(name) || this.reserved.has(name);
    const clashes =
      meansSomethingElse(this.ownNames, name, value) || otherAssignments(this.assignments, name, value).length > 0;
    return !used && !clashes && !isSystemVariable(name);
  }
}

/** `name`, or else the first of `name_2`, `name_3` and so on that fits. */
export function numbered(name: string, fits: (candidate: string) => boolean, separator = '_'): string {
  let candidate = name;
  for (let number = 2; !fits(candidate); number++) candidate = `${name}${separator}${number}`;
  return candidate;
}
