// Bundles the web page into dist/web. It runs after tsc, because the welcome picture is made by hgrd itself.
import { createHash } from 'node:crypto';
import { cp, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import sharp from 'sharp';
import { convert } from '../dist/main/library.js';
import { orbitGif } from './orbit.mjs';

const pathOf = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

/** Compressed once here, a file costs the service nothing to send. */
async function publish(name, bytes) {
  const path = pathOf(`dist/web/${name}`);
  await writeFile(path, bytes);
  await writeFile(`${path}.br`, brotliCompressSync(bytes));
  await writeFile(`${path}.gz`, gzipSync(bytes, { level: 9 }));
}

/** Every name under assets/ holds a hash of the content, so that browsers may keep the file for good. */
async function publishHashed(name, bytes) {
  const hashed = name.replace('.', `-${createHash('sha256').update(bytes).digest('hex').slice(0, 8)}.`);
  await publish(`assets/${hashed}`, bytes);
  return hashed;
}

/** zod's messages in fifty languages would be half of the page's script. */
const withoutLocales = {
  name: 'without-locales',
  setup: (bundler) =>
    bundler.onLoad({ filter: /zod[\\/].*locales[\\/]index\.js$/ }, () => ({ contents: 'export {};' })),
};

async function bundle() {
  const { outputFiles } = await build({
    entryPoints: { page: 'web/main.ts', engine: 'web/engine/worker.ts', style: 'web/styles/main.css' },
    absWorkingDir: pathOf(''),
    outdir: 'dist/web/assets',
    entryNames: '[name]-[hash]',
    chunkNames: 'shared-[hash]',
    write: false,
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: ['chrome111', 'firefox121', 'safari16.4'],
    // Otherwise zod tries eval, which the page's content security policy reports as a violation.
    banner: { js: 'globalThis.__zod_globalConfig??={jitless:true};' },
    plugins: [withoutLocales],
    logLevel: 'warning',
  });
  for (const { path, contents } of outputFiles) await publish(`assets/${basename(path)}`, contents);
  return outputFiles.map(({ path }) => basename(path));
}

await rm(pathOf('dist/web'), { recursive: true, force: true });
await mkdir(pathOf('dist/web/assets'), { recursive: true });
await cp(pathOf('samples/astronaut.jpg'), pathOf('dist/web/samples/astronaut.jpg'));
// As a PNG, the logo opens in the browser itself, with no call to the service.
await sharp(pathOf('samples/kite.svg')).toFile(pathOf('dist/web/samples/kite.png'));
await writeFile(pathOf('dist/web/samples/orbit.gif'), await orbitGif());

const names = await bundle();
for (const name of await readdir(pathOf('web/assets'))) {
  names.push(await publishHashed(name, await readFile(pathOf(`web/assets/${name}`))));
}
const sample = await readFile(pathOf('samples/astronaut.jpg'));
const { bin } = await convert(sample, { mode: 'hgr-mixed', fit: 'cover', position: 'top', quality: 'best' });
names.push(await publishHashed('welcome.bin', bin));

const hashedNames = new Map(names.map((name) => [name.replace(/-\w+\./, '.'), name]));
const html = await readFile(pathOf('web/index.html'), 'utf8');
await publish(
  'index.html',
  html.replace(/(?<="assets\/)[^"]+/g, (name) => hashedNames.get(name) ?? name),
);
