import { join } from 'node:path';
import { loadConfig } from '../config/load.js';
import { ensureConfig } from '../config/starter.js';
import { BASELINE_NAME, CONFIG_NAME } from '../config/types.js';
import { UserError } from '../errors.js';
import { addIgnoreLines } from '../git/ignore-file.js';
import { type InstallOptions, type InstallResult, installHooks } from '../hooks/install.js';
import { findHookSite } from '../hooks/site.js';
import { isLink } from '../text/links.js';

export interface SetUp {
  root: string;
  /** Where a baseline would go. */
  baseline: string;
  configCreated: boolean;
  hooks: InstallResult;
  /** The lines added to `.gitignore`. */
  ignored: string[];
  /** `.gitignore` is a symbolic link, which git does not follow, so it was left alone. */
  ignoreIsLink: boolean;
}

const IGNORED = [
  '.env',
  '.env.*',
  ...['example', 'sample', 'template', 'dist', 'schema.json'].map((kind) => `!.env.${kind}`),
  '!.env.*.example',
  ...['pem', 'key', 'p12', 'pfx', 'jks', 'keystore', 'ppk'].map((kind) => `*.${kind}`),
  ...['rsa', 'ecdsa', 'ed25519'].map((kind) => `id_${kind}`),
  'FORK_REPORT.md',
  'SANITIZATION_REPORT.md',
];

/** Gives the repository that holds `cwd` a config, the hooks and `.gitignore` lines. What is there already stays. */
export async function setUp(cwd: string, options: InstallOptions & { config?: string }): Promise<SetUp> {
  const { root, bare } = (await findHookSite(cwd)).repository;
  if (bare) throw new UserError(`${root} has no working tree, so nothing is committed here. Run this in a clone.`);
  // Hooks with a config that does not parse would block every commit, so that is found out first.
  const { baseline = join(root, BASELINE_NAME) } = loadConfig({ file: options.config, dir: root });
  const hooks = await installHooks(cwd, options);
  const configCreated = await ensureConfig(join(root, CONFIG_NAME));
  const ignoreFile = join(root, '.gitignore');
  const ignoreIsLink = isLink(ignoreFile);
  const heading = '# Env files, keys, and the reports of cleanfork';
  const ignored = ignoreIsLink ? [] : await addIgnoreLines(ignoreFile, IGNORED, { heading });
  return { root, baseline, configCreated, hooks, ignored, ignoreIsLink };
}
