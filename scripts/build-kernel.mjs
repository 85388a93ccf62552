// Usage: node scripts/build-kernel.mjs [LAYER...]
// Compiles each AssemblyScript kernel, src/LAYER/kernel/assembly and the benchmarks', into a TypeScript module that needs no I/O to load.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const source = new URL('../src/', import.meta.url);
// Warning 112 is about vectors crossing into JavaScript, which none does.
const FLAGS =
  '-O3 --noAssert --uncheckedBehavior always --enable simd --runtime stub --use abort= --disableWarning 112';

async function build(folder) {
  let wasm;
  const { error } = await asc.main(
    ['assembly/index.ts', '--baseDir', fileURLToPath(folder), '-o', 'kernel.wasm', ...FLAGS.split(' ')],
    {
      stderr: process.stderr,
      writeFile: (_name, contents) => {
        wasm = contents;
      },
    },
  );
  if (error || !wasm) {
    console.error(`${fileURLToPath(folder)} did not compile: ${error?.message}`);
    process.exit(1);
  }
  const output = new URL('wasm.generated.ts', folder);
  const text = `// Made by scripts/build-kernel.mjs.\nexport const KERNEL_WASM: Uint8Array<ArrayBuffer> = new Uint8Array([${wasm.join(',')}]);\n`;
  // An untouched file keeps watchers and running tests undisturbed.
  if (!existsSync(output) || readFileSync(output, 'utf8') !== text) writeFileSync(output, text);
}

for (const layer of process.argv.length > 2 ? process.argv.slice(2) : [...readdirSync(source), 'bench']) {
  const folder = new URL(`${layer === 'bench' ? '../' : ''}${layer}/kernel/`, source);
  if (existsSync(new URL('assembly/index.ts', folder))) await build(folder);
}
