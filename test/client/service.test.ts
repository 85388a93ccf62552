import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { beforeAll, describe, expect, it } from 'vitest';
import { HgrdClient, HgrdClientError } from '../../src/client/index.js';
import { blinkingGif } from '../support/animation.js';
import { tinyPicture } from '../support/http.js';
import { startReceiver } from '../support/receiver.js';
import { startService } from '../support/service.js';
import { readZip } from '../support/zip.js';

const PHOTO = readFileSync('samples/astronaut.jpg');
const bytesOf = async (file) => Buffer.from(await file.arrayBuffer());

let url;
let client;
beforeAll(async () => {
  ({ url } = await startService({ API_KEYS: 'k', OUTBOUND_ALLOW: '127.0.0.1' }));
  client = new HgrdClient({ url, apiKey: 'k' });
});

describe('the client, against a real service', () => {
  it('converts, reports progress, and gets files in any form', async () => {
    const seen = [];
    const job = await client.convert(new File([PHOTO], 'Ünï ☃.jpg'), {
      kernel: [{ dx: 1, dy: 0, weight: 1 }],
      algorithm: 'greedy',
      grayscale: true,
      metadata: { order: 17 },
      onProgress: ({ progress }) => seen.push(progress),
    });
    expect(job).toMatchObject({ metadata: { order: 17 }, options: { grayscale: true, kernel: [{ dx: 1 }] } });
    expect(seen).toEqual(seen.toSorted());
    expect(seen.at(-1)).toBe(1);
    expect(await client.file(job, 'bin')).toMatchObject({ size: 8192, name: expect.stringMatching(/^Ünï.*\.bin$/) });
    expect((await client.file(job, 'bin', { short: true })).size).toBe(8184);
    expect((await fetch(client.fileUrl(job, 'png'))).headers.get('content-type')).toBe('image/png');
    expect(await bytesOf(await client.render(await client.file(job, 'bin')))).toEqual(
      await bytesOf(await client.file(job, 'png')),
    );
  });

  it('uploads a file once, then decodes it and animates it under an overlay', async () => {
    const upload = await client.upload(new File([await blinkingGif([100, 300])], 'blink.gif'));
    const { png, ...info } = await client.decode(upload, { start: 0.2 });
    expect(info).toEqual({ width: 35, height: 24, frame: 1, frames: 2, isAnimation: true, seconds: 0.4, warnings: [] });
    expect(
      (
        await sharp(await bytesOf(png))
          .raw()
          .toBuffer()
      )[0],
    ).toBe(255);
    const jobs = await Promise.all(
      [PHOTO, undefined].map((overlay) => client.convert(upload, { frames: 'all', overlay })),
    );
    expect(jobs[0]).toMatchObject({ name: 'blink.gif', result: { animation: { delaysMs: [100, 300] } } });
    const [laid, plain] = await Promise.all(jobs.map((job) => client.file(job, 'bin', { frame: 1 }).then(bytesOf)));
    expect([laid.length, laid.equals(plain)]).toEqual([8192, false]);
    await client.delete(upload);
    await expect(client.convert(upload)).rejects.toMatchObject({ code: 'not-found' });
  });

  it("asks for disks in a batch's ZIP", async () => {
    const batch = await client.convertBatch([await tinyPicture()], { include: ['bin', 'c'], disks: 'po' });
    const namesIn = async (options) =>
      Object.keys(await readZip(await bytesOf(await client.file(batch, 'zip', options))));
    expect(await namesIn({})).toEqual(['picture.bin', 'picture.c', 'disks/picture.po', 'manifest.json']);
    expect(await namesIn({ disks: ['do', 'slideshow'] })).toEqual(
      expect.arrayContaining(['disks/picture.do', 'disks/picture.dsk']),
    );
  });

  it('gives the same screen for every kind of source', async () => {
    const host = await startReceiver((_request, response) => response.end(PHOTO));
    const view = Buffer.concat([Buffer.alloc(3), PHOTO]).subarray(3);
    const sources = [PHOTO, view, new Uint8Array(PHOTO).buffer, new Blob([PHOTO]), new URL(`${host.url}/a.jpg`)];
    const screens = await Promise.all(
      sources.map(async (source) => bytesOf(await client.file(await client.convert(source), 'bin'))),
    );
    host.stop();
    for (const screen of screens) expect(screen).toEqual(screens[0]);
  });

  it('rejects with typed errors', async () => {
    const badOption = await client.convert(PHOTO, { gamma: 99 }).catch((error) => error);
    expect(badOption).toBeInstanceOf(HgrdClientError);
    expect(badOption).toMatchObject({ code: 'invalid-option', status: 400, errors: [{ field: 'gamma' }] });
    await expect(client.convert(PHOTO.subarray(0, 9000))).rejects.toMatchObject({ code: 'damaged-picture' });
    await expect(new HgrdClient({ url }).convert(PHOTO)).rejects.toMatchObject({ code: 'unauthorized' });
  });

  it('cancels the job when aborted', async () => {
    const controller = new AbortController();
    const onProgress = ({ id }) => controller.abort(id);
    const options = { algorithm: 'viterbi-byte', beamWidth: 256, signal: controller.signal, onProgress };
    const id = await client.convert(PHOTO, options).catch((reason) => reason);
    expect((await client.getJob(id)).status).toBe('cancelled');
  });

  it('finds the first job again by its key, waits for it, and erases it', async () => {
    const job = await client.submit(PHOTO, { idempotencyKey: 'once' });
    expect((await client.submit(PHOTO, { idempotencyKey: 'once' })).id).toBe(job.id);
    expect((await client.wait(job)).status).toBe('succeeded');
    await client.delete(job);
    await expect(client.getJob(job.id)).rejects.toMatchObject({ code: 'not-found' });
  });

  it('converts a batch in which one picture fails', async () => {
    const files = [new File([PHOTO], 'a.jpg'), new File(['words'], 'b.txt'), new File([PHOTO], 'c.jpg')];
    const batch = await client.convertBatch(files, { overrides: { 'c.jpg': { display: 'green' } } });
    expect(batch.counts).toMatchObject({ succeeded: 2, failed: 1 });
    expect(batch.jobs.map(({ options }) => options.display)).toEqual(['ntsc', 'ntsc', 'green']);
    expect(await client.getBatch(batch.id)).toEqual(batch);
    expect((await client.file(batch, 'po')).size).toBe(143_360);
    const zip = await bytesOf(await client.file(batch, 'zip', { include: ['bin', 'hex'] }));
    expect([zip.includes('a.bin'), zip.includes('a.png')]).toEqual([true, false]);
  });
});
