import type { Video } from '../../apple2/modes/mode.js';
import { bytesPerRow, DOTS_PER_ROW, PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';
import type { Picture } from '../../basics/picture.js';
import { quote } from '../../basics/quote.js';
import type { Warning } from '../../basics/warning.js';
import { EFFECT_DEFAULTS, type EffectsOptions } from '../../contract/options/effects.js';
import { typeset } from './typeset.js';

/** One turn of the colour carrier. Anything narrower is shown in a colour, not in white or black. */
const DOTS_PER_STROKE = 4;
/** The black around each line, in the font's pixels. */
const SURROUND = 1;
/** A caption that would cover more of the screen than this is set at half the height. */
const MAX_SHARE_WHEN_TALL = 1 / 2;
const MARGIN_ROWS = 4;

/** The screen as a grid whose cells are the smallest that can be white or black by themselves. */
interface Surface {
  readonly width: number;
  readonly height: number;
  /** Whether a cell is twice as wide as it is high. */
  readonly isFine: boolean;
  blacken(left: number, right: number, y: number): void;
  whiten(x: number, y: number): void;
}

function bitSurface(rows: Uint8Array, video: Video): Surface {
  const stride = bytesPerRow(video);
  const width = DOTS_PER_ROW / DOTS_PER_STROKE;
  const bits = (stride * PIXELS_PER_BYTE) / width;
  const columnOf = (bit: number): number => Math.floor(bit / PIXELS_PER_BYTE);
  return {
    width,
    height: rows.length / stride,
    isFine: true,
    // Whole bytes, because bit 7 must be clear for strokes to line up, and clearing it would recolour its byte.
    blacken: (left, right, y) =>
      rows.fill(0, y * stride + columnOf(left * bits), y * stride + columnOf(right * bits - 1) + 1),
    whiten(x, y) {
      for (let bit = x * bits; bit < (x + 1) * bits; bit++)
        rows[y * stride + columnOf(bit)] |= 1 << (bit % PIXELS_PER_BYTE);
    },
  };
}

function blockSurface(rows: Uint8Array, video: Video): Surface {
  const width = bytesPerRow(video);
  const nibbleOf = (y: number): number => (y & 1 ? 0xf0 : 0x0f);
  return {
    width,
    height: (2 * rows.length) / width,
    isFine: false,
    blacken(left, right, y) {
      for (let x = left; x < right; x++) rows[(y >> 1) * width + x] &= ~nibbleOf(y);
    },
    whiten(x, y) {
      rows[(y >> 1) * width + x] |= nibbleOf(y);
    },
  };
}

function pictureSurface({ width, height, rgba }: Picture): Surface {
  const at = (x: number, y: number): number => 4 * (y * width + x * DOTS_PER_STROKE);
  return {
    width: width / DOTS_PER_STROKE,
    height,
    isFine: true,
    blacken: (left, right, y) => rgba.fill(0, at(left, y), at(right, y)),
    whiten: (x, y) => rgba.fill(1, at(x, y), at(x + 1, y)),
  };
}

function warningsOf(missing: readonly string[], lines: number, shown: number): Warning[] {
  const lacking = `The caption's font lacks ${quote(missing.join(' '))}. Emoji were left out, and a box stands for any other character.`;
  const cut = `The caption takes ${lines} lines, and this screen holds ${shown}. The rest was left out.`;
  return [
    ...(missing.length > 0 ? [{ code: 'caption-characters', message: lacking }] : []),
    ...(shown < lines ? [{ code: 'caption-cut', message: cut }] : []),
  ];
}

function setCaption(
  surface: Surface,
  { caption, captionPosition = EFFECT_DEFAULTS.captionPosition }: Partial<EffectsOptions>,
): Warning[] {
  if (!caption) return [];
  const { lines, lineHeight, opening, missing } = typeset(caption, surface.width - 2 * SURROUND);
  const pitch = lineHeight + SURROUND;
  const heightOf = (count: number): number => count * pitch + SURROUND;
  const scale = surface.isFine && 2 * heightOf(lines.length) <= surface.height * MAX_SHARE_WHEN_TALL ? 2 : 1;
  const shown = lines.slice(0, Math.floor((surface.height / scale - SURROUND) / pitch));
  const spare = surface.height - scale * heightOf(shown.length);
  const margin = surface.isFine ? Math.min(MARGIN_ROWS, spare) : 0;
  const tops = { top: margin, center: spare >> 1, bottom: spare - margin };
  const topOf = (line: number): number =>
    captionPosition === 'split' ? (line < opening ? tops.top : Math.max(tops.top, tops.bottom)) : tops[captionPosition];

  for (const [index, { width, ink }] of shown.entries()) {
    if (ink.length === 0) continue;
    const [left, boxTop] = [(surface.width - width) >> 1, topOf(index) + index * pitch * scale];
    for (let y = 0; y < heightOf(1) * scale; y++) surface.blacken(left - SURROUND, left + width + SURROUND, boxTop + y);
    for (const [x, y] of ink) {
      for (let copy = 0; copy < scale; copy++) surface.whiten(left + x, boxTop + (SURROUND + y) * scale + copy);
    }
  }
  return warningsOf(missing, lines.length, shown.length);
}

/** Sets the caption, if there is one, into a screen's rows, which run from the top down. */
export function drawCaption(
  rows: Uint8Array,
  { video }: { readonly video: Video },
  options: Partial<EffectsOptions>,
): Warning[] {
  return setCaption((video.hasBlocks ? blockSurface : bitSurface)(rows, video), options);
}

/** The picture with the caption, if there is one, for a mode in which any pixel can be black or white. */
export function captioned(plain: Picture, options: Partial<EffectsOptions>): { picture: Picture; warnings: Warning[] } {
  const picture = options.caption ? { ...plain, rgba: plain.rgba.slice() } : plain;
  return { picture, warnings: setCaption(pictureSurface(picture), options) };
}
