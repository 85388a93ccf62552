import { execFile } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { useDeployment } from '../support/deployment.js';
import { tinyPicture } from '../support/http.js';
import { findProgram } from '../support/programs.js';
import { scratchFolder } from '../support/service.js';
import { spec } from '../support/spec.js';

const CHROMIUM = findProgram('chromium', 'chromium-browser', 'google-chrome');
const KEY = { authorization: 'Bearer key' };
const picture = await tinyPicture();
const node = (...args: string[]) =>
  promisify(execFile)(process.execPath, args).catch(({ stdout, stderr }) => Promise.reject(new Error(stdout + stderr)));

describe("the contract, in other people's tools", () => {
  const hgrd = useDeployment('embedded', { API_KEYS: 'key' });

  it("gives a generated client that compiles, with the document's own examples, and converts a picture", async () => {
    const folder = scratchFolder();
    const at = (name: string) => join(folder, name);
    symlinkSync(resolve('node_modules'), at('node_modules'));
    await node(
      'test/contract/generator/node_modules/openapi-typescript/bin/cli.js',
      'openapi.yaml',
      '-o',
      at('api.d.mts'),
    );
    const examples = Object.entries(spec.paths).flatMap(([path, { post }]) => {
      const example = post?.requestBody.content['application/json'].example;
      return example ? [`() => client.POST('${path}', { body: ${JSON.stringify(example)} })`] : [];
    });
    expect(examples.length).toBeGreaterThan(2);
    const program = readFileSync('test/contract/generator/program.mts', 'utf8');
    writeFileSync(at('program.mts'), `${program}\nexport const examples = [${examples}];`);
    const flags = ['--ignoreConfig', '--strict', '--skipLibCheck', '--module', 'nodenext', '--types', 'node'];
    await node('node_modules/typescript/bin/tsc', ...flags, at('program.mts'));
    const { stdout } = await node(at('program.mjs'), hgrd.url, picture.toString('base64'));
    const expected = (await hgrd.post('/convert?download=bin&fit=cover', picture, KEY)).bytes.toString('base64');
    expect(stdout.trim().split('\n')).toEqual([expected, expected]);
  });

  it.skipIf(!CHROMIUM)('works as /docs offers it, twice, and gives a link that an EventSource follows', async () => {
    const browser = await chromium.launch({ executablePath: CHROMIUM, args: ['--disable-background-networking'] });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.route(
      ({ hostname, protocol }) => protocol.startsWith('http') && hostname !== '127.0.0.1',
      (route) => route.abort(),
    );
    await page.goto(`${hgrd.url}/docs`);
    await page.locator('.auth-wrapper .authorize').click();
    await page.locator('.modal-ux input').fill('key');
    await page.locator('.modal-ux .authorize').click();
    await page.locator('.modal-ux .btn-done').click();

    const tryOut = async (id: string, path: string, files: Buffer[]) => {
      const operation = page.locator(id);
      await operation.locator('.opblock-summary-control').click();
      await operation.locator('.try-out__btn').click();
      const add = operation.locator('[data-property-name=image] .json-schema-form-item-add');
      const input = operation.locator('[data-property-name=image] input[type=file]');
      await add.or(input).first().waitFor();
      if ((await input.count()) === 0) await add.click();
      const answers = [];
      for (const buffer of files) {
        await input.setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer });
        const answer = page.waitForResponse((response) => new URL(response.url()).pathname === path);
        await operation.locator('.execute').click();
        const response = await answer;
        expect(response.status(), await response.text()).toBe(202);
        answers.push(await response.json());
      }
      await operation.locator('.opblock-summary-control').click();
      return answers;
    };
    const [first, second] = await tryOut('#operations-Job-createJob', '/convert', [picture, await tinyPicture(1)]);
    expect(second.id).not.toBe(first.id);
    const [batch] = await tryOut('#operations-Batch-createBatch', '/batches', [picture]);

    // It is left open on purpose: the service must tell it to stop.
    const follow = (url: string) =>
      new Promise((resolve) => {
        const [source, statuses] = [new EventSource(url), [] as string[]];
        source.onmessage = ({ data }) => statuses.push(JSON.parse(data).status);
        source.onerror = () => source.readyState === EventSource.CLOSED && resolve(statuses);
      });
    for (const statuses of await Promise.all([second, batch].map(({ eventsUrl }) => page.evaluate(follow, eventsUrl))))
      expect(statuses.slice(statuses.indexOf('succeeded'))).toEqual(['succeeded']);
  });
});
