import { UserError } from '../../errors.js';
import { nearest } from '../../text/nearest.js';
import { keyMatcher } from '../key-globs.js';
import { CLOUD_TARGETS } from './clouds.js';
import { FILE_TARGETS } from './files.js';
import { assertDistinct, TRANSFORMS, type Transform } from './keys.js';
import { PLATFORM_TARGETS } from './platforms.js';
import { type Target, type TargetSettings, toBase64, type Variable } from './target.js';

export interface ConvertOptions extends TargetSettings {
  include?: string[];
  exclude?: string[];
  prefix?: string;
  transform?: Transform;
  base64?: boolean;
}

type Renamed = Variable & { original: string };

const TARGETS = [...FILE_TARGETS, ...CLOUD_TARGETS, ...PLATFORM_TARGETS];
export const TARGET_IDS = TARGETS.map(({ id }) => id);

export function convertEnv(
  values: ReadonlyMap<string, string>,
  target: Target,
  options: ConvertOptions,
): { text: string; warnings: string[] } {
  if (options.name !== undefined && target.names?.pattern.test(options.name) === false) {
    throw new UserError(`For ${target.id}, --name takes ${target.names.rule}. Choose another name.`);
  }
  const variables = applyOptions(values, target, options);
  assertDistinct(variables, 'Rename one of them, or leave it out with --exclude.', target.ignoresCase);
  const isStorable = ({ value }: Variable): boolean => value !== '' || !target.needsValue;
  const stored = variables.filter(isStorable);
  assertAccepted(stored, target);
  const warnings = variables.flatMap((variable) => {
    const caveat = isStorable(variable)
      ? target.caveat?.(variable.value)
      : `left out: ${target.id} takes no empty value`;
    return caveat ? [`${variable.original}: ${caveat}.`] : [];
  });
  if (variables.length === 0) warnings.push('There is no variable to convert.');
  return { text: target.render(stored, options), warnings };
}

export function findTarget(name: string): Target {
  const target = TARGETS.find(({ id, aliases = [] }) => [id, ...aliases].includes(name.toLowerCase()));
  if (target) return target;
  throw new UserError(
    `Unknown format "${name}". Did you mean "${nearest(name, TARGET_IDS)}"? Use one of: ${TARGET_IDS.join(', ')}.`,
  );
}

/** The variables that `--include` and `--exclude` leave. */
export function chosenValues(
  values: ReadonlyMap<string, string>,
  { include, exclude }: ConvertOptions,
): [key: string, value: string][] {
  const included = include?.length ? keyMatcher(include) : () => true;
  const excluded = keyMatcher(exclude);
  return [...values].filter(([key]) => included(key) && !excluded(key));
}

function applyOptions(values: ReadonlyMap<string, string>, target: Target, options: ConvertOptions): Renamed[] {
  const { prefix = '', transform, base64 } = options;
  return chosenValues(values, options).map(([original, value]) => {
    const key = transform ? TRANSFORMS[transform](prefix + original) : prefix + original;
    return { original, key: target.rename?.(key) ?? key, value: base64 && !target.encodes ? toBase64(value) : value };
  });
}

function assertAccepted(variables: readonly Renamed[], { id, keys, refuses }: Target): void {
  const reasons = variables.flatMap((variable) => {
    const { key, original } = variable;
    const reason = keys?.pattern.test(key) === false ? `it takes names of ${keys.rule}` : refuses?.(variable);
    return reason ? [`${id} cannot take ${key === original ? key : `${original} as ${key}`}: ${reason}.`] : [];
  });
  if (reasons.length === 0) return;
  throw new UserError(`${reasons.join('\n')}\nUse --prefix, --transform or --base64, or leave it out with --exclude.`);
}
