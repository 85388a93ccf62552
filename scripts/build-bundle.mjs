// Loading the few hundred modules of a conversion takes longer than converting, so the two programs are bundled.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('../', import.meta.url));
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const PROGRAMS = ['hgrd', 'conversion-process'];
/** Plain JavaScript that every conversion loads, or that offers nothing to `require`. The rest stay outside. */
const BUNDLED = [
  '@zip.js/zip.js',
  'color-string',
  'commander',
  'env-paths',
  'fastest-levenshtein',
  'ipaddr.js',
  'lru-cache',
  'p-queue',
  'zod',
];

const { metafile } = await build({
  absWorkingDir: root,
  stdin: {
    contents: PROGRAMS.map((name) => `if (program === '${name}') require('./${name}.ts');`).join('\n'),
    resolveDir: join(root, 'src/main'),
  },
  outfile: 'dist/main/bundle.js',
  bundle: true,
  platform: 'node',
  // In CommonJS an outside package is loaded when its importer first runs. In a module, all would be loaded at once.
  format: 'cjs',
  supported: { 'dynamic-import': false },
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  define: { 'import.meta.url': 'bundleUrl' },
  // src/main/run-bundle.ts calls this function.
  banner: { js: "(function (require, bundleUrl, program) {'use strict';" },
  footer: { js: '})' },
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
});

for (const name of PROGRAMS) {
  const start = `#!/usr/bin/env node\nimport { runBundle } from './run-bundle.js';\n\nrunBundle('${name}');\n`;
  writeFileSync(join(root, `dist/main/${name}.js`), start, { mode: 0o755 });
}

// V8 compiles a function when it is first called, so its code is saved at the end of a real conversion.
const SAVE_CODE = `import { writeFileSync } from 'node:fs';
  import { CODE_CACHE, script } from '${new URL('../dist/main/run-bundle.js', import.meta.url)}';
  process.on('exit', () => writeFileSync(CODE_CACHE, script.createCachedData()));`;
const conversion = ['dist/main/hgrd.js', 'convert', 'samples/astronaut.jpg', '-o', '-'];
execFileSync(process.execPath, ['--import', `data:text/javascript,${encodeURIComponent(SAVE_CODE)}`, ...conversion], {
  cwd: root,
  env: {},
  stdio: 'pipe',
});

const packageFolders = Object.keys(metafile.inputs).flatMap(
  (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
);
const notices = [...new Set(packageFolders)].sort().flatMap((folder) =>
  readdirSync(join(root, folder))
    .filter((file) => /^licen[cs]e/i.test(file))
    .map((file) => `${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(join(root, folder, file), 'utf8')}`),
);
writeFileSync(join(root, 'dist/bundled-licences.txt'), notices.join('\n\n\n'));
