import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';
import semver from 'semver';
import { beforeAll, describe, expect, it } from 'vitest';
import { clientFor } from '../support/http.js';
import { scratchFolder, startService } from '../support/service.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

const CONSUMER = `
import { HgrdClient, HgrdClientError, type Job } from 'hgrd/client';
import { convert } from 'hgrd/core';
const hgrd = new HgrdClient({ url: location.origin, fetch });
const job = await hgrd.convert(new Blob(), { fit: 'cover', onProgress: ({ progress }: Job) => progress });
export const link: string = job.result.files.png;
export const disk: File = await hgrd.file(await hgrd.convertBatch([new Uint8Array(1)], { frames: 'all' }), 'po800');
export const isBusy = (error: HgrdClientError) => error.code === 'queue-full';
// @ts-expect-error
await hgrd.convert(new Blob(), { fit: 'snug' });
// @ts-expect-error
await hgrd.file(job, 'po800');
export const dot: number = (await convert(new ImageData(1, 1), { mode: 'lores' })).dotAt(0, 0);
`;

const COMPILER = resolve('node_modules/.bin/tsc');

describe('the packed tarball', () => {
  const project = scratchFolder();
  const installed = join(project, 'node_modules/hgrd');
  const command = join(installed, manifest.bin.hgrd);

  // Installed by hand, so that no registry is needed: only the declared dependencies are within its reach.
  beforeAll(() => {
    cpSync('samples', join(project, 'samples'), { recursive: true });
    const staging = scratchFolder();
    for (const path of manifest.files) cpSync(path, join(staging, path), { recursive: true });
    // Without its scripts, or packing would rebuild.
    writeFileSync(join(staging, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    const tarball = execFileSync('npm', ['pack', '--silent', '--offline'], { cwd: staging, encoding: 'utf8' }).trim();
    mkdirSync(installed, { recursive: true });
    execFileSync('tar', ['-xzf', join(staging, tarball), '-C', installed, '--strip-components=1']);
    for (const name of Object.keys(manifest.dependencies)) {
      mkdirSync(dirname(join(project, 'node_modules', name)), { recursive: true });
      symlinkSync(resolve('node_modules', name), join(project, 'node_modules', name));
    }
  });

  it("serves its page, and converts a photo for the first example in the client's manual", async () => {
    const { url } = await startService({ CONCURRENCY: '1' }, 'serve', command);
    for (const path of ['/', '/docs', '/openapi.yaml']) expect((await clientFor(url).get(path)).status).toBe(200);
    const example = /```js\n(.*?)```/s.exec(readFileSync('docs/client.md', 'utf8'))[1];
    writeFileSync(join(project, 'app.mjs'), example.replace('http://localhost:8080', url));
    expect(spawnSync(process.execPath, ['app.mjs'], { cwd: project }).status).toBe(0);
    expect(readFileSync(join(project, 'PHOTO.BIN'))).toHaveLength(8192);
  });

  it('converts from its bundle, and gives the same bytes without its saved tables', () => {
    const run = () =>
      execFileSync(process.execPath, [command, 'convert', 'samples/astronaut.jpg', '-o', '-'], {
        cwd: project,
        stdio: 'pipe',
      });
    const withTables = run();
    const tables = readdirSync(join(installed, 'dist')).find((name) => name.startsWith('tables-'));
    rmSync(join(installed, 'dist', tables));
    expect([withTables.length, run().equals(withTables)]).toEqual([8192, true]);
  });

  it('has a client that loads no package and no file of the server', async () => {
    const stdin = { contents: "export * from 'hgrd/client'", resolveDir: project };
    const { metafile } = await build({ stdin, bundle: true, format: 'esm', write: false, metafile: true });
    expect(Object.keys(metafile.inputs).filter((path) => !path.includes('/dist/client/'))).toEqual(['<stdin>']);
    expect(Object.values(metafile.outputs)[0].exports).toEqual(['HgrdClient', 'HgrdClientError']);
  });

  it("has types for the client and the core that compile for a browser, without Node's", () => {
    writeFileSync(join(project, 'page.mts'), CONSUMER);
    const flags = '--strict --module nodenext --lib es2022,dom --noEmit --listFiles page.mts'.split(' ');
    const { status, stdout } = spawnSync(COMPILER, flags, { cwd: project, encoding: 'utf8' });
    expect(stdout).not.toMatch(/error TS|@types\/node/);
    expect(status).toBe(0);
  });

  it('can be imported, with types', () => {
    writeFileSync(
      join(project, 'use.mts'),
      `import { convert, render } from 'hgrd';
      const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="9" fill="red"/></svg>';
      const { bin } = await convert(new TextEncoder().encode(svg), { quality: 'fast' });
      // @ts-expect-error
      export const wrong = () => convert(bin, { quality: 'perfect' });
      console.log(bin.length, new TextDecoder().decode((await render(bin)).subarray(1, 4)));`,
    );
    execFileSync(COMPILER, ['--strict', '--module', 'nodenext', '--target', 'es2022', 'use.mts'], {
      cwd: project,
      stdio: 'inherit',
    });
    expect(execFileSync(process.execPath, ['use.mjs'], { cwd: project, encoding: 'utf8' })).toBe('8192 PNG\n');
  });
});

it('has no production dependency that needs a newer Node than it says it does', () => {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const oldest = manifest.engines.node.split('||').map((range) => semver.minVersion(range));
  const tooNew = Object.entries(packages).filter(
    ([, { dev, engines, os }]) => !dev && !os && oldest.some((node) => !semver.satisfies(node, engines?.node ?? '*')),
  );
  expect(tooNew.map(([path, { engines }]) => `${path} ${engines.node}`)).toEqual([]);
});
