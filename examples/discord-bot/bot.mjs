// Answers the /hgr command over Discord's HTTP interactions. hgrd fetches the picture and posts the reply itself.
import { createPublicKey, verify } from 'node:crypto';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { HgrdClient, HgrdClientError } from 'hgrd/client';
import { DISCORD_API_URL, replyWithText } from './discord.mjs';

const { DISCORD_PUBLIC_KEY } = process.env;
const { HGRD_URL = 'http://localhost:8080', HGRD_API_KEY, HOST = '127.0.0.1', PORT = '3000' } = process.env;
if (!DISCORD_PUBLIC_KEY) throw new Error("Set DISCORD_PUBLIC_KEY to your application's public key.");

const [PING, COMMAND] = [1, 2];
const [PONG, DEFERRED_REPLY] = [1, 5];
const ANIMATED_FLAG = 1 << 5;
const CLIP_SECONDS = 10;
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
  if (type.startsWith('video/')) return { frames: 'all', duration: CLIP_SECONDS, fps: 12 };
  return type === 'image/gif' || flags & ANIMATED_FLAG ? { frames: 'all', duration: CLIP_SECONDS } : {};
}

async function convert({ application_id, token, data }) {
  const replyUrl = `${DISCORD_API_URL}/webhooks/${application_id}/${token}/messages/@original`;
  try {
    const { picture, ...options } = Object.fromEntries(data.options.map(({ name, value }) => [name, value]));
    const attachment = data.resolved.attachments[picture];
    // hgrd edits the reply when the job ends: with the preview and the BIN, or with the reason that it failed.
    await hgrd.submit(new URL(attachment.url), {
      ...motionOptions(attachment),
      ...options,
      name: attachment.filename,
      webhookUrl: replyUrl,
      webhookFormat: 'discord',
    });
  } catch (error) {
    // A refused picture makes no job, so this reply is the bot's to write.
    console.error(error.message);
    const isUsersToFix =
      error instanceof HgrdClientError &&
      [400, 413, 415, 422].includes(error.status) &&
      error.code !== 'address-not-allowed';
    const reason = isUsersToFix ? error.message : 'The converter is not working just now. Try again later.';
    await replyWithText(application_id, replyUrl, reason);
  }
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
