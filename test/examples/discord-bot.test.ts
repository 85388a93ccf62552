import { execFile } from 'node:child_process';
import { generateKeyPairSync, sign } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import { bootMovie } from '../apple2-files/movie/machine.js';
import { blinkingGif, noisyGif } from '../support/animation.js';
import { findProgram } from '../support/programs.js';
import { formOf, startReceiver } from '../support/receiver.js';
import { scratchFolder, startService } from '../support/service.js';
import { startExample } from './start.js';

const PHOTO = readFileSync('samples/astronaut.jpg');
const ffmpeg = findProgram('ffmpeg');
const TYPES = { 'blink.gif': 'image/gif', 'noise.gif': 'image/gif', 'clip.mp4': 'video/mp4' };
const USER_AGENT = /^DiscordBot \(https?:\S+, [\d.]+\)$/;
const ATTACHMENTS = {
  'photo.jpg': PHOTO,
  'blink.gif': await blinkingGif([100, 200, 300]),
  'noise.gif': await noisyGif(24),
  'notes.txt': 'Only words.',
  'cut.jpg': PHOTO.subarray(0, 9000),
};
const keys = generateKeyPairSync('ed25519');

let discord;
let bot;
let attachmentsReady = Promise.resolve();

beforeAll(async () => {
  discord = await startReceiver(async ({ url }, response) => {
    const name = /^\/attachments\/(.*)\?ex=1&hm=2$/.exec(url)?.[1];
    if (name) await attachmentsReady;
    // This reply's token is not known at first.
    if (url.includes('token-notes') && discord.requests.filter((each) => each.url === url).length === 1)
      response.statusCode = 404;
    if (url === '/view/blink')
      response.end(`<html><meta property="og:image" content="/attachments/blink.gif?ex=1&amp;hm=2">`);
    else response.end(name ? ATTACHMENTS[name] : '{}');
  });
  const service = await startService({ API_KEYS: 'k', OUTBOUND_ALLOW: '127.0.0.1' });
  bot = await startExample('discord-bot/bot.mjs', {
    DISCORD_PUBLIC_KEY: Buffer.from(keys.publicKey.export({ format: 'jwk' }).x, 'base64url').toString('hex'),
    DISCORD_API_URL: discord.url,
    HGRD_URL: service.url,
    HGRD_API_KEY: 'k',
  });
});
afterAll(() => discord.stop());

function send(interaction, { key = keys.privateKey, ageSeconds = 0 } = {}) {
  const body = JSON.stringify(interaction);
  const timestamp = String(Math.floor(Date.now() / 1000) - ageSeconds);
  const signature = sign(null, Buffer.from(timestamp + body), key).toString('hex');
  const headers = { 'x-signature-ed25519': signature, 'x-signature-timestamp': timestamp };
  return fetch(bot.url, { method: 'POST', headers, body });
}

function command(filename, ...options) {
  const attachments = {
    7: { filename, content_type: TYPES[filename], url: `${discord.url}/attachments/${filename}?ex=1&hm=2` },
  };
  const data = { name: 'hgr', options: [{ name: 'picture', value: '7' }, ...options], resolved: { attachments } };
  return send({ type: 2, application_id: '42', token: `token-${filename}`, data });
}

function commandWithLink(token, ...links) {
  const options = links.map((value) => ({ name: 'link', value }));
  return send({ type: 2, application_id: '42', token: `token-${token}`, data: { name: 'hgr', options } });
}

function replyTo(filename) {
  const path = `/webhooks/42/token-${filename}/messages/@original`;
  return vi.waitUntil(() => discord.requests.find(({ method, url }) => method === 'PATCH' && url === path), 30_000);
}

describe('the Discord bot', () => {
  it('registers a command whose every choice hgrd accepts', async () => {
    const env = { DISCORD_API_URL: discord.url, DISCORD_APPLICATION_ID: '42', DISCORD_BOT_TOKEN: 'secret' };
    await promisify(execFile)(process.execPath, ['examples/discord-bot/register.mjs'], { env });
    const request = discord.requests.at(-1);
    expect(request).toMatchObject({ url: '/applications/42/commands', headers: { authorization: 'Bot secret' } });
    expect(request.headers['user-agent']).toMatch(USER_AGENT);
    const [picture, link, caption, ...options] = JSON.parse(request.body).options;
    expect(caption).toMatchObject({ name: 'caption', type: 3 });
    expect(options.map(({ name }) => name)).toEqual(expect.arrayContaining(['style', 'mode']));
    expect(picture).toMatchObject({ name: 'picture', type: 11 });
    expect(link).toMatchObject({ name: 'link', type: 3 });
    for (const { name, choices } of options) {
      for (const { value } of choices) expect(resolveOptions({ caption: 'Hi', [name]: value })[name]).toBe(value);
    }
  });

  it('answers a ping only if it is freshly signed by Discord', async () => {
    expect(await (await send({ type: 1 })).json()).toEqual({ type: 1 });
    expect((await send({ type: 1 }, { key: generateKeyPairSync('ed25519').privateKey })).status).toBe(401);
    expect((await send({ type: 1 }, { ageSeconds: 3600 })).status).toBe(401);
    expect((await fetch(bot.url, { method: 'POST', body: '{"type":1}' })).status).toBe(401);
  });

  it('defers before the picture has even arrived, then replies with the preview and the BIN', async () => {
    let release;
    attachmentsReady = new Promise((resolve) => {
      release = resolve;
    });
    expect(await (await command('photo.jpg', { name: 'mode', value: 'dhgr' })).json()).toEqual({ type: 5 });
    release();
    const form = await formOf(await replyTo('photo.jpg'));
    const files = [form.get('files[0]'), form.get('files[1]')];
    expect(files.find(({ type }) => type === 'image/png').name).toBe('photo.png');
    expect(files.find(({ type }) => type !== 'image/png').size).toBe(16_384);
  });

  it('answers a GIF with an animation that has its timing and the caption', async () => {
    await command('blink.gif', { name: 'caption', value: 'Hello' }, { name: 'style', value: 'graphic' });
    const form = await formOf(await replyTo('blink.gif'));
    expect(JSON.parse(form.get('payload_json')).embeds).toEqual([{ image: { url: 'attachment://blink.gif' } }]);
    const gif = await form.get('files[0]').arrayBuffer();
    expect(await sharp(gif).metadata()).toMatchObject({ format: 'gif', delay: [100, 200, 300], loop: 0 });
    const screens = new Uint8Array(await form.get('files[1]').arrayBuffer());
    expect(screens).toHaveLength(3 * 8192);
    expect(
      screens.subarray(0, 8192).some((byte) => byte & 0x7f),
      'the caption, on a black frame',
    ).toBe(true);
  });

  it.skipIf(!ffmpeg)('answers a clip with an animation at 12 frames a second', async () => {
    const path = `${scratchFolder()}/clip.mp4`;
    await promisify(execFile)(ffmpeg, ['-f', 'lavfi', '-i', 'testsrc=size=64x48:rate=30:duration=0.5', path]);
    ATTACHMENTS['clip.mp4'] = readFileSync(path);
    await command('clip.mp4', { name: 'mode', value: 'lores' });
    const gif = (await formOf(await replyTo('clip.mp4'))).get('files[0]');
    expect(await sharp(await gif.arrayBuffer()).metadata()).toMatchObject({ format: 'gif', pages: 6 });
  });

  it('answers a link to a still picture with a still, hidden if the link was', async () => {
    await commandWithLink('still', `||${discord.url}/attachments/photo.jpg?ex=1&hm=2||`);
    const form = await formOf(await replyTo('still'));
    expect([form.get('files[0]').name, JSON.parse(form.get('payload_json')).embeds]).toEqual([
      'SPOILER_picture.png',
      [],
    ]);
  });

  it('asks for a picture when it has none, or no proper link', async () => {
    await Promise.all([commandWithLink('none'), commandWithLink('words', 'a cat')]);
    for (const token of ['none', 'words']) expect(JSON.parse((await replyTo(token)).body).content).toMatch(/either/);
  });

  it("answers a GIF's page with the animation, and then with a disk that plays it, which too long a clip lacks", async () => {
    const followUps = () =>
      discord.requests.filter(({ method, url }) => method === 'POST' && /token-(noise|page)/.test(url));
    await command('noise.gif');
    expect((await formOf(await replyTo('noise.gif'))).get('files[0]').type).toBe('image/gif');
    await commandWithLink('page', `${discord.url}/view/blink`);
    const followUp = await vi.waitUntil(() => followUps()[0], 30_000);
    const reply = await replyTo('page');
    expect((await formOf(reply)).get('files[0]').type).toBe('image/gif');
    expect(discord.requests.indexOf(reply)).toBeLessThan(discord.requests.indexOf(followUp));
    expect(followUps().map(({ url }) => url)).toEqual(['/webhooks/42/token-page']);
    const disk = (await formOf(followUp)).get('files[0]');
    expect(disk).toMatchObject({ name: expect.stringMatching(/\.dsk$/), size: 143_360 });
    const shown = bootMovie(new Uint8Array(await disk.arrayBuffer()), '48K II Plus').watch(3);
    expect(shown.map(({ bytes }) => bytes[20] & 0x7f)).toEqual([0, 0x7f, 0]);
  });

  it('reports a file that hgrd refuses, even if Discord does not know the reply at first', async () => {
    await command('notes.txt');
    expect(JSON.parse((await replyTo('notes.txt')).body)).toEqual({
      content: expect.stringMatching(/text/),
      allowed_mentions: { parse: [] },
    });
    const tries = () => discord.requests.filter(({ url }) => url.includes('token-notes'));
    await vi.waitUntil(() => tries().length === 2, 30_000);
    expect(tries()[1].headers['user-agent']).toMatch(USER_AGENT);
    expect(bot.log()).not.toContain('token-');
  });

  it('reports a job that fails', async () => {
    await command('cut.jpg');
    expect(String((await replyTo('cut.jpg')).body)).toMatch(/truncated|damaged/);
  });
});
