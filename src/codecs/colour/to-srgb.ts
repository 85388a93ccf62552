import { areaOf } from '../../basics/geometry.js';
import { linearToSrgb } from '../../basics/srgb.js';
import type { Bitmap, Samples } from '../../edit/source.js';
import { matrixToSrgb } from './primaries.js';
import { type ColourSpace, WHITE_NITS } from './space.js';

type LightReader = (start: number, light: Float64Array) => void;

/** The 1,000 nits that HLG is defined for, and that most HDR is graded to. */
const USUAL_PEAK = 1000 / WHITE_NITS;
const HLG_GAMMA = 1.2;
/** Light below this share of white is shown as it is, and the rest is squeezed in above it. */
const KNEE = 0.5;
const PEAK_SAMPLES = 20_000;
/** A few glints may clip, so that they do not dim everything else. */
const PEAK_RANK = 0.995;
const TABLE_STEPS = 4095;
const LIGHT_STEPS = 0xffff;

let bytesOfLight: Uint8ClampedArray | undefined;

/** The sRGB byte for linear light, which is clipped to 0–1. */
export function byteOfLight(light: number): number {
  bytesOfLight ??= Uint8ClampedArray.from(
    { length: LIGHT_STEPS + 1 },
    (_, step) => 255 * linearToSrgb(step / LIGHT_STEPS),
  );
  return light > 0 ? bytesOfLight[Math.round(Math.min(light, 1) * LIGHT_STEPS)] : 0;
}

/** Reads the pixel at an index as linear sRGB, which may lie outside 0–1. */
function lightReader({ data }: Samples, { primaries, toLight, hdr }: ColourSpace): LightReader {
  const [steps, shift] = data.BYTES_PER_ELEMENT === 1 ? [255, 0] : [TABLE_STEPS, 4];
  const table = Float32Array.from({ length: steps + 1 }, (_, step) => toLight(step / steps));
  const matrix = matrixToSrgb(primaries);
  return (start, light) => {
    const red = table[data[start] >> shift];
    const green = table[data[start + 1] >> shift];
    const blue = table[data[start + 2] >> shift];
    const gain = hdr === 'hlg' ? USUAL_PEAK * (0.2627 * red + 0.678 * green + 0.0593 * blue) ** (HLG_GAMMA - 1) : 1;
    for (let channel = 0, row = 0; channel < 3; channel++, row += 3) {
      light[channel] = gain * (matrix[row] * red + matrix[row + 1] * green + matrix[row + 2] * blue);
    }
  };
}

function measuredPeak(samples: Samples, read: LightReader): number {
  const light = new Float64Array(3);
  const count = Math.min(PEAK_SAMPLES, areaOf(samples));
  const peaks = Float32Array.from({ length: count }, (_, index) => {
    read(samples.channels * Math.floor((index * areaOf(samples)) / count), light);
    return Math.max(...light);
  });
  return Math.max(1, peaks.sort()[Math.floor(PEAK_RANK * count)]);
}

/** Reinhard's curve above the knee, reaching white at `peak`. With a peak of 1 it changes nothing. */
function toneMapped(level: number, peak: number): number {
  const over = (level - KNEE) / (1 - KNEE);
  const most = (peak - KNEE) / (1 - KNEE);
  return Math.min(1, KNEE + ((1 - KNEE) * over * (1 + over / most ** 2)) / (1 + over));
}

/**
 * Converts to sRGB bytes. HDR is tone-mapped by a pixel's brightest channel, which keeps its hue: to the picture's own
 * peak or, for a frame that must match its neighbours, to the usual one.
 */
export function toSrgb(samples: Samples, space: ColourSpace, { isFrame = false } = {}): Bitmap {
  const { width, height, channels, data } = samples;
  const read = lightReader(samples, space);
  const peak = space.hdr && (isFrame ? USUAL_PEAK : measuredPeak(samples, read));
  const bytes = new Uint8Array(data.length);
  const light = new Float64Array(3);
  for (let start = 0; start < data.length; start += channels) {
    read(start, light);
    const level = Math.max(light[0], light[1], light[2]);
    const gain = peak && level > KNEE ? toneMapped(level, peak) / level : 1;
    for (let channel = 0; channel < 3; channel++) bytes[start + channel] = byteOfLight(gain * light[channel]);
    if (channels === 4) bytes[start + 3] = data[start + 3] >> (8 * data.BYTES_PER_ELEMENT - 8);
  }
  return { width, height, channels, data: bytes, stored: samples };
}
