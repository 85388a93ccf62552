// One picture of each kind that is hard to convert, and what is measured on it. The tests, the benchmark and the gallery share them.
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import type { Raster, Rgb } from '../../src/basics/picture.js';
import { LINEAR_OF_BYTE } from '../../src/basics/srgb.js';

/** In dots and rows. */
export interface Patch {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const SAMPLE = readFileSync(new URL('../../samples/astronaut.jpg', import.meta.url));
const range = (count: number) => Array.from({ length: count }, (_, index) => index);

export function drawing(shapes: string, paper = 'white') {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="560" height="384"><rect width="560" height="384" fill="${paper}"/>${shapes}</svg>`;
  return sharp(Buffer.from(svg)).png().toBuffer();
}

export function dimPhoto(gain = 0.3) {
  return sharp(SAMPLE).resize(560, 384, { position: 'top' }).linear(gain).png().toBuffer();
}

export const RAMP_COLOURS = ['#ffe620', '#ff2020', '#a030ff'];
export function ramps() {
  const bands = RAMP_COLOURS.map(
    (colour, index) =>
      `<linearGradient id="g${index}"><stop stop-color="#181010"/><stop offset="1" stop-color="${colour}"/></linearGradient>
      <rect y="${128 * index}" width="560" height="128" fill="url(#g${index})"/>`,
  );
  return drawing(bands.join(''));
}

/** The pitch is odd, so the marks fall on every phase of the carrier and every place in a byte. */
export const MARKS = ['#d81818', '#1868d8', '#18a038'].flatMap((colour, row) =>
  range(14).map((column) => ({ colour, x: 24 + 39 * column, y: 96 * (row + 1) })),
);
export function marks(paper = 'white') {
  return drawing(
    MARKS.map(({ colour, x, y }) => `<path d="M${x - 6} ${y}l6-9 6 9-6 9z" fill="${colour}"/>`).join(''),
    paper,
  );
}

/** Each is 100 rows of the picture tall. The upright ones also fall on every phase and place. */
export const LINES = [
  ...range(28).map((index) => ({ x: 20 + 19 * index, y: 20, run: 0 })),
  ...[10, 25, 50, 100, 170].map((run, index) => ({ x: [20, 60, 120, 210, 350][index], y: 150, run })),
  { x: 20, y: 270, run: 520 },
];
export function lines(ink = '#707070', paper = 'white') {
  return drawing(
    LINES.map(({ x, y, run }) => `<path d="M${x + 0.5} ${y}l${run} 100" stroke="${ink}"/>`).join(''),
    paper,
  );
}

export function logo(wordColours = ['black']) {
  const bars = wordColours.flatMap((colour, row) =>
    range(6).map(
      (index) =>
        `<path d="M${190 + 32 * index} ${290 + 44 * row}v30h20v-30" fill="none" stroke="${colour}" stroke-width="6"/>`,
    ),
  );
  return drawing(`<circle cx="280" cy="140" r="120" fill="#1e88e5"/>${bars.join('')}`, 'none');
}

/** Rows of a preview or of a picture are doubled, and this takes every other. */
export async function rasterOf(png: Uint8Array): Promise<Raster> {
  const rgb = await sharp(png).removeAlpha().resize(560, 192, { fit: 'fill', kernel: 'nearest' }).raw().toBuffer();
  return { width: 560, height: 192, rgb };
}

/** CIELAB's lightness, chroma and hue in degrees. */
export function lchOf([red, green, blue]: Rgb | number[]) {
  const [x, y, z] = [
    0.4339 * red + 0.3762 * green + 0.1899 * blue,
    0.2126 * red + 0.7152 * green + 0.0722 * blue,
    0.0177 * red + 0.1095 * green + 0.8728 * blue,
  ].map((share) => (share > 0.008856 ? Math.cbrt(share) : 7.787 * share + 16 / 116));
  const [a, b] = [500 * (x - y), 200 * (y - z)];
  return { lightness: 116 * y - 16, chroma: Math.hypot(a, b), hue: ((Math.atan2(b, a) * 180) / Math.PI + 360) % 360 };
}

/** Of the mean light of all these patches. */
export function colourOf({ width, rgb }: Raster, ...patches: Patch[]) {
  const sum = [0, 0, 0];
  let count = 0;
  for (const { left, top, right, bottom } of patches) {
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++, count++) {
        for (const channel of range(3)) sum[channel] += LINEAR_OF_BYTE[rgb[3 * (y * width + x) + channel]];
      }
    }
  }
  return lchOf(sum.map((light) => light / count));
}

/** The share of the marks that have a chroma above 30, within 45° of their own hue. */
export function shareOfMarksKept(screen: Raster) {
  const kept = MARKS.filter(({ colour, x, y }) => {
    const wanted = lchOf([1, 3, 5].map((at) => LINEAR_OF_BYTE[Number.parseInt(colour.slice(at, at + 2), 16)]));
    const { chroma, hue } = colourOf(screen, { left: x - 4, right: x + 4, top: y / 2 - 2, bottom: y / 2 + 2 });
    return chroma > 30 && Math.abs(((hue - wanted.hue + 540) % 360) - 180) < 45;
  });
  return kept.length / MARKS.length;
}

/** The chroma of the most coloured line, and how many rows of all the lines show no ink. */
export function faultsOfLines(screen: Raster, paperLightness: number) {
  const faults = LINES.map(({ x, y, run }) => {
    const rows = range(46).map((row) => {
      const [middle, reach] = [Math.round(x + (run * (row + 2.5)) / 50), 8 + Math.round(run / 100)];
      return { left: middle - reach, right: middle + reach, top: y / 2 + row + 2, bottom: y / 2 + row + 3 };
    });
    const breaks = rows.filter((row) => Math.abs(colourOf(screen, row).lightness - paperLightness) < 3).length;
    return { chroma: colourOf(screen, ...rows).chroma, breaks };
  });
  return {
    chroma: Math.max(...faults.map(({ chroma }) => chroma)),
    breaks: faults.reduce((sum, { breaks }) => sum + breaks, 0),
  };
}

/** The colours of the yellow ramp's seven parts, from dark to light. */
export function yellowSteps(screen: Raster) {
  return range(7).map((step) => colourOf(screen, { left: 80 * step + 40, right: 80 * step + 76, top: 8, bottom: 56 }));
}
