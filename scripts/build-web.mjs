// Bundles the web page into dist/web. It runs after tsc, because the welcome picture is made by hgrd itself.
import { cp, readFile, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { convert } from '../dist/main/library.js';

const pathOf = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

await build({
  entryPoints: { page: pathOf('web/main.ts'), style: pathOf('web/styles/main.css') },
  outdir: pathOf('dist/web'),
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome111', 'firefox121', 'safari16.4'],
  logLevel: 'warning',
});
await cp(pathOf('web/index.html'), pathOf('dist/web/index.html'));
await cp(pathOf('web/assets'), pathOf('dist/web/assets'), { recursive: true });
await cp(pathOf('samples/astronaut.jpg'), pathOf('dist/web/samples/astronaut.jpg'));

const sample = await readFile(pathOf('samples/astronaut.jpg'));
const { png } = await convert(sample, { mode: 'hgr-mixed', fit: 'cover', position: 'top', quality: 'best' });
await writeFile(pathOf('dist/web/assets/welcome.png'), png);
