import sharp from 'sharp';
import type { Raster } from '../../src/basics/picture.js';
import { encodePreview } from '../../src/codecs/encode/png.js';

export interface Panel {
  readonly label: string;
  readonly raster: Raster;
}

const CAPTION_HEIGHT = 28;
const GAP = 8;

function caption(label: string, width: number): Buffer {
  const text = `<text x="4" y="20" font-family="sans-serif" font-size="17" fill="white">${label}</text>`;
  return Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${CAPTION_HEIGHT}">${text}</svg>`,
  );
}

/** Captioned panels of one size, two across, which a page shows without shrinking them much. */
export async function drawSheet(panels: readonly Panel[]): Promise<Buffer> {
  const { width, height } = panels[0].raster;
  const pitch = { x: width + GAP, y: 2 * height + CAPTION_HEIGHT };
  const layers = await Promise.all(
    panels.map(async ({ label, raster }, index) => {
      const [left, top] = [(index % 2) * pitch.x, (index >> 1) * pitch.y];
      const preview = Buffer.from(await encodePreview(raster, { scale: 1, scanlines: false }));
      return [
        { input: caption(label, width), left, top },
        { input: preview, left, top: top + CAPTION_HEIGHT },
      ];
    }),
  );
  const size = { width: 2 * pitch.x - GAP, height: Math.ceil(panels.length / 2) * pitch.y };
  return sharp({ create: { ...size, channels: 3, background: '#222222' } })
    .composite(layers.flat())
    .removeAlpha()
    .png({ compressionLevel: 9 })
    .toBuffer();
}
