import sharp from 'sharp';
import { expect, it } from 'vitest';
import { JOB_FORMAT_NAMES } from '../../../src/contract/formats.js';
import { convert } from '../../../src/main/library.js';
import { onBothBackends, PHOTO, useDeployment } from '../../support/deployment.js';
import { form, tinyPicture } from '../../support/http.js';

const pixelsOf = (png: Uint8Array) => sharp(png).removeAlpha().raw().toBuffer();

onBothBackends('converting', (backend) => {
  const hgrd = useDeployment(backend, { MAX_UPLOAD_BYTES: '500000', MAX_PIXELS: '1000000' });

  it('accepts a photo, and gives its screen and a preview of exactly those bytes', async () => {
    const accepted = await hgrd.post('/convert', form(['image', PHOTO, 'photo.jpg']));
    expect(accepted).toMatchObject({ status: 202, json: { status: 'queued', name: 'photo.jpg', progress: 0 } });
    expect(accepted.json.id).toMatch(/^[0-9a-f]{32}$/);
    expect(accepted.headers.get('location')).toBe(`/jobs/${accepted.json.id}`);

    const { json: job } = await hgrd.get(`${accepted.json.url}?wait=60`);
    expect(job).toMatchObject({ status: 'succeeded', progress: 1, options: { algorithm: 'viterbi', fit: 'contain' } });
    const [bin, png] = [await hgrd.get(job.result.files.bin), await hgrd.get(job.result.files.png)];
    expect(bin.bytes).toEqual(Buffer.from((await convert(PHOTO)).bin));
    expect(await sharp(png.bytes).metadata()).toMatchObject({ format: 'png', width: 560, height: 384 });
    const rendered = await hgrd.post('/render', bin.bytes);
    expect((await pixelsOf(rendered.bytes)).equals(await pixelsOf(png.bytes))).toBe(true);
  });

  it('waits when asked by option or by header', async () => {
    const picture = await tinyPicture();
    expect(await hgrd.post('/convert?wait=60', picture)).toMatchObject({ status: 200, json: { status: 'succeeded' } });
    expect(await hgrd.post('/convert', picture, { prefer: 'respond-async, wait=60' })).toMatchObject({ status: 200 });
  });

  it('reports options that give the same result when they are sent back', async () => {
    const picture = await tinyPicture();
    const { json: first } = await hgrd.post('/convert?wait=60&beamWidth=5&display=rgb', picture);
    const url = `data:image/png;base64,${picture.toString('base64')}`;
    const { json: second } = await hgrd.post('/convert?wait=60', JSON.stringify({ ...first.options, url }));
    expect(second.options).toEqual(first.options);
    expect((await hgrd.get(second.result.files.bin)).bytes).toEqual((await hgrd.get(first.result.files.bin)).bytes);
  });

  it('serves every format of the one job, with options chosen for each download', async () => {
    const { json: job } = await hgrd.post('/convert?wait=60&page=2', await tinyPicture());
    expect(Object.keys(job.result.files)).toEqual(
      JOB_FORMAT_NAMES.filter((name) => !/apf|movie|gif|webp|mp4|zip/.test(name)),
    );
    for (const link of Object.values(job.result.files)) expect((await hgrd.get(link as string)).status).toBe(200);
    const { dos, bin, png } = job.result.files;
    expect((await hgrd.get(`${dos}?short=true`)).bytes.toString('hex', 0, 4)).toBe('0040f81f');
    expect((await hgrd.get(`${dos}?page=1`)).bytes.toString('hex', 0, 4)).toBe('00200020');
    expect((await hgrd.get(`${bin}?layout=linear`)).bytes).toHaveLength(7680);
    expect((await sharp((await hgrd.get(`${png}?scale=2`)).bytes).metadata()).width).toBe(1120);
    expect(await hgrd.get(`${job.url}/files/jpeg`)).toMatchObject({
      status: 404,
      json: { detail: expect.stringContaining('These are: bin') },
    });
  });

  it('draws the preview later for a job that was only downloaded', async () => {
    const { bytes, headers } = await hgrd.post('/convert?download=bin&display=amber&scanlines=1', await tinyPicture());
    const png = await hgrd.get(`${headers.get('location')}/files/png`);
    expect(png.bytes).toEqual((await hgrd.post('/render?display=amber&scanlines=1', bytes)).bytes);
  });

  it('takes an overlay as a file or a URL, and names it when it is at fault', async () => {
    const [picture, logo] = [await tinyPicture(1), await tinyPicture(2)];
    const send = (...overlay: [string] | [Uint8Array, string]) =>
      hgrd.post('/convert?download=bin', form(['image', picture, 'a'], ['overlay', ...overlay]));
    const answers = [
      await send(logo, 'logo'),
      await send(`data:image/png;base64,${logo.toString('base64')}`),
      await send(''),
    ];
    expect(answers.map(({ status, bytes }) => [status, bytes.equals(answers[0].bytes)])).toEqual([
      [200, true],
      [200, true],
      [200, false],
    ]);
    for (const bad of [Buffer.from('Not a logo.'), PHOTO.subarray(0, 5000)])
      expect((await send(bad, 'logo')).json.detail).toMatch(/^In the overlay: /);
    expect((await send('logo.png')).json.errors[0].field).toBe('overlay');
  });

  it.each([
    ['/convert?download=bin', 'only.bin'],
    ['/batches?download=po', 'only.po'],
  ])("takes a form's only file as the picture, even if its field is overlay: %s", async (path, name) => {
    const send = async (field: string) => {
      const { status, headers } = await hgrd.post(path, form([field, await tinyPicture(), 'only.png']));
      const { json } = await hgrd.get(String(headers.get('location')));
      const { bytes } = await hgrd.get((json.jobs?.[0] ?? json).result.files.bin);
      return [status, headers.get('content-disposition'), bytes];
    };
    const answer = await send('overlay');
    expect(answer).toEqual(await send('image'));
    expect(answer.slice(0, 2)).toEqual([200, expect.stringContaining(name)]);
  });

  it('gives each kind of bad upload its own problem', async () => {
    const blank = { width: 2000, height: 2000, channels: 3, background: 'white' } as const;
    const cases = [
      [Buffer.alloc(0), 400, 'empty-file'],
      [Buffer.from('Dear diary, no picture today.'), 415, 'not-a-picture'],
      [(await convert(PHOTO)).bin, 415, 'screen-file'],
      [PHOTO.subarray(0, PHOTO.length / 2), 422, 'damaged-picture'],
      [await sharp({ create: blank }).png().toBuffer(), 422, 'too-many-pixels'],
      [Buffer.alloc(500_001, 1), 413, 'file-too-large'],
      [Buffer.alloc(8_000_000, 1), 413, 'file-too-large'],
    ] as const;
    for (const [bytes, status, code] of cases) {
      const answer = await hgrd.post('/convert?download=bin', form(['image', bytes, 'photo.jpg']));
      expect(answer).toMatchObject({ status, type: 'application/problem+json', json: { status, code } });
    }
  });

  it("keeps a failed job's problem, for the job and for its files", async () => {
    const { status, json: job } = await hgrd.post('/convert?wait=60', PHOTO.subarray(0, 5000));
    expect([status, job.status, job.error.code, job.result]).toEqual([200, 'failed', 'damaged-picture', undefined]);
    expect((await hgrd.get(`${job.url}/files/bin`)).json).toEqual(job.error);
  });

  it('erases a finished job, and then knows it no more than one that never was', async () => {
    const { json: job } = await hgrd.post('/convert?wait=60', await tinyPicture());
    expect((await hgrd.remove(job.url)).status).toBe(204);
    for (const path of [job.url, job.result.files.png, '/jobs/..%2F..%2Fsecret', `/batches/${job.id}`, '/nowhere']) {
      expect((await hgrd.get(path)).json.code).toBe('not-found');
    }
    expect((await hgrd.leftovers()).filter((entry) => entry.includes(job.id))).toEqual([]);
  });

  it('returns the first job for a repeated idempotency key, even in a race, and refuses another request', async () => {
    const [picture, other] = [await tinyPicture(1), await tinyPicture(2)];
    const key = { 'idempotency-key': 'order-17' };
    expect((await hgrd.post('/convert', 'text', key)).status).toBe(415);
    const racing = await Promise.all(Array.from({ length: 6 }, () => hgrd.post('/convert', picture, key)));
    const repeat = await hgrd.post('/convert?wait=60', picture, key);
    expect(new Set([...racing, repeat].map(({ json }) => `${json.id} ${json.createdAt}`)).size).toBe(1);
    expect(repeat.json.status).toBe('succeeded');
    expect((await hgrd.post('/convert', other, key)).json.code).toBe('idempotency-conflict');
    for (const query of [
      'fit=cover',
      'style=graphic',
      'caption=Hi',
      `overlay=data:image/png;base64,${other.toString('base64')}`,
    ])
      expect((await hgrd.post(`/convert?${query}`, picture, key)).json.code).toBe('idempotency-conflict');
  });

  it('is alive and ready, counts its work, and logs only JSON', async () => {
    expect([(await hgrd.get('/healthz')).status, (await hgrd.get(`${hgrd.worker.url}/readyz`)).status]).toEqual([
      200, 200,
    ]);
    await hgrd.post('/convert?wait=60', await tinyPicture());
    expect(String((await hgrd.get('/metrics')).bytes)).toMatch(/^hgrd_queue_depth\{queue="conversions"\} 0$/m);
    const metrics = String((await hgrd.get(`${hgrd.worker.url}/metrics`)).bytes);
    for (const name of ['jobs_total{status="succeeded"}', 'job_wait_seconds_count', 'job_work_seconds_count']) {
      expect(Number(metrics.split(`\nhgrd_${name} `)[1].split('\n')[0])).toBeGreaterThan(0);
    }
    for (const line of hgrd.log().split('\n')) expect(JSON.parse(line)).toHaveProperty('msg');
  });

  // The store has no part in the rest.
  if (backend !== 'embedded') return;

  it.each([
    ['lores', 1024],
    ['dlores', 2048],
  ])('makes %s screens, and renders them again', async (mode, size) => {
    const { json: job } = await hgrd.post(`/convert?wait=60&mode=${mode}`, await tinyPicture());
    const [bin, png] = [await hgrd.get(job.result.files.bin), await hgrd.get(job.result.files.png)];
    expect(bin.bytes).toHaveLength(size);
    expect((await hgrd.post('/render', bin.bytes)).bytes.equals(png.bytes)).toBe(true);
    expect((await hgrd.post(`/convert?download=wav&mode=${mode}`, await tinyPicture())).json.detail).toContain(
      'These can',
    );
  });

  it('plays cassette sound in a browser, which asks for it in ranges', async () => {
    const { wav } = (await hgrd.post('/convert?wait=60', await tinyPicture())).json.result.files;
    const { bytes, type, headers } = await hgrd.get(wav);
    expect([type, bytes.toString('latin1', 0, 4), headers.get('content-disposition')]).toEqual([
      'audio/wav',
      'RIFF',
      expect.stringMatching(/^inline/),
    ]);
    const last = bytes.length - 1;
    for (const [range, start, end] of [
      ['0-1', 0, 1],
      ['-4', last - 3, last],
      [`${last - 9}-`, last - 9, last],
      [`${last}-${2 * last}`, last, last],
    ]) {
      const part = await hgrd.get(wav, { range: `bytes=${range}` });
      expect([part.status, part.headers.get('content-range')]).toEqual([206, `bytes ${start}-${end}/${bytes.length}`]);
      expect(part.bytes).toEqual(bytes.subarray(+start, +end + 1));
    }
    expect((await hgrd.get(wav, { range: 'bytes=9-2' })).bytes).toHaveLength(bytes.length);
  });

  it('lists every bad option, with the nearest name for an unknown one', async () => {
    const { status, json } = await hgrd.post('/convert?qualty=best&fit=squash&threshold=9', await tinyPicture());
    expect([status, json.code]).toEqual([400, 'invalid-option']);
    expect(json.errors.map(({ field }) => field)).toEqual(['qualty', 'fit', 'threshold']);
    expect(json.detail).toContain('The nearest known name is quality.');
  });

  it('makes DHGR screens, mixed screens and sprites', async () => {
    const picture = await tinyPicture();
    expect((await hgrd.post('/convert?download=bin&mode=dhgr', picture)).bytes).toHaveLength(16384);
    const { bytes: mixed } = await hgrd.post('/convert?download=bin&mode=hgr-mixed&fit=fill&layout=linear', picture);
    expect([mixed.subarray(159 * 40, 160 * 40).some(Boolean), mixed.subarray(160 * 40).some(Boolean)]).toEqual([
      true,
      false,
    ]);
    const { json: sprite } = await hgrd.post('/convert?wait=60&mode=sprite&width=14&height=8&preshift=on', picture);
    expect(Object.keys(sprite.result.files)).toEqual(['bin', 'png', 'asm', 'c']);
    expect((await hgrd.get(sprite.result.files.bin)).bytes).toHaveLength(7 * 2 * 3 * 8);
    expect((await hgrd.get(`${sprite.url}/files/po`)).json.code).toBe('format-unavailable');
  });

  it('reports what it chose on seeing the picture, and makes its files by that', async () => {
    const sheet = await sharp(PHOTO).resize(42, 16).png().toBuffer();
    const { json: job } = await hgrd.post('/convert?wait=60&mode=sprite&sheet=3x2', sheet);
    expect(job.options).toMatchObject({ width: 14, height: 8, style: expect.stringMatching(/^(photo|graphic)$/) });
    const { bytes } = await hgrd.get(job.result.files.bin);
    expect(bytes).toHaveLength(6 * 2 * 2 * 8);
    const url = `data:image/png;base64,${sheet.toString('base64')}`;
    expect((await hgrd.post('/convert?download=bin', JSON.stringify({ ...job.options, url }))).bytes).toEqual(bytes);
    expect((await hgrd.get(job.result.files.asm)).status).toBe(200);
    expect((await hgrd.post('/convert?wait=60&mode=sprite&sheet=5x2', sheet)).json.error.code).toBe('invalid-option');
  });
});
