// Compiles the tabu search's AssemblyScript into a module that the source imports, so that it also runs unbuilt.
import asc from 'assemblyscript/asc';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = join(import.meta.dirname, '..', 'src-main', 'solvers', 'search', 'makespan');
const FLAGS = '-O3 --runtime stub --noAssert --uncheckedBehavior always --use abort= --outFile kernel.wasm';

/** The compiler asks for .ts files. Ours end in .as, which keeps the TypeScript tools off them. */
function readSource(name) {
  const path = join(FOLDER, name.replace(/\.ts$/, '.as'));
  return existsSync(path) ? readFileSync(path, 'utf8') : null;
}

/** The WebAssembly module, in base 64. */
export async function compileKernel() {
  let code;
  const { error, stderr } = await asc.main(['kernel/walk.ts', ...FLAGS.split(' ')], {
    readFile: readSource,
    writeFile: (_, bytes) => void (code = Buffer.from(bytes).toString('base64')),
  });
  if (error) throw new Error(stderr.toString());
  return code;
}

if (import.meta.main) {
  const notice = '// Compiled from kernel/ by `node scripts/compile-kernel.js`. Do not edit.';
  writeFileSync(
    join(FOLDER, 'kernel-code.ts'),
    `${notice}\nexport const KERNEL_CODE =\n  '${await compileKernel()}';\n`,
  );
}
