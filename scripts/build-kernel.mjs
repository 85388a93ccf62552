// Compiles the AssemblyScript kernel into a TypeScript module of bytes, so that the core needs no I/O to load it.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const folder = new URL('../src/core/kernel/', import.meta.url);
const output = new URL('wasm.generated.ts', folder);
// Warning 112 is about vectors crossing into JavaScript, which none does.
const flags = [
  '-O3',
  '--noAssert',
  '--uncheckedBehavior',
  'always',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--use',
  'abort=',
  '--disableWarning',
  '112',
];

let wasm;
const { error } = await asc.main(
  ['assembly/index.ts', '--baseDir', fileURLToPath(folder), '-o', 'kernel.wasm', ...flags],
  {
    stderr: process.stderr,
    writeFile: (_name, contents) => {
      wasm = contents;
    },
  },
);
if (error) {
  console.error(`The kernel did not compile: ${error.message}`);
  process.exit(1);
}

const source = `// Made by scripts/build-kernel.mjs.\nexport const KERNEL_WASM: Uint8Array = new Uint8Array([${wasm.join(',')}]);\n`;
// An untouched file keeps watchers and running tests undisturbed.
if (!existsSync(output) || readFileSync(output, 'utf8') !== source) writeFileSync(output, source);
