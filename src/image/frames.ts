import { openPicture } from './decode/open.js';

/** Browsers show a frame of 10 ms or less for 100 ms, and animations are drawn to look right in them. */
const SHORTEST_HONOURED_MS = 11;
const DEFAULT_DELAY_MS = 100;

/** How long each frame or page is shown. No pixels are decoded, and damage is left for each frame's conversion. */
export async function inspectFrames(
  bytes: Uint8Array,
  { maxPixels }: { maxPixels: number },
): Promise<{ delaysMs: number[] }> {
  const { delaysMs } = await openPicture(bytes, { maxPixels, tolerant: true, warnings: new Set() });
  return { delaysMs: delaysMs.map((delay) => (delay < SHORTEST_HONOURED_MS ? DEFAULT_DELAY_MS : delay)) };
}
