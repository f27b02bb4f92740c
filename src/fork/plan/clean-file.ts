import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { contentOf } from '../../content/content.js';
import { type DecodedText, encodeText } from '../../text/encoding.js';
import { pathFromBytes, pathToBytes } from '../../text/paths.js';
import type { HuntNote, NoteOn } from '../look-ahead/index.js';
import { type FileContent, readContent } from '../source/content.js';
import { fileOf, type ProjectFile } from '../source/files.js';
import type { Exclusion } from '../survey/exclusions.js';
import { type CleanedText, cleanText } from './clean-text.js';
import { publicPath } from './cleaner.js';
import type { Cleaner, PlannedFile } from './types.js';

const STILL_DIRTY: Exclusion = {
  reason: 'It could not be cleaned',
  warning: 'Something private was still found in this file after editing, so it was left out. Clean it by hand.',
};
const SOLE_CREDENTIAL: Exclusion = {
  reason: 'Its whole content is a credential',
  recreate: 'Save a credential of your own under this name.',
  private: true,
};

/** Takes one file through every step. */
export async function cleanFile(
  cleaner: Cleaner,
  source: ProjectFile,
  noteOn?: NoteOn<HuntNote>,
): Promise<PlannedFile> {
  const { steps, survey } = cleaner;
  const path = publicPath(cleaner, source.path);
  const planned: PlannedFile = { path, source, edited: false, secrets: [], references: [], warnings: [] };
  for (const step of steps) planned.exclusion ??= step.exclude?.(source.path, survey);
  if (planned.exclusion) return planned;
  if (source.kind === 'submodule') return { ...planned, result: { ...source, path } };

  const content: FileContent = source.kind === 'link' ? { head: Buffer.alloc(0) } : await readContent(source);
  for (const step of steps) {
    planned.exclusion ??= await step.inspect?.(source, content, survey);
    if (planned.exclusion) return planned;
  }
  if (source.kind === 'link') return cleanLink(cleaner, planned, source);
  if (!content.decoded) return { ...planned, result: { ...source, path } };
  const cleaned = await cleanText(cleaner, {
    text: content.decoded.text,
    path: source.path,
    quiet: survey.quiet.has(source),
    plain: survey.plain.has(source),
    barren: noteOn?.(content.head)?.barren,
  });
  return withText(planned, source, content.decoded, cleaned);
}

function cleanLink(cleaner: Cleaner, planned: PlannedFile, source: ProjectFile): PlannedFile {
  const target = pathFromBytes(source.bytes());
  const renamed = publicPath(cleaner, target);
  return { ...planned, edited: renamed !== target, result: fileOf(planned.path, 'link', pathToBytes(renamed)) };
}

function withText(planned: PlannedFile, source: ProjectFile, decoded: DecodedText, cleaned: CleanedText): PlannedFile {
  const { text, ...changes } = cleaned;
  const { path } = planned;
  if (text === undefined) return { ...planned, exclusion: STILL_DIRTY };
  if (text === decoded.text) return { ...planned, ...changes, result: { ...source, path } };
  const [secret, another] = changes.secrets;
  if (secret && !another && [secret.placeholder, `"${secret.placeholder}"`].includes(text.trim()))
    return { ...planned, exclusion: SOLE_CREDENTIAL };
  return { ...planned, ...changes, edited: true, result: { ...source, path, ...held(encodeText(text, decoded)) } };
}

/** Edited files wait in memory until the fork is written, and there may be many. */
function held(content: Buffer): Pick<ProjectFile, 'size' | 'bytes' | 'open'> {
  const packed = deflateRawSync(content, { level: 1 }).toString('latin1');
  const bytes = (): Buffer => inflateRawSync(Buffer.from(packed, 'latin1'));
  return { size: content.length, bytes, open: async () => ({ ...contentOf(bytes()), close: () => {} }) };
}
