import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { curlCommand } from '../../web/curl.js';
import { findProgram } from '../support/programs.js';
import { formOf, startReceiver } from '../support/receiver.js';
import { scratchFolder } from '../support/service.js';

const NAMES = ["it's $HOME `pwd`.png", 'a,b;type=c.png', '"quoted" é.png', '-', '-o.png', 'art/[1] *.png', 'photo.bin'];

describe.skipIf(!findProgram('curl'))('the curl command', () => {
  it.each(NAMES)('sends the file %s under its own name, and leaves it as it was', async (name) => {
    const [folder, server] = [scratchFolder(), await startReceiver()];
    onTestFinished(server.stop);
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), 'content');
    const options = { background: '#fff', crop: "[1-2]{a,b}'&" };
    const request = { url: new URL(`${server.url}/convert`), options, fileNames: [name], extension: 'bin' };
    await promisify(execFile)('sh', ['-c', curlCommand({ ...request, needsKey: false })], { cwd: folder });

    const [received] = server.requests;
    const file = (await formOf(received)).get('image');
    expect([file.name, await file.text()]).toEqual([name, 'content']);
    expect(Object.fromEntries(new URL(received.url, server.url).searchParams)).toEqual(options);
    expect(readFileSync(join(folder, name), 'utf8')).toBe('content');
  });
});
