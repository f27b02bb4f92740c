import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { compileKernel } from './compile-kernel.js';
import { writeNotices } from './notices.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const { dependencies } = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));

// Loading these file by file would double the start-up time of every command.
const INLINED = ['commander', 'execa', 'ignore', 'jsonc-parser', 'simple-git', 'valibot'];
const id = buildId();

const common = {
  absWorkingDir: root,
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
  define: { BUILD_ID: JSON.stringify(id) },
  logLevel: 'warning',
};

mkdirSync(`${root}dist`, { recursive: true });
for (const stale of ['chunks', 'compiled']) rmSync(`${root}dist/${stale}`, { recursive: true, force: true });
await compileKernel(root);
const [{ metafile }] = await Promise.all([
  buildProgram('cli', 'src/cli/start/cli-bundle.ts', { minifyWhitespace: true }),
  // Only here is the time worth the names that a stack trace would show.
  buildProgram('hook', 'src/cli/hook-main.ts', { minify: true }),
  buildStarters(),
  buildLibrary(),
]);
writeFileSync(`${root}dist/build-id`, id);
writeNotices(root, Object.keys(metafile.inputs));

/** One function expression, which src/cli/start/load-bundle.ts compiles and calls. */
async function buildProgram(name, entry, minifying) {
  const result = await build({
    ...common,
    entryPoints: { [name]: entry },
    outExtension: { '.js': '.bundle.cjs' },
    format: 'cjs',
    ...minifying,
    legalComments: 'none',
    supported: { 'dynamic-import': false },
    define: { ...common.define, 'import.meta.url': '__url' },
    banner: {
      js: "(function(require,__file){'use strict';const module={},__url=require('node:url').pathToFileURL(__file).href;",
    },
    footer: { js: 'return module.exports})' },
    metafile: true,
    write: false,
  });
  // ASCII is the quickest to read. All that esbuild leaves unescaped is in patterns, where an escape means the same.
  for (const { path, text } of result.outputFiles) {
    const ascii = text.replace(/[^\0-\x7f]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
    writeFileSync(path, ascii);
  }
  return result;
}

function buildStarters() {
  return build({
    ...common,
    entryPoints: ['cli', 'hook', 'worker'].map((name) => `src/cli/start/${name}.ts`),
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
  });
}

function buildLibrary() {
  return build({
    ...common,
    entryPoints: ['src/index.ts'],
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    format: 'esm',
    // Inlined CommonJS packages call require(), and so does src/load-lazily.ts.
    banner: { js: "import{createRequire as __r}from'node:module';const require=__r(import.meta.url);" },
  });
}

/** Changes with any code that goes into the build, so that nothing cached outlives the rules that it came from. */
function buildId() {
  const sources = readdirSync(`${root}src`, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const hash = createHash('sha256');
  for (const name of sources.sort()) hash.update(readFileSync(join(root, 'src', name)));
  for (const name of INLINED) hash.update(readFileSync(`${root}node_modules/${name}/package.json`));
  return hash
    .update(readFileSync(fileURLToPath(import.meta.url)))
    .digest('hex')
    .slice(0, 16);
}
