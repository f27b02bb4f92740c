import { createReadStream, existsSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { isEnvExample, isEnvFile } from '../detect/files/env-names.js';
import { reasonOf, UserError } from '../errors.js';
import { adviceOnPath } from '../system-error.js';
import { fromWindows1252, toWindows1252 } from '../text/code-page.js';
import { decodeText, encodeText, isBinary, type TextFormat } from '../text/encoding.js';
import { namesOf } from '../text/links.js';
import { fsPath } from '../text/paths.js';
import { writeAtomic } from '../text/write.js';
import type { EnvDocument } from './document.js';
import { parseEnv } from './parse.js';

export interface EnvFile extends EnvDocument {
  /** Absolute. */
  path: string;
  /** How messages name it. */
  name: string;
  format: TextFormat;
}

/** A file and the text that it is to get. */
export interface EnvChange {
  file: EnvFile;
  text: string;
}

const MAX_MEGABYTES = 4;
const MAX_BYTES = MAX_MEGABYTES << 20;
export const PRIVATE_MODE = 0o600;

export async function readEnvFile(path: string, name: string): Promise<EnvFile> {
  // A stream with an end also bounds a pipe, whose size is not known beforehand.
  const bytes = await buffer(createReadStream(fsPath(path), { end: MAX_BYTES })).catch((error: unknown) => {
    throw new UserError(`Cannot read ${name}, because ${reasonOf(error)}. ${adviceOnPath(error)}`);
  });
  return envFileOf(bytes, path, name);
}

/** With no bytes, a file that is yet to be written. */
export function envFileOf(bytes: Buffer, path: string, name: string): EnvFile {
  if (bytes.length > MAX_BYTES) {
    throw new UserError(`${name} is larger than ${MAX_MEGABYTES} MB, the limit for a .env file. Name another file.`);
  }
  if (isBinary(bytes)) throw new UserError(`${name} is not text. If it is encrypted, decrypt it and try again.`);
  const { text, ...format } = decodeText(bytes);
  return { ...parseEnv(format.charset === 'latin1' ? fromWindows1252(text) : text), path, name, format };
}

/** Keeps the file's encoding and mode. A new file is its owner's alone, unless it is named as an example. */
export async function saveEnvFile({ file, text }: EnvChange): Promise<void> {
  refuseDisguised(file);
  const mode = existsSync(file.path) || isEnvExample(file.path) ? undefined : PRIVATE_MODE;
  await writeAtomic(file.path, bytesOf(text, file), mode);
}

/** Whether a write to the path reaches a .env file that is no example. */
export function isRealEnv(path: string): boolean {
  return namesOf(path).some((name) => isEnvFile(name) && !isEnvExample(name));
}

/** Through a link between an example and a real file, placeholders would reach the one or secrets the other. */
export function refuseDisguised({ path, name }: EnvFile): void {
  if (!isRealEnv(path) || !namesOf(path).some(isEnvExample)) return;
  throw new UserError(`${name} is a link that makes an example and real values one file. Replace it with a copy.`);
}

/** Copies the file as it was read, and gives the copy's suffix. */
export async function backUp(file: EnvFile): Promise<string> {
  const suffix = freeBackupSuffix(file.path);
  await writeAtomic(file.path + suffix, bytesOf(file.text, file), PRIVATE_MODE);
  return suffix;
}

/** The first of `.bak`, `.bak2` and so on that no file beside this one has. */
export function freeBackupSuffix(path: string): string {
  let suffix = '.bak';
  for (let count = 2; existsSync(path + suffix); count++) suffix = `.bak${count}`;
  return suffix;
}

function bytesOf(text: string, { name, format }: EnvFile): Buffer {
  if (format.charset !== 'latin1') return encodeText(text, format);
  const narrow = toWindows1252(text);
  if (!/[^\0-\xff]/.test(narrow)) return encodeText(narrow, format);
  throw new UserError(`${name} is in Windows-1252, which cannot hold the new text. Save it as UTF-8 and try again.`);
}
