import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { convert } from '../../../src/main/library.js';
import { blinkingGif } from '../../support/animation.js';
import { eventually, onBothBackends, PHOTO, useDeployment } from '../../support/deployment.js';
import { eventsIn, form, tinyPicture } from '../../support/http.js';
import { makeZip, readZip } from '../../support/zip.js';

const [content, other] = [await tinyPicture(1), await tinyPicture(2)];
const screenOf = async (picture: Buffer, options = {}) => Buffer.from((await convert(picture, options)).bin);
const namesIn = (batch: { jobs: { name: string }[] }) => batch.jobs.map(({ name }) => name);
const many = (count: number) => Array.from({ length: count }, (_, index) => ({ name: `${index}.png`, content }));

onBothBackends('batches', (backend) => {
  const hgrd = useDeployment(backend, {
    MAX_BATCH_PICTURES: '20',
    MAX_BATCH_BYTES: '2000000',
    MAX_UPLOAD_BYTES: '300000',
  });
  const run = async (body: RequestInit['body'], query = '') =>
    (await hgrd.post(`/batches?wait=60&${query}`, body)).json;
  const zipOf = async (batch: { files: { zip: string } }, query = '') =>
    readZip((await hgrd.get(batch.files.zip + query)).bytes);

  it('converts many files, fails the bad ones alone and by name, and reports its progress', async () => {
    const accepted = await hgrd.post(
      '/batches',
      form(
        ['image', content, 'a.png'],
        ['image', PHOTO.subarray(0, 5000), 'cut.jpg'],
        ['image', Buffer.alloc(300_001), 'huge.png'],
        ['image', Buffer.alloc(0), 'empty.png'],
        ['image', other, 'b.png'],
        ['fit', 'fill'],
      ),
    );
    expect(accepted).toMatchObject({ status: 202, json: { status: 'queued', files: {} } });
    const batch = eventsIn((await hgrd.get(`${accepted.json.url}/events`)).bytes).at(-1);
    expect(batch).toMatchObject({ status: 'succeeded', progress: 1, counts: { succeeded: 2, failed: 3, queued: 0 } });
    const files = await zipOf(batch);
    expect(Object.keys(files)).toEqual(['a.bin', 'a.png', 'b.bin', 'b.png', 'manifest.json']);
    expect(files['b.bin']).toEqual(await screenOf(other, { fit: 'fill' }));
    expect(
      JSON.parse(`${files['manifest.json']}`).pictures.map(({ name, error, files }) => [
        name,
        error?.code ?? files.bin,
      ]),
    ).toEqual([
      ['a.png', 'a.bin'],
      ['cut.jpg', 'damaged-picture'],
      ['huge.png', 'file-too-large'],
      ['empty.png', 'empty-file'],
      ['b.png', 'b.bin'],
    ]);
  });

  it('fails as a whole only when every picture does', async () => {
    const batch = await run(form(['image', Buffer.from('text'), 'a.png']));
    expect([batch.status, Object.keys(batch.files)]).toEqual(['failed', ['zip']]);
    expect((await hgrd.get(`${batch.url}/files/po`)).json.code).toBe('format-unavailable');
  });

  it('skips and lists what came along and is no picture, and fails a ZIP inside a ZIP', async () => {
    const notes = ['README.txt', 'IMG_1.AAE', '.picasa.ini'].map((name) => ({ name, content: Buffer.from('Notes.') }));
    const others = [
      { name: 'unnamed', content },

      { name: 'inner.zip', content: makeZip(many(1)) },
      { name: 'huge.dat', content: Buffer.alloc(3_000_000) },
    ];
    const dropped = ['image', notes[0].content, 'folder/notes.txt'] as [string, Buffer, string];
    const batch = await run(form(['image', makeZip([...notes, ...others]), 'z'], dropped));
    expect(batch.jobs.map(({ name, status, error }) => [name, error?.detail ?? status])).toEqual([
      ['inner.zip', expect.stringContaining('A ZIP inside a ZIP is not opened')],
      ['unnamed', 'succeeded'],
    ]);
    const skipped = ['README.txt', 'IMG_1.AAE', '.picasa.ini', 'huge.dat', 'folder/notes.txt'];
    expect(batch).toMatchObject({ skipped, skippedCount: 5 });
    expect(JSON.parse(`${(await zipOf(batch, '?include=bin'))['manifest.json']}`).skipped).toEqual(skipped);
    expect((await run(makeZip(notes))).detail).toContain('no pictures, only "README.txt"');
  });

  it.each([
    ['too many pictures', makeZip(many(21)), 'batch-too-large'],
    [
      'too many entries',
      makeZip(Array.from({ length: 201 }, (_, index) => ({ name: `${index}/` }))),
      'batch-too-large',
    ],
    ['too much when unpacked', makeZip([{ name: 'bomb.png', content: Buffer.alloc(2_000_001) }]), 'batch-too-large'],
    ['a ZIP cut short', makeZip(many(2)).subarray(0, -30), 'damaged-archive'],
    ['an empty ZIP', makeZip([]), 'missing-image'],
  ])('refuses %s, and stores none of it', async (_title, zip, code) => {
    const jobs = async () => (await hgrd.leftovers()).filter((entry) => /(^|hgrd:)job/.test(entry)).sort();
    const before = await jobs();
    expect((await hgrd.post('/batches', zip)).json.code).toBe(code);
    expect(await jobs()).toEqual(before);
  });

  it('tells a ZIP of too many text files that its files are the cause, and not its pictures', async () => {
    const notes = Array.from({ length: 201 }, (_, index) => ({ name: `${index}.txt`, content: Buffer.from('Notes.') }));
    expect((await hgrd.post('/batches', makeZip(notes))).json.detail).toMatch(
      /200 files and folders.*only the pictures/,
    );
  });

  it('makes a job of each frame, or of each tick at a frame rate, and then drops the animation', async () => {
    const gif = form(['image', await blinkingGif([100, 300, 100]), 'blink.gif']);
    const batch = await run(gif, 'frames=all');
    expect(namesIn(batch)).toEqual(['blink-0001.gif', 'blink-0002.gif', 'blink-0003.gif']);
    expect(batch.jobs.map(({ result }) => result.warnings.map(({ code }) => code))).toEqual(
      Array(3).fill(['blank-screen']),
    );
    const files = await zipOf(batch);
    expect([1, 2, 3].map((frame) => files[`blink-000${frame}.bin`][20] & 0x7f)).toEqual([0, 0x7f, 0]);
    expect((await run(gif, 'frames=all&playback=bounce')).jobs.map(({ options }) => options.frame)).toEqual([
      0, 1, 2, 1,
    ]);
    expect((await run(gif, 'frames=all&fps=20/2')).jobs.map(({ options }) => options.frame)).toEqual([0, 1, 1, 1, 2]);
    const part = await run(
      gif,
      'frames=all&start=0.1&duration=0.4&beam_width=32&overrides={"blink.gif":{"invert":true}}',
    );
    expect(part.jobs.map(({ options }) => [options.frame, options.frames, options.start, options.beamWidth])).toEqual([
      [1, undefined, undefined, 32],
      [2, undefined, undefined, 32],
    ]);
    expect((await zipOf(await run(gif, 'start=0.2')))['blink.bin'][20] & 0x7f).toBe(0x7f);
    expect((await run(gif, 'overrides={"blink.gif":{"frames":"all"}}')).detail).toContain('only for the whole batch');
    expect([(await run(gif, 'frames=all&fps=120')).code, (await run(gif, 'fps=10')).code]).toEqual([
      'batch-too-large',
      'invalid-option',
    ]);
    await eventually(async () =>
      expect((await hgrd.leftovers()).filter((entry) => entry.includes('input'))).toEqual([]),
    );
  });

  it("keeps the disks that were asked for in its ZIP's link, and leaves sprites off them", async () => {
    const sprite = { mode: 'sprite', width: 7, height: 7 };
    const overrides = JSON.stringify({ '0.png': { mode: 'lores' }, '1.png': sprite });
    const files = await zipOf(await run(makeZip(many(2)), `disks=do&include=bin&name=art&overrides=${overrides}`));
    expect(Object.keys(files)).toEqual(['0.bin', '1.bin', 'disks/art.do', 'manifest.json']);
    expect(JSON.parse(`${files['manifest.json']}`).pictures.map(({ disks }) => disks)).toEqual([
      { do: 'disks/art.do' },
      {},
    ]);
    expect((await run(content, 'download=zip&disks=do&mode=sprite&width=7&height=7')).code).toBe('format-unavailable');
  });

  it('lays one overlay over every picture, and drops it at the end', async () => {
    const files = await zipOf(await run(form(['image', makeZip(many(2)), 'z'], ['overlay', other, 'logo.png'])));
    const expected = await hgrd.post(
      '/convert?download=bin',
      form(['overlay', other, 'logo.png'], ['image', content, 'a']),
    );
    expect([files['0.bin'], files['1.bin'], await screenOf(content)].map((bin) => bin.equals(expected.bytes))).toEqual([
      true,
      true,
      false,
    ]);
    await eventually(async () =>
      expect((await hgrd.leftovers()).filter((entry) => entry.includes('input'))).toEqual([]),
    );
  });

  it('is made once under an idempotency key, and erased with its jobs', async () => {
    const send = (zip: Buffer) => hgrd.post('/batches?wait=60', zip, { 'idempotency-key': 'batch' });
    const { json: batch } = await send(makeZip(many(2)));
    expect([(await send(makeZip(many(2)))).json.id, (await send(makeZip(many(3)))).status]).toEqual([batch.id, 409]);
    expect((await hgrd.remove(batch.url)).status).toBe(204);
    for (const { url } of [batch, ...batch.jobs]) expect((await hgrd.get(url)).status).toBe(404);
  });

  // The store has no part in the rest.
  if (backend !== 'embedded') return;

  it('reads ZIPs as macOS and Windows make them', async () => {
    const clutter = ['art/', '__MACOSX/art/._a.png', 'art/.DS_Store', 'art\\Thumbs.db', 'desktop.ini'].map((name) => ({
      name,
    }));
    const names = ['art/cafe\u0301.png', iconv.encode('art\\level\\über.png', 'cp437'), 'art/10.png', 'art/2.png'];
    const batch = await run(
      form(['image', makeZip([...clutter, ...names.map((name) => ({ name, content }))]), 'Game Art.zip']),
    );
    expect(namesIn(batch)).toEqual(['art/2.png', 'art/10.png', 'art/café.png', 'art/level/über.png']);
    expect(Object.keys(await zipOf(batch, '?include=bin'))).toEqual([
      ...['art/2.bin', 'art/10.bin', 'art/café.bin', 'art/level/über.bin'],
      'manifest.json',
    ]);
    const japanese = makeZip([{ name: iconv.encode('表/写真.png', 'shift_jis'), content }]);
    expect(namesIn(await run(japanese, 'nameEncoding=shift_jis'))).toEqual(['表/写真.png']);
  });

  it('gives clashing and hostile names safe, distinct paths', async () => {
    const names = ['../../up.png', '/root.png', 'C:\\drive.png', 'a.png', 'A.jpg', 'a-2.png', 'a.gif'];
    const batch = await run(
      form(...names.map((name) => ['image', makeZip([{ name, content }]), 'z'] as [string, Buffer, string])),
    );
    const paths = ['up', 'root', 'drive', 'a', 'A-3', 'a-2', 'a-4'].map((stem) => `${stem}.bin`);
    expect(Object.keys(await zipOf(batch, '?include=bin'))).toEqual([...paths, 'manifest.json']);
  });

  it('fails an entry alone that is corrupt, encrypted or larger than it says', async () => {
    const bad = [{ checksum: 1 }, { flags: 1 }, { content: Buffer.alloc(5_000_000), declaredSize: 10 }];
    const batch = await run(makeZip([...bad, {}].map((fault, index) => ({ name: `${index}.png`, content, ...fault }))));
    expect(batch.jobs.map(({ error, status }) => error?.code ?? status)).toEqual([
      ...bad.map(() => 'damaged-archive'),
      'succeeded',
    ]);
  });

  it('lays overrides over the shared options, and refuses ones that are wrong or name no file', async () => {
    const zip = makeZip(['x/a.png', 'x/b.png', 'y/b.png'].map((name) => ({ name, content })));
    const send = (overrides: object) =>
      run(form(['image', zip, 'z'], ['quality', 'fast'], ['fit', 'fill'], ['overrides', JSON.stringify(overrides)]));
    const batch = await send({ 'a.png': { algorithm: 'ordered' }, 'y/b.png': { invert: 'on' } });
    expect(batch.jobs.map(({ options }) => [options.algorithm, options.quality, options.fit, options.invert])).toEqual([
      ['ordered', undefined, 'fill', false],
      ['viterbi', 'fast', 'fill', false],
      ['viterbi', 'fast', 'fill', true],
    ]);
    expect((await send({ 'c.png': {} })).detail).toContain('"c.png", which is not in the batch');
    expect((await send({ 'a.png': { fit: 'squash' } })).detail).toContain('overrides for "a.png": fit must be');
    for (const own of [{}, { fit: 'squash' }]) {
      const refusal = await send(Object.fromEntries(many(3000).map(({ name }) => [name, own])));
      expect(refusal.detail).toMatch(/ 299\d more/);
      expect(JSON.stringify(refusal).length).toBeLessThan(20_000);
    }
  });

  it('puts its pictures on disks, and says how many fit', async () => {
    const small = await hgrd.post('/batches?download=slideshow', makeZip(many(2)));
    expect(small.bytes).toHaveLength(143_360);
    const { files } = await run(makeZip(many(20)), 'quality=fast');
    expect((await hgrd.get(files.po)).json).toMatchObject({
      code: 'disk-full',
      detail: expect.stringMatching(/\b16\b/),
    });
    expect((await hgrd.get(files.po800)).bytes).toHaveLength(819_200);

    const zip = await zipOf({ files }, '?disks=po,slideshow&include=bin');
    const disks = ['1.po', '2.po', '1.dsk', '2.dsk'].map((ending) => `disks/picture-${ending}`);
    expect(Object.keys(zip).slice(20)).toEqual([...disks, 'manifest.json']);
    const listed = JSON.parse(`${zip['manifest.json']}`).pictures.map(({ disks }) => disks.po);
    expect(listed).toEqual([...Array(16).fill(disks[0]), ...Array(4).fill(disks[1])]);
    // Each screen's first 256 bytes are one sector, wherever a disk puts it.
    const copiesOn = (disk: string) =>
      zip[disk].toString('latin1').split(zip['0.bin'].toString('latin1', 0, 256)).length - 1;
    expect(copiesOn(disks[0])).toBe(4 * copiesOn(disks[1]));
    expect(copiesOn(disks[1])).toBeGreaterThanOrEqual(4);
    expect((await hgrd.get(`${files.po}?disks=po`)).json.detail).toContain('files/zip');
  });
});
