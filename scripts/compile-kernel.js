// Compiles the searches' AssemblyScript into modules that the source imports, so that it also runs unbuilt.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SEARCH = join(import.meta.dirname, '..', 'src-main', 'solvers', 'search');
const FLAGS = '-O3 --runtime stub --noAssert --uncheckedBehavior always --enable simd --use abort= --outFile out.wasm';

export const MODULES = {
  tabu: { folder: 'makespan/kernel', entry: 'walk', out: 'makespan/kernel-code.ts', use: 'TIMED=0' },
  timed: { folder: 'makespan/kernel', entry: 'walk', out: 'makespan/timed-kernel-code.ts', use: 'TIMED=1' },
  engine: { folder: 'engine/source', entry: 'engine', out: 'engine/code.ts', hasRecords: true },
};

const textOf = (...path) => readFileSync(join(SEARCH, ...path), 'utf8').replaceAll('\r\n', '\n');

function sourceOf({ folder }) {
  const names = readdirSync(join(SEARCH, folder)).sort();
  return names.map((name) => textOf(folder, name)).join('') + textOf('engine/source/random.as');
}

const digestOf = (module) => createHash('sha256').update(FLAGS).update(sourceOf(module)).digest('hex');

/** Whether a module's code was compiled from its source as that is now. */
export const isCompiled = (module) => textOf(module.out).includes(digestOf(module));

/** The compiler asks for .ts files. Ours end in .as, which keeps the TypeScript tools off them. */
function readFile(name) {
  const path = join(SEARCH, name.replace(/\.ts$/, '.as'));
  return existsSync(path) ? readFileSync(path, 'utf8') : null;
}

async function compile({ folder, entry, use }) {
  const { default: asc } = await import('assemblyscript/asc');
  let code;
  const { error, stderr } = await asc.main(
    [`${folder}/${entry}.ts`, ...FLAGS.split(' '), ...(use ? ['--use', use] : []), ...process.argv.slice(3)],
    {
      readFile,
      writeFile: (_, bytes) => void (code = Buffer.from(bytes).toString('base64')),
    },
  );
  if (error) throw new Error(stderr.toString());
  return code;
}

/** The fields of each exported record, in order, with their kinds: a pointer is a whole number. */
function recordsIn(source) {
  return [...source.matchAll(/^export class (\w+) \{\n(.*?)^\}/gms)].map(([, name, body]) => {
    const fields = [...body.matchAll(/^ {2}(\w+): (.+);$/gm)];
    return `${name}: { ${fields.map(([, field, type]) => `${field}: '${/^f\d\d$/.test(type) ? type : 'i32'}'`).join(', ')} }`;
  });
}

if (import.meta.main) {
  for (const module of Object.values(MODULES).filter((one) => process.argv[2] || !isCompiled(one))) {
    if (process.argv[2] && MODULES[process.argv[2]] !== module) continue;
    const lines = [
      `// Compiled from ${module.folder} by \`node scripts/compile-kernel.js\`. Do not edit.`,
      `// ${digestOf(module)}`,
      `export const CODE =\n  '${await compile(module)}';`,
      ...(module.hasRecords
        ? [`export const RECORDS = {\n${recordsIn(sourceOf(module)).join(',\n')}\n} as const;`]
        : []),
    ];
    writeFileSync(join(SEARCH, module.out), `${lines.join('\n')}\n`);
  }
}
