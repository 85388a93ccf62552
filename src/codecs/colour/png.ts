import { bodyOf, type Chunk } from '../headers/png.js';
import { matrixToSrgb } from './primaries.js';
import { type ColourSpace, numberedSpace, SRGB } from './space.js';

/** gAMA and cHRM count in these. */
const UNIT = 100_000;

function statedCurve(chunks: Chunk[]): Pick<ColourSpace, 'toLight'> | undefined {
  const exponent = UNIT / (bodyOf(chunks, 'gAMA', 4)?.readUInt32BE(0) ?? 0);
  const isOwn = exponent > 0.1 && exponent < 10 && Math.abs(exponent - 2.2) >= 0.15;
  return isOwn ? { toLight: (value) => value ** exponent } : undefined;
}

function statedPrimaries(chunks: Chunk[]): Pick<ColourSpace, 'primaries'> | undefined {
  const body = bodyOf(chunks, 'cHRM', 32);
  // The white point comes first in the chunk.
  const primaries = body && [2, 3, 4, 5, 6, 7, 0, 1].map((index) => body.readUInt32BE(4 * index) / UNIT);
  if (!primaries?.every((value) => value > 0 && value < 1)) return undefined;
  const distance = Math.max(
    ...matrixToSrgb(primaries).map((weight, index) => Math.abs(weight - Number(index % 4 === 0))),
  );
  return distance > 0.03 && distance < 3 ? { primaries } : undefined;
}

/** What libvips overlooks and browsers obey, in their order: cICP, then a profile or sRGB, then gAMA and cHRM. */
export function pngSpace(chunks: Chunk[]): ColourSpace | undefined {
  const numbers = bodyOf(chunks, 'cICP', 4);
  const hasProfile = chunks.some(({ type }) => type === 'iCCP');
  if (numbers) return numberedSpace(numbers[0], numbers[1]) ?? (hasProfile && numbers[0] === 1 ? SRGB : undefined);
  if (hasProfile || bodyOf(chunks, 'sRGB', 1)) return undefined;
  const [curve, primaries] = [statedCurve(chunks), bodyOf(chunks, 'gAMA', 4) && statedPrimaries(chunks)];
  return curve || primaries ? { ...SRGB, ...curve, ...primaries } : undefined;
}
