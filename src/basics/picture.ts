/**
 * A picture ready to dither: one sample a dot, so twice as many across as it has HGR pixels.
 * Each sample is red, green and blue in linear light, already laid over the background, then the source's alpha; all 0–1.
 */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly rgba: Float32Array;
}

/** What a display shows: sRGB bytes, three a sample. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly rgb: Uint8Array;
}

export type Rgb = readonly [red: number, green: number, blue: number];
