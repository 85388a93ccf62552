import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { scratchFolder, startService } from '../support/service.js';

const CONSUMER = `
import { HgrdClient, HgrdClientError, type Job } from 'hgrd/client';
const hgrd = new HgrdClient({ url: location.origin, fetch });
const job = await hgrd.convert(new Blob(), { fit: 'cover', onProgress: ({ progress }: Job) => progress });
export const link: string = job.result.files.png;
export const disk: File = await hgrd.file(await hgrd.convertBatch([new Uint8Array(1)], { frames: 'all' }), 'po800');
export const isBusy = (error: HgrdClientError) => error.code === 'queue-full';
// @ts-expect-error
await hgrd.convert(new Blob(), { fit: 'snug' });
// @ts-expect-error
await hgrd.file(job, 'zip');
`;

function projectWithHgrd() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/hgrd'));
  return folder;
}

describe('hgrd/client as a package', () => {
  it('loads no package and no file of the server', async () => {
    const stdin = { contents: "export * from 'hgrd/client'", resolveDir: projectWithHgrd() };
    const { metafile } = await build({ stdin, bundle: true, format: 'esm', write: false, metafile: true });
    expect(Object.keys(metafile.inputs).filter((path) => !path.startsWith('dist/client/'))).toEqual(['<stdin>']);
    expect(Object.values(metafile.outputs)[0].exports).toEqual(['HgrdClient', 'HgrdClientError']);
  });

  it("has types that compile for a browser, without Node's", () => {
    const folder = projectWithHgrd();
    writeFileSync(join(folder, 'app.mts'), CONSUMER);
    const compilerOptions = { strict: true, module: 'nodenext', lib: ['es2022', 'dom'], types: [], noEmit: true };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    const { status, stdout } = spawnSync('npx', ['tsc', '-p', folder, '--listFiles'], { encoding: 'utf8' });
    expect(stdout).not.toMatch(/error TS|@types\/node/);
    expect(status).toBe(0);
  });

  it("runs the manual's first example", async () => {
    const [folder, { url }] = [projectWithHgrd(), await startService()];
    const example = /```js\n(.*?)```/s.exec(readFileSync('docs/client.md', 'utf8'))[1];
    writeFileSync(join(folder, 'app.mjs'), example.replace('http://localhost:8080', url));
    symlinkSync(resolve('samples/astronaut.jpg'), join(folder, 'photo.jpg'));
    expect(spawnSync(process.execPath, ['app.mjs'], { cwd: folder }).status).toBe(0);
    expect(readFileSync(join(folder, 'PHOTO.BIN'))).toHaveLength(8192);
  });
});
