import { openPicture } from './decode/open.js';

/** How long each frame or page is shown. Damage is left for each frame's conversion. */
export async function inspectFrames(
  bytes: Uint8Array,
  { maxPixels }: { maxPixels: number },
): Promise<{ delaysMs: number[] }> {
  const { delaysMs } = await openPicture(bytes, { maxPixels, tolerant: true });
  return { delaysMs: [...delaysMs] };
}
