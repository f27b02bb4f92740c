import { UserError } from '../../errors.js';
import { type DecodedText, encodeText } from '../../text/encoding.js';
import { lineEndingOf } from '../../text/lines.js';
import { printable } from '../../text/quote.js';
import { textOf } from '../source/content.js';
import { fileOf } from '../source/files.js';
import { ENV_EXAMPLE } from '../types.js';
import { disagreementWarnings } from './agreement.js';
import { containerWarnings } from './containers.js';
import { defaultWarnings } from './defaults.js';
import { envExampleLines } from './env-example.js';
import { gitignoreLines } from './gitignore.js';
import { type License, placeLicense } from './license.js';
import { missingFileWarnings } from './missing-files.js';
import { overriddenWarnings } from './overridden.js';
import type { Cleaner, Plan, PlannedFile } from './types.js';
import { realValues } from './values.js';

/** Works out the whole fork from its cleaned files. It writes nothing. */
export async function planFork(cleaner: Cleaner, files: PlannedFile[], license: License | undefined): Promise<Plan> {
  refuseCollisions(files);
  const values = realValues(cleaner, files);
  const placed = license && placeLicense(license, files);
  extend(files, ENV_EXAMPLE, (text) => envExampleLines(cleaner, files, text));
  extend(files, '.gitignore', (text) => gitignoreLines(cleaner, files, text));
  if (placed?.path) extend(files, placed.path, () => placed.lines);
  const warnings = [
    ...(placed?.warnings ?? []),
    ...missingFileWarnings(files),
    ...defaultWarnings(cleaner, files),
    ...overriddenWarnings(cleaner, files),
    ...disagreementWarnings(cleaner, files, values),
    ...(await containerWarnings(files)),
  ];
  return { files, values, warnings };
}

function refuseCollisions(files: readonly PlannedFile[]): void {
  const owners = new Map<string, string>();
  for (const { path, source, result } of files) {
    if (!result || !source) continue;
    const other = owners.get(path);
    if (other !== undefined) {
      const both = printable(`${other} and ${source.path} would both become ${path}`);
      throw new UserError(`${both}. Rename one, or choose another replacement with --term OLD=NEW.`);
    }
    owners.set(path, source.path);
  }
}

/** Adds lines to a file of the fork in its own encoding and line ends, or makes the file. */
function extend(files: PlannedFile[], path: string, linesFor: (text: string) => string[]): void {
  const existing = files.find((file) => file.path === path && file.result);
  const old: DecodedText = textOf(existing?.result) ?? { text: '', charset: 'utf8', bom: false };
  const lines = linesFor(old.text);
  if (lines.length === 0) return;
  const ending = lineEndingOf(old.text);
  const gap = old.text === '' ? '' : /[\r\n]$/.test(old.text) ? ending : ending + ending;
  // git reads no UTF-16 in a .gitignore.
  const format =
    path === '.gitignore' && old.charset.startsWith('utf16') ? ({ charset: 'utf8', bom: false } as const) : old;
  const bytes = encodeText(old.text + gap + lines.join(ending) + ending, format);
  const result = fileOf(path, 'file', bytes, existing?.result?.permissions);
  if (existing) Object.assign(existing, { result, edited: true });
  else files.push({ path, result, edited: true, secrets: [], references: [], warnings: [] });
}
