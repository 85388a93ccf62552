// Usage: npm run gallery -- [FOLDER]
// Draws the pictures of the README and of docs/algorithms.md, by default into docs/images.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ditherWith, loadPicture, variantsOf } from '../bench/quality/variants.js';
import { type EffectiveOptions, targetOf } from '../src/contract/options/conversion.js';
import { settleOptions } from '../src/contract/options/settle.js';
import { drawRows } from '../src/core/display/displays.js';
import type { Picture } from '../src/core/picture.js';
import { linearToSrgb } from '../src/core/srgb.js';
import { GRAPHICS_SVG } from './gallery/graphics.js';
import { drawSheet, type Panel } from './gallery/sheet.js';

const SHOWN_ON_GRAPHICS = ['viterbi balanced', 'structure-aware', 'hybrid', 'nearest-neighbor', 'ordered'];

function original({ width, height, rgba }: Picture): Panel {
  const rgb = Uint8Array.from({ length: width * height * 3 }, (_, at) =>
    Math.round(255 * linearToSrgb(rgba[at + Math.floor(at / 3)])),
  );
  return { label: 'source', raster: { width, height, rgb } };
}

function converted(picture: Picture, label: string, options: EffectiveOptions): Panel {
  return { label, raster: drawRows(ditherWith(options, picture), targetOf(options)) };
}

/** One panel for each query string of options, captioned with it. */
function panelsFor(picture: Picture, ...queries: string[]): Panel[] {
  return queries.map((query) =>
    converted(picture, query.replaceAll('&', ' '), settleOptions(Object.fromEntries(new URLSearchParams(query)))),
  );
}

const photo = await loadPicture(readFileSync(new URL('../samples/astronaut.jpg', import.meta.url)));
const graphics = await loadPicture(Buffer.from(GRAPHICS_SVG));
const forPhotos = variantsOf('hgr').filter(({ options }) => options.algorithm !== 'pixel-art');
const forGraphics = forPhotos.filter(({ label }) => SHOWN_ON_GRAPHICS.includes(label));

const SHEETS: Record<string, Panel[]> = {
  'before-after': [original(photo), converted(photo, 'Apple II hi-res', settleOptions({}))],
  algorithms: forPhotos.map(({ label, options }) => converted(photo, label, options)),
  graphics: [original(graphics), ...forGraphics.map(({ label, options }) => converted(graphics, label, options))],
  displays: panelsFor(
    photo,
    'display=rgb',
    'display=mono',
    'display=green',
    'display=amber',
    'mode=dhgr',
    'mode=dhgr&display=mono',
  ),
};

const folder = process.argv[2] ?? fileURLToPath(new URL('../docs/images', import.meta.url));
mkdirSync(folder, { recursive: true });
for (const [name, panels] of Object.entries(SHEETS)) {
  const png = await drawSheet(panels);
  writeFileSync(join(folder, `${name}.png`), png);
  console.log(`${name}.png: ${Math.round(png.length / 1024)} KB`);
}
