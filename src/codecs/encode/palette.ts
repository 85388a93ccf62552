// A GIF's colours. A colour is RGBA bytes in one number, and 0 is a transparent pixel.

/** Index 0 is transparent, and the rest are colours. */
export const MAX_COLOURS = 255;

/** How far some pixels are from the colours that they got, in sRGB steps. */
export interface Fit {
  /** The root mean square, over pixels and channels. */
  readonly error: number;
  /** The distance of the furthest colour that had not been met before. */
  readonly furthest: number;
}

/** The cell of the colour cube that holds a colour, when each channel has so many bits. */
export function cellOf(colour: number, bits: number): number {
  const shift = 8 - bits;
  const red = (colour & 255) >> shift;
  const green = ((colour >> 8) & 255) >> shift;
  const blue = ((colour >> 16) & 255) >> shift;
  return red | (green << bits) | (blue << (2 * bits));
}

const LOOKUP_BITS = 6;

export class Palette {
  readonly rgb = new Uint8Array(3 * (MAX_COLOURS + 1));
  readonly #last: number;
  /** For each green, the first index with no less. The colours are in order of green. */
  readonly #indexOfGreen = new Uint8Array(256);
  /** The index for each cell, or 0 until a colour in it has been met. */
  #indexOfCell?: Uint8Array;

  constructor(colours: readonly (readonly number[])[]) {
    this.#last = colours.length;
    this.rgb.set(
      colours.toSorted((a, b) => a[1] - b[1]).flatMap((colour) => colour.map(Math.round)),
      3,
    );
    for (let green = 0, index = 1; green < 256; green++) {
      while (index < this.#last && this.rgb[3 * index + 1] < green) index++;
      this.#indexOfGreen[green] = index;
    }
  }

  /** Searches outwards from the colour's green, until green alone is too far. */
  nearest(colour: number): number {
    const green = (colour >> 8) & 255;
    let nearest = this.#indexOfGreen[green];
    let least = this.#squaredDistance(colour, nearest);
    for (let step = -1, start = nearest; step <= 1; step += 2) {
      for (let index = start + step; index > 0 && index <= this.#last; index += step) {
        const apart = this.rgb[3 * index + 1] - green;
        if (apart * apart >= least) break;
        const squared = this.#squaredDistance(colour, index);
        if (squared >= least) continue;
        nearest = index;
        least = squared;
      }
    }
    return nearest;
  }

  /** Writes each colour's index. */
  match(colours: Int32Array, indexes: Uint8Array): Fit {
    this.#indexOfCell ??= new Uint8Array(1 << (3 * LOOKUP_BITS));
    const indexOfCell = this.#indexOfCell;
    let sum = 0;
    let count = 0;
    let furthest = 0;
    for (let pixel = 0; pixel < colours.length; pixel++) {
      const colour = colours[pixel];
      if (colour === 0) continue;
      const cell = cellOf(colour, LOOKUP_BITS);
      if (indexOfCell[cell] === 0) {
        indexOfCell[cell] = this.nearest(colour);
        furthest = Math.max(furthest, this.#squaredDistance(colour, indexOfCell[cell]));
      }
      indexes[pixel] = indexOfCell[cell];
      sum += this.#squaredDistance(colour, indexOfCell[cell]);
      count++;
    }
    return { error: Math.sqrt(sum / (3 * count || 1)), furthest: Math.sqrt(furthest) };
  }

  #squaredDistance(colour: number, index: number): number {
    const red = (colour & 255) - this.rgb[3 * index];
    const green = ((colour >> 8) & 255) - this.rgb[3 * index + 1];
    const blue = ((colour >> 16) & 255) - this.rgb[3 * index + 2];
    return red * red + green * green + blue * blue;
  }
}
