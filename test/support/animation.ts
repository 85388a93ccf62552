import { randomBytes } from 'node:crypto';
import sharp from 'sharp';

/** A GIF of solid frames: black, white, black and so on. */
export async function blinkingGif(delay: number[]) {
  const frame = (index: number) =>
    sharp({ create: { width: 35, height: 24, channels: 3, background: index % 2 ? 'white' : 'black' } })
      .png()
      .toBuffer();
  const frames = await Promise.all(delay.map((_, index) => frame(index)));
  return sharp(frames, { join: { animated: true } })
    .gif({ delay })
    .toBuffer();
}

/** Every frame is new black and white noise, so that nothing packs. */
export function noisyGif(frames: number) {
  const raw = { width: 280, height: 192 * frames, channels: 1, pageHeight: 192 } as const;
  return sharp(randomBytes(raw.width * raw.height), { raw })
    .gif({ colours: 2, effort: 1, dither: 0 })
    .toBuffer();
}
