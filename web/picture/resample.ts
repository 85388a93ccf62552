const LEVELS = 4095;

const TO_LINEAR = Float32Array.from({ length: 256 }, (_, byte) => {
  const value = byte / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
});

const TO_SRGB = Uint8Array.from({ length: LEVELS + 1 }, (_, level) => {
  const light = level / LEVELS;
  return Math.round(255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055));
});

interface Pixels {
  readonly width: number;
  readonly height: number;
  /** Four bytes a pixel. */
  readonly data: Uint8ClampedArray;
}

/** Gives each row a new length by averaging what each new pixel covers, and returns the rows as columns. */
function stretchAndTranspose(light: Float32Array, length: number, newLength: number): Float32Array {
  const rows = light.length / 4 / length;
  const result = new Float32Array(rows * newLength * 4);
  const span = length / newLength;
  for (let target = 0; target < newLength; target++) {
    const [start, end] = [target * span, Math.min(length, (target + 1) * span)];
    for (let source = Math.floor(start); source < end; source++) {
      const weight = (Math.min(end, source + 1) - Math.max(start, source)) / span;
      for (let row = 0; row < rows; row++) {
        const from = (row * length + source) * 4;
        const to = (target * rows + row) * 4;
        for (let channel = 0; channel < 3; channel++) result[to + channel] += light[from + channel] * weight;
      }
    }
  }
  return result;
}

/**
 * Resizes an opaque picture in linear light. A browser averages sRGB values instead, which makes dithering too dark.
 * At a whole multiple, pixels are only repeated.
 */
export function resample(picture: Pixels, width: number, height: number): Uint8ClampedArray<ArrayBuffer> {
  const light = new Float32Array(picture.data.length);
  for (let index = 0; index < light.length; index++) light[index] = TO_LINEAR[picture.data[index]];
  const resized = stretchAndTranspose(stretchAndTranspose(light, picture.width, width), picture.height, height);
  const data = new Uint8ClampedArray(resized.length);
  for (let index = 0; index < data.length; index++) {
    data[index] = index % 4 === 3 ? 255 : TO_SRGB[Math.round(resized[index] * LEVELS)];
  }
  return data;
}
