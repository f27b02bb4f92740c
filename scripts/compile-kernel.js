import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';

const OPTIONS =
  '-O3 --runtime stub --enable simd,bulk-memory --importMemory --noExportMemory --use abort= --noAssert'.split(' ');

/** Compiles src/kernel/loops/ to WebAssembly, and writes the module that "#compiled-kernel" names. */
export async function compileKernel(root) {
  let binary;
  const { error, stderr } = await asc.main(['loops/index.ts', '--outFile', 'kernel.wasm', ...OPTIONS], {
    readFile: (name) => readSource(join(root, 'src/kernel', name)),
    writeFile: (_name, bytes) => {
      binary = bytes;
    },
    listFiles: () => [],
  });
  if (error) throw new Error(`The kernel does not compile.\n${stderr}`);
  const base64 = Buffer.from(binary).toString('base64');
  writeFileSync(join(root, 'dist/kernel.js'), `export const compiled = '${base64}';\n`);
}

/** AssemblyScript has `i32` built in, and imports with no extension. */
function readSource(path) {
  if (!path.endsWith('.ts')) return null;
  return readFileSync(path, 'utf8')
    .replace(/^import type \{ i32 \}.*$/m, '')
    .replace("/primitives.js'", "/primitives.wasm'")
    .replaceAll(".js';", "';");
}
