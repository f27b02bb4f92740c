import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type * as V8 from 'node:v8';
import { Script } from 'node:vm';
import { cacheFolder } from '../../config/user-folders.js';

/** A hash of the sources, set by the build. V8 itself compares only the length of the source. */
declare const BUILD_ID: string;

/** A file of saved code starts with one of these, padded so that V8 need not copy the rest to align it. */
const FINAL = 1;
const DRAFT = 0;
const HEAD = 8;
/** A run that adds less than this share to a draft makes it final. */
const WORTH_ANOTHER_RUN = 0.02;

/**
 * Runs a bundle from V8's compiled code, since compiling it anew takes longer than a small scan. That code holds the
 * functions that were called before it was saved, so each `use` of a bundle has its own.
 */
export function loadBundle<Exports>(name: 'cli' | 'hook', use: string, maySave = true): Exports {
  const bundle = join(__dirname, `${name}.bundle.cjs`);
  const file = `${BUILD_ID}-${process.versions.v8}-${process.arch}-${name}-${use}`;
  const saved = inCacheFolder((folder) => readFileSync(join(folder, file)));
  // The build escapes all but ASCII.
  const script = new Script(readFileSync(bundle, 'latin1'), { filename: bundle, cachedData: saved?.subarray(HEAD) });
  const used = script.cachedDataRejected ? undefined : saved;
  // A hook's first commit is often unlike those after it, so later runs add to its code.
  const isFinal = (size: number): boolean => name !== 'hook' || size < (used?.length ?? 0) * (1 + WORTH_ANOTHER_RUN);
  if (maySave && used?.[0] !== FINAL) saveAtExit(script, file, isFinal);
  return script.runInThisContext()(require, bundle);
}

/** Tries beside the bundle, then the user's cache. All works without either, so no fault there may stop a run. */
function inCacheFolder<Result>(work: (folder: string) => Result): Result | undefined {
  for (const folder of [() => __dirname, cacheFolder]) {
    try {
      return work(join(folder(), 'compiled'));
    } catch {}
  }
  return undefined;
}

function saveAtExit(script: Script, file: string, isFinal: (size: number) => boolean): void {
  const { setFlagsFromString }: typeof V8 = require('node:v8');
  // In a long run V8 would drop the code that ran only at the start. Saved code must be made under the usual flags.
  setFlagsFromString('--no-flush-bytecode');
  process.on('exit', (code) => {
    // A run that failed early has called too little to be of use.
    if (code >= 2 && process.uptime() < 1) return;
    setFlagsFromString('--flush-bytecode');
    inCacheFolder((folder) => {
      const path = join(folder, file);
      mkdirSync(folder, { recursive: true });
      const compiled = script.createCachedData();
      const head = Buffer.alloc(HEAD, isFinal(compiled.length) ? FINAL : DRAFT);
      writeFileSync(`${path}.${process.pid}`, Buffer.concat([head, compiled]), { flush: true });
      renameSync(`${path}.${process.pid}`, path);
    });
  });
}
