import { relative } from 'node:path';
import { createDetector } from '../../../detect/detector.js';
import { isEnvExample } from '../../../detect/files/env-names.js';
import { type EnvValues, secretValuesOf } from '../../../env/secrecy.js';
import { UserError } from '../../../errors.js';
import { namesOf } from '../../../text/links.js';
import type { Invocation } from '../../invocation.js';
import { configWith } from './flags.js';

/** An example gets committed, so `--output` may name one only for a result without secrets. */
export function refuseSecretsInExample(result: EnvValues, cli: Invocation): void {
  const { output, cwd } = cli;
  if (!output || !namesOf(output).some(isEnvExample)) return;
  if (secretValuesOf(result, createDetector({ rules: configWith({}, cli).rules })).length === 0) return;
  throw new UserError(
    `${relative(cwd, output)} is an example, and the result holds secrets. Use "cleanfork env sync" for it.`,
  );
}
