import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { generatedFiles } from '../../scripts/generated-files.js';
import { PROBLEMS } from '../../src/contract/problems.js';
import { useDeployment } from '../support/deployment.js';
import { expectToMatchSpec, spec } from '../support/spec.js';

describe('the OpenAPI document', () => {
  const hgrd = useDeployment('embedded');

  it.each(Object.entries(generatedFiles()))('%s is not stale (npm run generate)', (path, text) => {
    expect(readFileSync(path, 'utf8')).toBe(text);
  });

  it("passes Redocly's linter", () => {
    const env = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
    const args = ['node_modules/@redocly/cli/bin/cli.js', 'lint', 'openapi.yaml', '--format=json'];
    const { stdout, status } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
    expect([status, JSON.parse(stdout).problems]).toEqual([0, []]);
  });

  it('gives an example of every error, and a description of every option', () => {
    for (const code of Object.keys(PROBLEMS)) expect(JSON.stringify(spec.paths)).toContain(`"code":"${code}"`);
    for (const { description } of spec.paths['/batches'].post.parameters)
      expect(description).toMatch(/^(?!undefined).{10}/);
  });

  it('can refuse a response', () => {
    expect(() => expectToMatchSpec({ id: 1 }, 'components', 'schemas', 'Job')).toThrow();
  });

  it('is served, and describes only routes that exist', async () => {
    expect(String((await hgrd.get('/openapi.yaml')).bytes)).toBe(readFileSync('openapi.yaml', 'utf8'));
    expect((await hgrd.get('/openapi.json')).json).toEqual(spec);
    expect((await hgrd.get('/docs')).type).toBe('text/html');
    const isMissing = async (method: string, path: string) =>
      (await (await fetch(hgrd.url + path, { method })).text()).includes('See /docs for the routes');
    expect(await isMissing('GET', '/convert')).toBe(true);
    for (const [path, operations] of Object.entries(spec.paths)) {
      for (const method of Object.keys(operations as object))
        expect(await isMissing(method.toUpperCase(), path), path).toBe(false);
    }
  });
});
