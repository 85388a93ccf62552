import type { Target } from '../../apple2/display/displays.js';
import { ROWS } from '../../apple2/screen/memory.js';
import type { Warning } from '../../basics/warning.js';
import type { Algorithm, Dithered, DitherTask } from '../algorithm.js';
import { cellColours, readColours } from '../pixel-art/colours.js';
import { encodeBlocks, encodeDots } from '../pixel-art/dots.js';
import { encodeInks, INKS } from '../pixel-art/inks.js';
import { screenshotReader } from '../pixel-art/screenshot.js';
import { litBy } from '../pixel-art/swatches.js';

const ALL_COLOURS = Array.from({ length: 16 }, (_, number) => number);
const PACKED_WHITE = 0xffffff;
const MAX_PLACES_NAMED = 12;
/** Art with more stray pixels than this, out of those that are not black, is probably not Apple II art. */
const MAX_STRAY_SHARE = 0.1;

function clashWarning(places: readonly string[]): Warning {
  const count = places.length === 1 ? '1 byte needs' : `${places.length} bytes need`;
  const more = places.length > MAX_PLACES_NAMED ? `; and ${places.length - MAX_PLACES_NAMED} more` : '';
  const where = `${places.slice(0, MAX_PLACES_NAMED).join('; ')}${more}`;
  return {
    code: 'palette-clash',
    message: `${count} both palettes, and got the one with more pixels: ${where}. Rows and byte columns count from 0. Keep green and violet out of the 7 pixels of a byte that has orange or blue.`,
  };
}

function strayWarning(strays: number, { display }: Target): Warning {
  return {
    code: 'off-palette',
    message: `${strays} pixels are far from every colour of the mode, and got the nearest one. To have them mixed instead, choose an algorithm that dithers.`,
    // Without this algorithm, only the RGB display has a palette.
    remedies: [
      { label: 'Mix them by dithering', options: { algorithm: null, ...(display !== 'rgb' && { palette: null }) } },
    ],
  };
}

/** Makes each row of bytes from its share of the cells. */
function encodeRows<Cells extends Uint8Array | Int32Array>(
  cells: Cells,
  { picture, target, onProgress }: DitherTask,
  encode: (cells: Cells, row: number) => Uint8Array,
): Uint8Array {
  const count = (picture.height * target.video.rows) / ROWS;
  const [share, columns] = [cells.length / count, picture.width / target.video.dotsPerByte];
  const rows = new Uint8Array(count * columns);
  for (let row = 0; row < count; row++) {
    rows.set(encode(cells.subarray(row * share, (row + 1) * share) as Cells, row), row * columns);
    onProgress((row + 1) / count);
  }
  return rows;
}

/** Art is drawn in whole pixels of colour. What is finer may show the dots themselves, plainly or through a monitor. */
function fromDots(task: DitherTask): Uint8Array | undefined {
  const { picture, target } = task;
  const { video } = target;
  const colours = cellColours(picture, 1, 1);
  const dotsPerPixel = video.hasDelay ? 2 : 4;
  if (colours.every((colour, x) => x % dotsPerPixel === 0 || colour === colours[x - 1])) return undefined;
  if (colours.every((colour) => colour === 0 || colour === PACKED_WHITE)) {
    return encodeRows(
      Uint8Array.from(colours, (colour) => colour & 1),
      task,
      (dots) => encodeDots(dots, video),
    );
  }
  // A sprite's canvas is partly transparent, and is no screenshot.
  if (picture.rgba[picture.width * 4 - 1] < 1) return undefined;
  const lines = Array.from({ length: picture.height }, (_, y) =>
    colours.subarray(y * picture.width, (y + 1) * picture.width),
  );
  const read = screenshotReader(lines, target);
  return read && encodeRows(colours, task, (line) => encodeDots(read(line), video));
}

function fromColours(task: DitherTask): Dithered {
  const { picture, target } = task;
  const { video } = target;
  const cells = video.hasBlocks
    ? cellColours(picture, video.dotsPerByte, ROWS / video.rows / 2)
    : cellColours(picture, video.hasDelay ? 2 : 1, 1);
  const { numbers, strays } = readColours(cells, video.hasDelay ? [...INKS.keys()] : ALL_COLOURS, target.palette);
  const places: string[] = [];
  const rows = encodeRows(numbers, task, (drawn, y) => {
    if (video.hasBlocks) return encodeBlocks(drawn, video);
    if (!video.hasDelay)
      return encodeDots(
        drawn.map((number, x) => litBy(number, x, video)),
        video,
      );
    const { row, clashes } = encodeInks(drawn, (x) => picture.rgba[(y * picture.width + 2 * x) * 4 + 3]);
    places.push(...clashes.map((column) => `row ${y}, column ${column}`));
    return row;
  });
  const warnings = places.length > 0 ? [clashWarning(places)] : [];
  if (strays > MAX_STRAY_SHARE * numbers.reduce((count, number) => count + Math.sign(number), 0))
    warnings.push(strayWarning(strays, target));
  return { rows, warnings };
}

export const pixelArt: Algorithm = {
  summary:
    "Turns art drawn in the mode's own colours, or an emulator's screenshot, into exactly the bytes that it shows.",
  reads: [],
  suits: () => true,
  isExact: true,
  dither(task) {
    const rows = task.target.video.hasBlocks ? undefined : fromDots(task);
    return rows ? { rows } : fromColours(task);
  },
};
