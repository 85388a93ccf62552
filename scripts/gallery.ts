// Usage: npm run gallery -- [FOLDER]
// Draws the pictures of the README and of the manual, by default into docs/images.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { loadPicture } from '../bench/quality/pictures.js';
import { dithererFor, otherAlgorithms } from '../bench/quality/variants.js';
import { type DisplayName, drawRows } from '../src/apple2/display/displays.js';
import type { Picture } from '../src/basics/picture.js';
import { linearToSrgb } from '../src/basics/srgb.js';
import { convert } from '../src/main/library.js';
import * as hard from '../test/support/hard-pictures.js';
import { GRAPHICS_SVG } from './gallery/graphics.js';
import { drawSheet, type Panel } from './gallery/sheet.js';
import { orbitGif } from './orbit.mjs';

function original({ width, height, rgba }: Picture): Panel {
  const rgb = Uint8Array.from({ length: width * height * 3 }, (_, at) =>
    Math.round(255 * linearToSrgb(rgba[at + Math.floor(at / 3)])),
  );
  return { label: 'source', raster: { width, height, rgb } };
}

/** Captioned with its query string of options. */
function converted(picture: Picture, query: string, seenOn?: DisplayName): Panel {
  const { rows, ...target } = dithererFor(query)(picture);
  const label = `${query.replaceAll('&', ' ') || 'the default'}${seenOn ? `, seen on ${seenOn}` : ''}`;
  return { label, raster: drawRows(rows, { ...target, display: seenOn ?? target.display }) };
}

const photo = await loadPicture(readFileSync(new URL('../samples/astronaut.jpg', import.meta.url)));
const graphics = await loadPicture(Buffer.from(GRAPHICS_SVG));
const ofPhoto = (query: string): Panel => converted(photo, query);

/** These go through the whole pipeline, since tone and background are chosen before the dither. */
async function besideItsSource(label: string, file: Promise<Buffer>): Promise<Panel[]> {
  const { png } = await convert(await file);
  const source = await sharp(await file)
    .flatten({ background: '#909090' })
    .toBuffer();
  return [
    { ...original(await loadPicture(source)), label },
    { label: 'the default', raster: await hard.rasterOf(png) },
  ];
}

const SHEETS: Record<string, Panel[]> = {
  'before-after': [original(photo), { ...ofPhoto(''), label: 'Apple II hi-res' }],
  styles: [
    ...['style=photo', 'style=faithful', 'detail=0.3', 'quality=best'].map(ofPhoto),
    ...['style=graphic', 'style=faithful'].map((query) => converted(graphics, query)),
  ],
  'hard-pictures': [
    ...(await besideItsSource('a dim photo', hard.dimPhoto())),
    ...(await besideItsSource('vivid colours', hard.ramps())),
    ...(await besideItsSource('small marks', hard.marks())),
    ...(await besideItsSource('thin lines', hard.lines())),
    ...(await besideItsSource('a logo on transparency, shown here on grey', hard.logo())),
  ],
  algorithms: ['algorithm=viterbi', ...otherAlgorithms('hgr').filter((query) => !query.endsWith('pixel-art'))].map(
    ofPhoto,
  ),
  displays: (['applewin', 'mame'] as const)
    .flatMap((display) => [converted(photo, '', display), ofPhoto(`display=${display}`)])
    .concat(['display=rgb', 'display=green'].map(ofPhoto)),
  modes: ['mode=dhgr', 'mode=dhgr&display=mono', 'mode=lores', 'mode=dlores'].map(ofPhoto),
};

const folder = process.argv[2] ?? fileURLToPath(new URL('../docs/images', import.meta.url));
mkdirSync(folder, { recursive: true });
const clip = await convert(await orbitGif(), { frames: 'all' });
writeFileSync(join(folder, 'movie.gif'), await clip.file('gif'));
for (const [name, panels] of Object.entries(SHEETS)) {
  const png = await drawSheet(panels);
  writeFileSync(join(folder, `${name}.png`), png);
  console.log(`${name}.png: ${Math.round(png.length / 1024)} KB`);
}
