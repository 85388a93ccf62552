import { startReceiver } from '../../support/receiver.js';

/** A stand-in for one Discord webhook's bucket, with the headers and the 429 that Discord gives. */
export async function startLimitedDiscord(limit: number, windowMs: number) {
  const counts = { accepted: 0, refused: 0 };
  let [resetAt, remaining] = [0, 0];
  const receiver = await startReceiver(({ at }, response) => {
    if (at >= resetAt) [resetAt, remaining] = [at + windowMs, limit];
    const seconds = (resetAt - at) / 1000;
    const isRefused = remaining === 0;
    if (!isRefused) remaining--;
    counts[isRefused ? 'refused' : 'accepted']++;
    response.writeHead(isRefused ? 429 : 200, {
      'x-ratelimit-limit': limit,
      'x-ratelimit-remaining': remaining,
      'x-ratelimit-reset-after': seconds,
      ...(isRefused && { 'retry-after': Math.ceil(seconds) }),
    });
    response.end(JSON.stringify(isRefused ? { message: 'You are being rate limited.', retry_after: seconds } : {}));
  });
  return { ...receiver, counts };
}
