// Receives hgrd's webhooks, checks their signatures, and saves each finished screen.
import { mkdir, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { Webhook, WebhookVerificationError } from 'standardwebhooks';

const { WEBHOOK_SECRET, OUT_DIR = 'screens', HOST = '127.0.0.1', PORT = '3001' } = process.env;
if (!WEBHOOK_SECRET) throw new Error('Set WEBHOOK_SECRET to what `hgrd webhook-secret` prints.');

const MAX_BODY_BYTES = 1_000_000;
const webhook = new Webhook(WEBHOOK_SECRET);

// An event can come twice. Naming the file after the job makes that harmless; otherwise, remember `webhook-id`.
async function handle({ type, data }) {
  if (type === 'job.succeeded') {
    const file = await fetch(data.result.files.bin);
    if (!file.ok) throw new Error(`The file's link answered ${file.status}.`);
    await writeFile(join(OUT_DIR, `${data.id}.bin`), Buffer.from(await file.arrayBuffer()));
  }
  console.log(
    JSON.stringify({ type, id: data.id, name: data.name, metadata: data.metadata, error: data.error?.detail }),
  );
}

const server = createServer(async (request, response) => {
  if (!(Number(request.headers['content-length']) <= MAX_BODY_BYTES)) return response.writeHead(400).end();
  try {
    // The signature covers the body exactly as it was sent, so nothing may parse it first.
    await handle(webhook.verify(await text(request), request.headers));
    response.writeHead(204).end();
  } catch (error) {
    console.error(error.message);
    // After an error, hgrd sends the event again later.
    response.writeHead(error instanceof WebhookVerificationError ? 401 : 500).end();
  }
});

await mkdir(OUT_DIR, { recursive: true });
server.listen(Number(PORT), HOST, () => console.log(`Listening on http://${HOST}:${server.address().port}`));
