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
