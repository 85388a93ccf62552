// Answers the /hgr command over Discord's HTTP interactions. hgrd fetches the picture and posts the reply itself.
import { createPublicKey, verify } from 'node:crypto';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { HgrdClient, HgrdClientError } from 'hgrd/client';
import { DISCORD_API_URL, followUpWithFile, replyWithText } from './discord.mjs';

const { DISCORD_PUBLIC_KEY } = process.env;
const { HGRD_URL = 'http://localhost:8080', HGRD_API_KEY, HOST = '127.0.0.1', PORT = '3000' } = process.env;
if (!DISCORD_PUBLIC_KEY) throw new Error("Set DISCORD_PUBLIC_KEY to your application's public key.");

const [PING, COMMAND] = [1, 2];
const [PONG, DEFERRED_REPLY] = [1, 5];
const ANIMATED_FLAG = 1 << 5;
const CLIP = { frames: 'all', duration: 10, sound: false };
const CLIP_FPS = 12;
const POLL_MS = 500;
const MAX_BODY_BYTES = 1_000_000;
const MAX_AGE_SECONDS = 300;

const hgrd = new HgrdClient({ url: HGRD_URL, apiKey: HGRD_API_KEY });
const x = Buffer.from(DISCORD_PUBLIC_KEY, 'hex').toString('base64url');
const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });

function isFromDiscord({ 'x-signature-ed25519': signature = '', 'x-signature-timestamp': timestamp = '' }, body) {
  const isFresh = Math.abs(Date.now() / 1000 - Number(timestamp)) < MAX_AGE_SECONDS;
  return (
    isFresh && verify(null, Buffer.concat([Buffer.from(timestamp), body]), publicKey, Buffer.from(signature, 'hex'))
  );
}

/** A GIF keeps its own timing. A video has more frames than a chat needs. */
function motionOptions({ content_type: type = '', flags = 0 }) {
  if (type.startsWith('video/')) return { ...CLIP, fps: CLIP_FPS };
  return type === 'image/gif' || flags & ANIMATED_FLAG ? CLIP : {};
}

/** The address to convert and the options that suit it, or undefined unless there is just one. */
function sourceOf(attachment, link) {
  if (attachment) {
    return link ? undefined : { url: new URL(attachment.url), name: attachment.filename, ...motionOptions(attachment) };
  }
  // People put a link between bars to hide it, and between angle brackets to stop its preview.
  const [, bars, address] = /^(\|\|)?<?(https?:\/\/[^\s>|]+)>?(?:\|\|)?$/i.exec(link?.trim() ?? '') ?? [];
  if (!URL.canParse(address)) return undefined;
  const url = new URL(address);
  // What a link leads to is not known yet. A still picture makes an animation of one frame, which is posted as a still.
  return {
    url,
    ...CLIP,
    ...(!/\.gif$/i.test(url.pathname) && { fps: CLIP_FPS }),
    ...(bars && { name: 'SPOILER_picture' }),
  };
}

/** A disk that plays the clip on an Apple II. Most long clips fit none, and then the reply stands as it is. */
async function movieOf(submitted) {
  let job = await hgrd.wait(submitted);
  if (!(job.result?.animation?.frames > 1)) return undefined;
  const disk = await hgrd.file(job, 'movie').catch((error) => {
    if (error.code !== 'disk-full') console.error(error.message);
  });
  // A message sent before the reply is filled in would take the reply's place.
  while (disk && job.webhook.status === 'pending') {
    await sleep(POLL_MS);
    job = await hgrd.getJob(job.id);
  }
  return job.webhook.status === 'delivered' ? disk : undefined;
}

function reasonFor(error, isLink) {
  const isUsersToFix =
    error instanceof HgrdClientError &&
    [400, 413, 415, 422].includes(error.status) &&
    (isLink || error.code !== 'address-not-allowed');
  return isUsersToFix ? error.message : 'The converter is not working just now. Try again later.';
}

async function convert({ application_id, token, data }) {
  const webhookUrl = `${DISCORD_API_URL}/webhooks/${application_id}/${token}`;
  const replyUrl = `${webhookUrl}/messages/@original`;
  const { picture, link, ...options } = Object.fromEntries(
    (data.options ?? []).map(({ name, value }) => [name, value]),
  );
  const { url, ...suited } = sourceOf(data.resolved?.attachments?.[picture], link) ?? {};
  if (!url) return replyWithText(application_id, replyUrl, 'Give either a picture, or a link that starts with https.');
  let job;
  try {
    // hgrd edits the reply when the job ends: with the preview and the BIN, or with the reason that it failed.
    job = await hgrd.submit(url, { ...suited, ...options, webhookUrl: replyUrl, webhookFormat: 'discord' });
  } catch (error) {
    // A refused picture makes no job, so this reply is the bot's to write.
    console.error(error.message);
    return replyWithText(application_id, replyUrl, reasonFor(error, link !== undefined));
  }
  const disk = suited.frames && (await movieOf(job));
  if (disk) await followUpWithFile(application_id, webhookUrl, 'Boot this disk to play it on an Apple II.', disk);
}

async function answer(request, response) {
  if (!(Number(request.headers['content-length']) <= MAX_BODY_BYTES)) return response.writeHead(400).end();
  const body = await buffer(request);
  if (!isFromDiscord(request.headers, body)) return response.writeHead(401).end('Bad signature');
  const interaction = JSON.parse(body);
  const reply = (type) => response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify({ type }));
  if (interaction.type === PING) return reply(PONG);
  if (interaction.type !== COMMAND || interaction.data.name !== 'hgr') return response.writeHead(400).end();
  // Discord allows 3 seconds for an answer, so that comes before any work.
  reply(DEFERRED_REPLY);
  await convert(interaction);
}

const server = createServer((request, response) =>
  answer(request, response).catch((error) => {
    console.error(error.message);
    response.destroy();
  }),
);
server.listen(Number(PORT), HOST, () => console.log(`Listening on http://${HOST}:${server.address().port}`));
