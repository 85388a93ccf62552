// Makes the command and the conversion process start quickly. It runs after tsc, and puts in place of each one's
// entry a stub that runs a bundle (src/main/bundle.ts). Running tsc again undoes that, so no bundle is ever stale.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { serialize } from 'node:v8';
import { build } from 'esbuild';
import { TABLES } from '../dist/core/remember.js';
import { findSharp, SAVED_TABLES } from '../dist/main/bundle.js';
import { convert } from '../dist/main/library.js';

const root = fileURLToPath(new URL('../', import.meta.url));
const dist = join(root, 'dist');
const sharpVersion = JSON.stringify(findSharp().version);
const SAMPLE = join(root, 'samples/astronaut.jpg');
/** For ZIPs, and for formats that only a child process reads. They would be half of the command's bundle. */
const SELDOM_NEEDED = ['@zip.js/zip.js', 'iconv-lite', '@xmldom/xmldom', 'culori', 'svg-path-properties'];
const STUB_MARK = '// Made by scripts/build-bundles.mjs.';

/** A script has no `import.meta` or `import()`. Packages that are loaded on demand stay outside it. */
function asScript(path) {
  const place = JSON.stringify(relative(dist, path).replaceAll(sep, '/'));
  return readFileSync(path, 'utf8')
    .replace("import { z } from 'zod'", "import * as z from 'zod'") // so that its unused parts are dropped
    .replaceAll('import.meta.url', `new URL(${place}, host.dist).href`)
    .replace(/\bimport\((?=['"][^.])/g, 'host.import(');
}

const plugin = {
  name: 'hgrd',
  setup({ onLoad, onResolve }) {
    onLoad({ filter: /dist.core.remember\.js$/ }, ({ path }) => ({
      contents: `${asScript(path)}\nfor (const entry of host.savedTables()) TABLES.set(...entry);`,
    }));
    onLoad({ filter: /\.js$/ }, ({ path }) => (path.startsWith(dist + sep) ? { contents: asScript(path) } : undefined));
    onResolve({ filter: /^sharp$/ }, () => ({ path: findSharp().require.resolve('./index.cjs') }));
    onLoad({ filter: /(sharp.dist.\w+\.cjs|commander.lib.command\.js|detect-libc\.js)$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8')
        // sharp looks for its native half by computed names, which must be left until it runs.
        .replace(/\brequire\((?=`|['"]@img\/sharp-)/g, 'host.requireFromSharp(')
        // These are loaded for work that is seldom asked for.
        .replace(/\brequire\((?=['"](node:)?(child_process|crypto)['"])/g, 'host.later('),
    }));
  },
};

/** Resolves to the folders of the packages that went into it. */
async function bundle(entry, { when = 'true', ...settings } = {}) {
  const path = join(dist, `${entry}.js`);
  const name = basename(entry);
  const plain = join(dist, `${entry}.plain.js`);
  const compiled = readFileSync(path, 'utf8');
  if (!compiled.includes(STUB_MARK)) writeFileSync(plain, compiled.replace(/^#!.*\n/, ''));
  rmSync(join(dist, `${entry}.bundle.js.cache`), { force: true });
  const { metafile } = await build({
    entryPoints: [plain],
    outfile: join(dist, `${entry}.bundle.js`),
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    plugins: [plugin],
    banner: { js: "(function (require, host) {'use strict';" },
    footer: { js: '})' },
    lineLimit: 200,
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
    ...settings,
  });
  const stub = [
    '#!/usr/bin/env node',
    STUB_MARK,
    "import { runBundle } from '../main/bundle.js';",
    `export const script = ${when} && runBundle(new URL('${name}.bundle.js', import.meta.url), ${sharpVersion});`,
    `if (!script) await import('./${name}.plain.js');`,
  ];
  writeFileSync(path, `${stub.join('\n')}\n`);
  return Object.keys(metafile.inputs).flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
}

function writeLicences(packages) {
  const notices = [...new Set(packages)].sort().flatMap((folder) =>
    readdirSync(join(root, folder))
      .filter((file) => /^licen[cs]e/i.test(file))
      .map((file) => `${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(join(root, folder, file), 'utf8')}`),
  );
  writeFileSync(join(dist, 'bundled-licences.txt'), notices.join('\n\n\n'));
}

/** Making the search's tables takes longer than using them. Those that hold functions cannot be saved. */
async function saveTables() {
  const photo = readFileSync(SAMPLE);
  const flat = Buffer.from(
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="9" fill="gold"/></svg>',
  );
  for (const options of [{ mode: 'hgr' }, { mode: 'dhgr' }, { mode: 'sprite', width: 28, height: 24 }]) {
    for (const picture of [photo, flat]) await convert(picture, options);
  }
  const isData = (table) =>
    typeof table !== 'function' &&
    (typeof table !== 'object' || ArrayBuffer.isView(table) || Object.values(table ?? {}).every(isData));
  writeFileSync(SAVED_TABLES, serialize(new Map([...TABLES].filter(([, table]) => isData(table)))));
}

/** V8 compiles a function when it is first called, so its code is saved at the end of a real conversion. */
function saveCompiledCode() {
  const folder = mkdtempSync(join(tmpdir(), 'hgrd-'));
  const trainer = `import { writeFileSync } from 'node:fs';
    import { script } from ${JSON.stringify(pathToFileURL(join(dist, 'main/hgrd.js')))};
    process.on('exit', () => writeFileSync(${JSON.stringify(join(dist, 'main/hgrd.bundle.js.cache'))}, script.createCachedData()));`;
  writeFileSync(join(folder, 'train.mjs'), trainer);
  const args = ['train.mjs', 'convert', SAMPLE, '--format', 'bin,png'];
  try {
    execFileSync(process.execPath, args, { cwd: folder, env: {}, stdio: 'pipe' });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const packages = await Promise.all([
  // The service's commands run for long, and their packages read files of their own: they are left as they are.
  bundle('main/hgrd', {
    when: "['convert', 'render'].includes(process.argv[2])",
    external: ['./service.js', './commands/webhook-secret.js', ...SELDOM_NEEDED],
    minify: true,
  }),
  bundle('convert/process-entry', { minifyWhitespace: true }),
]);
writeLicences(packages.flat());
await saveTables();
saveCompiledCode();
