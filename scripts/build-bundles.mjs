// Loading the few hundred modules of a conversion takes longer than converting, so the two programs are bundled.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('../', import.meta.url));
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
/** Plain JavaScript that every conversion loads, or that offers nothing to `require`. The rest stay outside. */
const BUNDLED = [
  '@zip.js/zip.js',
  'color-string',
  'commander',
  'env-paths',
  'fastest-levenshtein',
  'lru-cache',
  'p-queue',
  'zod',
];

const PROGRAMS = ['hgrd', 'conversion-process'];

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: PROGRAMS.map((name) => `src/main/${name}.ts`),
  outdir: 'dist/main',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  // In CommonJS an outside package is loaded when its importer first runs. In a module, all would be loaded at once.
  format: 'cjs',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: "'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
});

for (const name of PROGRAMS) {
  // Required, because `import` would first scan all of it for exports.
  const start = `process.getBuiltinModule('node:module').createRequire(import.meta.url)('./${name}.cjs');`;
  writeFileSync(join(root, `dist/main/${name}.js`), `#!/usr/bin/env node\n${start}\n`, { mode: 0o755 });
}

const packageFolders = Object.keys(metafile.inputs).flatMap(
  (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
);
const notices = [...new Set(packageFolders)].sort().flatMap((folder) =>
  readdirSync(join(root, folder))
    .filter((file) => /^licen[cs]e/i.test(file))
    .map((file) => `${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(join(root, folder, file), 'utf8')}`),
);
writeFileSync(join(root, 'dist/bundled-licences.txt'), notices.join('\n\n\n'));
