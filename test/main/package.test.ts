import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { PHOTO } from '../support/deployment.js';
import { clientFor } from '../support/http.js';
import { scratchFolder, startService } from '../support/service.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

describe('the packed tarball', () => {
  const project = scratchFolder();
  const installed = join(project, 'node_modules/hgrd');

  // Installed by hand, so that no registry is needed: only the declared dependencies are within its reach.
  beforeAll(() => {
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

  it('serves its page and converts a photo', async () => {
    const hgrd = clientFor((await startService({}, 'serve', join(installed, manifest.bin.hgrd))).url);
    expect((await hgrd.post('/convert?download=bin', PHOTO)).bytes).toHaveLength(8192);
    for (const path of ['/', '/docs', '/openapi.yaml']) expect((await hgrd.get(path)).status).toBe(200);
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
    const compiler = resolve('node_modules/.bin/tsc');
    execFileSync(compiler, ['--strict', '--module', 'nodenext', '--target', 'es2022', 'use.mts'], {
      cwd: project,
      stdio: 'inherit',
    });
    expect(execFileSync(process.execPath, ['use.mjs'], { cwd: project, encoding: 'utf8' })).toBe('8192 PNG\n');
  });
});
