import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, it, onTestFinished } from 'vitest';
import { blinkingGif } from '../support/animation.js';
import { eventually, freezeConversions, onBothBackends, useDeployment } from '../support/deployment.js';
import { clientFor, eventsIn, form, tinyPicture } from '../support/http.js';
import { findProgram } from '../support/programs.js';
import { scratchFolder, startService } from '../support/service.js';
import { readZip } from '../support/zip.js';

const FFMPEG = findProgram('ffmpeg');
const blink = await blinkingGif([100, 300, 100]);
const long = await blinkingGif(Array(24).fill(50));

/** Whether each screen is lit in the middle of its top row. */
const lightsOf = (bin: Buffer) =>
  Array.from({ length: bin.length / 8192 }, (_, frame) => (bin[frame * 8192 + 20] & 0x7f) > 0);

onBothBackends('an animation', (backend) => {
  const hgrd = useDeployment(backend, { CONCURRENCY: '1' });
  const inputsLeft = async (ids: string[]) =>
    (await hgrd.leftovers()).filter((entry) => /input|queue/.test(entry) && ids.some((id) => entry.includes(id)));

  /** For what the store has no part in. */
  const itOnce = backend === 'embedded' ? it : () => {};

  /** Leaves it running in a process that hangs, for as long as the test needs. */
  async function startAndFreeze(body: RequestInit['body']) {
    const thaw = freezeConversions(hgrd.worker);
    onTestFinished(thaw);
    const { json: job } = await hgrd.post('/convert?frames=all', body);
    await eventually(async () => expect((await hgrd.get(job.url)).json.status).toBe('running'));
    return { ...job, thaw };
  }

  it('is one job, with its times and every file', async () => {
    const { json: job } = await hgrd.post('/convert?frames=all&wait=60', form(['image', blink, 'blink.gif']));
    const { animation, files } = job.result;
    expect(animation).toEqual({ frames: 3, durationMs: 500, delaysMs: [100, 300, 100] });
    expect(lightsOf((await hgrd.get(files.bin)).bytes)).toEqual([false, true, false]);
    expect(lightsOf((await hgrd.get(`${files.bin}?frame=1`)).bytes)).toEqual([true]);
    const centreOf = async (query: string) =>
      (
        await sharp((await hgrd.get(files.png + query)).bytes)
          .greyscale()
          .raw()
          .toBuffer()
      )[192 * 560 + 280];
    expect([await centreOf(''), await centreOf('?frame=1')]).toEqual([0, 255]);
    expect((await hgrd.get(`${files.png}?frame=3`)).json.detail).toContain('from 0 to 2');
    expect([files.dos, (await hgrd.get(`${job.url}/files/dos?frame=2`)).bytes.length]).toEqual([undefined, 8196]);
    for (const format of ['gif', 'webp']) {
      const { bytes, type } = await hgrd.get(files[format]);
      expect([type, await sharp(bytes).metadata()]).toMatchObject([
        `image/${format}`,
        { delay: [100, 300, 100], loop: 0, width: 560 },
      ]);
    }
    expect((await sharp((await hgrd.get(`${files.gif}?scale=2`)).bytes).metadata()).width).toBe(1120);
    expect(lightsOf((await readZip((await hgrd.get(files.zip)).bytes))['blink-0002.bin'])).toEqual([true]);
  });

  itOnce('is refused early where it cannot work, and tells a still what would', async () => {
    expect((await hgrd.post('/convert?frames=all&download=dos', blink)).json.code).toBe('invalid-option');
    expect((await hgrd.post('/convert?download=gif', blink)).json.detail).toContain('frames=all');
    expect(
      (await hgrd.post('/convert?frames=all&fps=120&download=bin', await blinkingGif([9000, 9000]))).json.detail,
    ).toMatch(/fps.*duration/);
    const { json: still } = await hgrd.post('/convert?wait=60', blink);
    expect([still.result.animation, still.result.files.gif]).toEqual([undefined, undefined]);
    expect((await hgrd.get(`${still.result.files.png}?frame=1`)).json.detail).toContain('frames=all');
  });

  (FFMPEG ? itOnce : it.skip)('may be a video, and may become one', async () => {
    const path = join(scratchFolder(), 'clip.mp4');
    const scene = "color=black:64x48:rate=10:duration=1,negate=enable='gte(t,0.5)'";
    execFileSync(String(FFMPEG), ['-v', 'error', '-f', 'lavfi', '-i', scene, '-pix_fmt', 'yuv420p', path]);
    const send = (query: string) =>
      hgrd.post(`/convert?fit=fill&${query}`, readFileSync(path), { 'content-type': 'video/mp4' });
    const { result } = (await send('frames=all&fps=5&start=0.2&duration=0.6&wait=60')).json;
    expect(result.animation.delaysMs).toEqual([200, 200, 200]);
    expect(lightsOf((await hgrd.get(result.files.bin)).bytes)).toEqual([false, false, true]);
    const mp4 = await hgrd.get(result.files.mp4, { range: 'bytes=4-7' });
    expect([mp4.type, String(mp4.bytes)]).toEqual(['video/mp4', 'ftyp']);
    expect(lightsOf((await send('start=0.7&download=bin')).bytes)).toEqual([true]);
  });

  it.skipIf(!FFMPEG)("keeps a video's sound with its frames", async () => {
    const [clip, made] = ['clip.mp4', 'made.mp4'].map((name) => join(scratchFolder(), name));
    const sources = ['color=black:64x48:rate=2:duration=1', 'sine=duration=1'].flatMap((each) => [
      '-f',
      'lavfi',
      '-i',
      each,
    ]);
    execFileSync(String(FFMPEG), ['-v', 'error', ...sources, '-pix_fmt', 'yuv420p', clip]);
    const { result } = (await hgrd.post('/convert?frames=all&quality=fast&wait=60', readFileSync(clip))).json;
    expect(lightsOf((await hgrd.get(result.files.bin)).bytes)).toEqual([false, false]);
    writeFileSync(made, (await hgrd.get(result.files.mp4)).bytes);
    const samples = execFileSync(String(FFMPEG), ['-v', 'error', '-i', made, '-f', 'u8', '-ar', '8000', '-']);
    expect([samples.length > 7000, Math.max(...samples) > 135]).toEqual([true, true]);
  });

  itOnce('is refused unread if its frames have too many pixels, alone or in a batch', async () => {
    // Its canvas is stated as 11000 × 11000.
    const vast = Buffer.from(await blinkingGif([5000, 5000]));
    for (const at of [6, 8]) vast.writeUInt16LE(11_000, at);
    expect(await hgrd.post('/convert?frames=all&fps=20', vast)).toMatchObject({
      status: 422,
      json: { code: 'too-many-pixels' },
    });
    const { json: batch } = await hgrd.post('/batches?frames=all&fps=20&wait=60', vast);
    expect(batch.jobs.map(({ error }) => error.code)).toEqual(['too-many-pixels']);
  });

  it('holds up no single picture, and can be cancelled while it runs or waits', async () => {
    const running = await startAndFreeze(form(['image', long, 'a'], ['overlay', blink, 'b']));
    const { json: waiting } = await hgrd.post('/convert?frames=all', long);
    expect(String((await hgrd.get('/metrics')).bytes)).toContain('hgrd_queue_depth{queue="animations"} 1');
    expect((await hgrd.post('/convert?wait=60', await tinyPicture())).json.status).toBe('succeeded');
    expect([(await hgrd.get(running.url)).json.status, (await hgrd.get(waiting.url)).json.status]).toEqual([
      'running',
      'queued',
    ]);
    for (const { url } of [waiting, running]) expect((await hgrd.remove(url)).json.status).toBe('cancelled');
    expect((await hgrd.post('/convert?frames=all&wait=60', blink)).json.status).toBe('succeeded');
    expect(await inputsLeft([running.id, waiting.id])).toEqual([]);
  });

  it('outlives its worker, and reports its progress', async () => {
    const { id, thaw } = await startAndFreeze(long);
    const killed = hgrd.worker.stop('SIGKILL');
    thaw();
    await killed;
    const next = await startService(hgrd.worker.environment, hgrd.redis ? 'worker' : 'serve');
    const api = hgrd.redis ? hgrd : clientFor(next.url);
    const events = eventsIn((await api.get(`/jobs/${id}/events`)).bytes);
    expect(events.some(({ progress }) => progress > 0 && progress < 1)).toBe(true);
    expect(events.at(-1).result.animation.frames).toBe(24);
    expect(lightsOf((await api.get(`/jobs/${id}/files/bin`)).bytes)).toEqual(
      Array.from({ length: 24 }, (_, frame) => frame % 2 === 1),
    );
    await next.stop();
  });
});
