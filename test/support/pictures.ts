import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { loadMagick } from '../../src/codecs/decode/magick-library.js';
import { aseprite, cel, layer } from '../codecs/aseprite-writer.js';
import { apng, bmp, type Drawing, ico, pcx, ppm, psd, rowsOf, tga } from './picture-writers.js';

/** Top left, top right, bottom left, bottom right. */
export const QUARTER_COLOURS = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];

export function quarters(width = 64, height = 48, colours = QUARTER_COLOURS): Drawing {
  return { width, height, colourAt: (x, y) => colours[Number(x >= width / 2) + 2 * Number(y >= height / 2)] };
}

export function flat(colour: number[], width = 64, height = 48): Drawing {
  return { width, height, colourAt: () => colour };
}

export function sharpOf(drawing: Drawing, channels: 3 | 4 = 3) {
  const pixels = Buffer.concat(rowsOf(drawing, [0, 1, 2, 3].slice(0, channels)));
  return sharp(pixels, { raw: { width: drawing.width, height: drawing.height, channels } });
}

export function png(drawing: Drawing, channels: 3 | 4 = 4) {
  return sharpOf(drawing, channels).png().toBuffer();
}

export async function animated(frames: Drawing[]) {
  return sharp(await Promise.all(frames.map((frame) => png(frame))), { join: { animated: true } });
}

/** Rewrites a file with ImageMagick, for what sharp cannot write. */
export async function throughMagick(
  file: Uint8Array,
  format: 'JXL' | 'AVIF' | 'JPEG' | 'TIFF',
  quality = format === 'JXL' ? 100 : 95,
) {
  const { ImageMagick } = await loadMagick();
  return ImageMagick.readCollection(file, (images) => {
    images.coalesce();
    for (const image of images) image.quality = quality;
    return images.write(format, (bytes) => Buffer.from(bytes));
  });
}

export const QUARTERS_SVG = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 48">${QUARTER_COLOURS.map(
  (colour, index) =>
    `<rect x="${32 * (index & 1)}" y="${24 * (index >> 1)}" width="32" height="24" fill="rgb(${colour})"/>`,
).join('')}</svg>`;

/** `quarters()`, written by `heif-enc -q 60`: no package here can write HEIC. */
export const QUARTERS_HEIC = [
  'AAAAHGZ0eXBoZWljAAAAAG1pZjFoZWljbWlhZgAAAa1tZXRhAAAAAAAAACFoZGxyAAAAAAAAAABwaWN0AAAAAAAAAAAAAAAAAAAAAA5waXRtAAAA',
  'AAACAAAAEGlkYXQAAAAAAEAAMAAAADhpbG9jAQAAAERAAAIAAQAAAAAAAAHRAAEAAAAAAAAA1QACAAEAAAAAAAAAAQAAAAAAAAAIAAAAOGlpbmYA',
  'AAAAAAIAAAAVaW5mZQIAAAEAAQAAaHZjMQAAAAAVaW5mZQIAAAAAAgAAZ3JpZAAAAADYaXBycAAAALZpcGNvAAAAdmh2Y0MBA3AAAAAAAAAAAAAe',
  '8AD8/fj4AAAPAyAAAQAYQAEMAf//A3AAAAMAkAAAAwAAAwAeugJAIQABACpCAQEDcAAAAwCQAAADAAADAB6gIIEFlurkprm4EBAwIAAAAwAgAAAD',
  'ACEiAAEABkQBwXPAiQAAABRpc3BlAAAAAAAAAEAAAABAAAAAFGlzcGUAAAAAAAAAQAAAADAAAAAQcGl4aQAAAAADCAgIAAAAGmlwbWEAAAAAAAAA',
  'AgABAoECAAICA4QAAAAaaXJlZgAAAAAAAAAOZGltZwACAAEAAQAAAN1tZGF0AAAA0SgBrwngIzUt/+7Z//79byHsJ6R07u/Uo/9iY7vgNv/6r219',
  '+jvTf/aqO/jib/pmCaqBJTdf/yWsvMjFbj0AM6LrrvQJ6DIaz9O7f00pG7VEniHhpAgsdIWPqWkd4U2QMoaHl4yIHBUNGyZkvGGthsSdJG1JnP9z',
  'PycUoYm0AzAuZvKOpauyig1ROXM0SVYzRKZEDr2nz1p2e+aUavV9arfEhuuKFsmI4zSrEIyL4HxXFXTY/P6gFn8/DP92a9a8SXX1r23xww4FnytG',
  'jT+4bJu4',
].join('');

let fixtures: Promise<Record<string, Uint8Array>> | undefined;

/** `quarters()` in every format, by file name. Animations start with it, and have a grey second frame. */
export function makeFixtures() {
  fixtures ??= writeFixtures();
  return fixtures;
}

async function writeFixtures(): Promise<Record<string, Uint8Array>> {
  const picture = quarters();
  const frames = [picture, flat([128, 128, 128])];
  const image = () => sharpOf(picture);
  return {
    'baseline.jpg': await image().jpeg({ quality: 95 }).toBuffer(),
    'progressive.jpg': await image().jpeg({ quality: 95, progressive: true }).toBuffer(),
    'plain.png': await png(picture, 3),
    'interlaced.png': await image().png({ progressive: true }).toBuffer(),
    'palette.png': await image().png({ palette: true }).toBuffer(),
    'sixteen-bit.png': await image().toColourspace('rgb16').png().toBuffer(),
    'animated.png': apng(frames),
    'still.gif': await image().gif().toBuffer(),
    'animated.gif': await (await animated(frames)).gif({ delay: [50, 50] }).toBuffer(),
    'lossy.webp': await image().webp({ quality: 95 }).toBuffer(),
    'animated.webp': await (await animated(frames)).webp({ lossless: true, delay: [50, 50] }).toBuffer(),
    'photo.avif': await image().avif({ quality: 90, effort: 0 }).toBuffer(),
    'phone.heic': Buffer.from(QUARTERS_HEIC, 'base64'),
    'lzw.tif': await image().tiff({ compression: 'lzw' }).toBuffer(),
    'drawing.svg': Buffer.from(QUARTERS_SVG),
    'drawing.svgz': gzipSync(QUARTERS_SVG),
    'paint.bmp': bmp(picture),
    'bitmap.ico': ico(flat([0, 0, 0], 16, 16), picture),
    'png.ico': ico(flat([0, 0, 0], 16, 16), await png(picture)),
    'bottom-up.tga': tga(picture),
    'top-down.tga': tga(picture, { topDown: true }),
    'planes.pcx': pcx(picture),
    'binary.ppm': ppm(picture),
    'sprite.aseprite': aseprite(picture, [[layer(), cel(0, picture)]]),
    'flat.psd': psd(picture),
    'photo.jxl': await throughMagick(await png(picture, 3), 'JXL'),
  };
}
