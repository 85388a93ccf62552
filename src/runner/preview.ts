import type * as z from 'zod';
import { GAP_LEVEL } from '../apple2/display/preview.js';
import { HGR } from '../apple2/modes/hgr.js';
import { MODES } from '../apple2/modes/modes.js';
import type { Artwork } from '../apple2-files/artwork.js';
import type { Raster } from '../basics/picture.js';
import { totalMs } from '../basics/sum.js';
import type { Remedy } from '../basics/warning.js';
import { encodePreview } from '../codecs/encode/png.js';
import type { JobFormat } from '../contract/formats.js';
import { framesPerSecond } from '../contract/options/animation.js';
import type { EffectiveOptions, renderSchema } from '../contract/options/conversion.js';
import { HgrdError } from '../contract/problems.js';
import type { Bitmap } from '../edit/source.js';
import { drawResult, readScreenFile } from '../pipeline/draw.js';

const STILL_MS = 1000;

export type AnimationFormat = 'gif' | 'webp' | 'mp4';
type Frames = Pick<Artwork, 'bytes' | 'delaysMs'>;

/** Milliseconds for one screen of noise, measured on a slow core: `fixed`, and `scaled` times the square of `scale`. */
const SCREEN_MS: Partial<Record<JobFormat, { fixed: number; scaled: number }>> = {
  gif: { fixed: 20, scaled: 7 },
  webp: { fixed: 20, scaled: 15 },
  mp4: { fixed: 20, scaled: 16 },
};
/** The files that hold no pixels are made at about this rate. */
const BYTES_PER_MS = 2000;
/** A preview is accepted if it should take no more than this share of its time limit, as the machine may be busy. */
const SHARE_OF_LIMIT = 0.5;

/** How many frames a preview has. An `fps` below the animation's own rate drops some. */
function framesShown(delaysMs: readonly number[], { fps }: EffectiveOptions): number {
  if (fps === undefined) return delaysMs.length;
  return Math.min(delaysMs.length, Math.max(1, Math.round(secondsOf(delaysMs) * framesPerSecond(fps))));
}

function secondsOf(delaysMs: readonly number[]): number {
  return totalMs(delaysMs) / 1000;
}

/** About how many milliseconds of one core it takes, at worst, to make a file. Nothing is drawn to find out. */
export function previewCost(format: JobFormat, { bytes, delaysMs }: Frames, options: EffectiveOptions): number {
  const frameBytes = bytes.length / (delaysMs?.length ?? 1);
  const isWhole = delaysMs !== undefined && options.frame === undefined && format !== 'png';
  const rate = SCREEN_MS[format];
  if (!rate) return (isWhole ? bytes.length : frameBytes) / BYTES_PER_MS;
  const screens = MODES[options.mode].isSprite ? frameBytes / HGR.pageBytes : 1;
  return (isWhole ? framesShown(delaysMs, options) : 1) * screens * (rate.fixed + rate.scaled * options.scale ** 2);
}

/** Refuses a preview that might not be made within `timeoutMs`. Each remedy is enough by itself. */
export function checkPreview(format: JobFormat, artwork: Frames, options: EffectiveOptions, timeoutMs: number): void {
  const { delaysMs } = artwork;
  const allowedMs = timeoutMs * SHARE_OF_LIMIT;
  const costOf = (changes: Partial<EffectiveOptions>): number =>
    previewCost(format, artwork, { ...options, ...changes });
  if (!delaysMs || !SCREEN_MS[format] || costOf({}) <= allowedMs) return;

  const count = framesShown(delaysMs, options);
  const remedies: Remedy[] = [];
  const scale = [3, 2, 1].find((scale) => costOf({ scale }) <= allowedMs);
  if (scale) remedies.push({ label: `Use scale=${scale}`, options: { scale } });
  const mostFrames = Math.floor((count * allowedMs) / costOf({}));
  const rate = mostFrames / secondsOf(delaysMs);
  const fps = rate >= 1 ? Math.min(60, Math.floor(rate)) : Math.floor(rate * 1000) / 1000;
  if (fps > 0) remedies.push({ label: `Use fps=${fps}`, options: { fps } });
  const cures = [scale && `scale=${scale}`, fps && `fps=${fps}`].filter(Boolean).join(' or ');
  const advice = cures ? `Ask for it with ${cures}` : 'Take the png of one frame instead';
  const detail = `${count} frames at scale=${options.scale} would take too long to make as ${format}. ${advice}.`;
  throw new HgrdError('format-unavailable', detail, { remedies });
}

/** A PNG of one frame of a finished conversion, drawn from its bytes alone. */
export function drawPreview(bytes: Uint8Array, options: EffectiveOptions): Promise<Uint8Array> {
  return encodePreview(drawResult({ bytes, options }), options);
}

/** Puts the dark gap under each scan line. */
function withGaps({ width, height, rgb }: Raster): Raster {
  const stride = 3 * width;
  const out = new Uint8Array(2 * rgb.length);
  for (let start = 0; start < rgb.length; start += stride) {
    out.set(rgb.subarray(start, start + stride), 2 * start);
    for (let byte = start; byte < start + stride; byte++) out[start + stride + byte] = rgb[byte] * GAP_LEVEL;
  }
  return { width, height: 2 * height, rgb: out };
}

/** A looping preview of the frames that lie end to end in `bytes`. To fit `maxBytes`, frames are dropped evenly. */
export async function drawAnimation(
  format: AnimationFormat,
  bytes: Uint8Array,
  delaysMs: readonly number[] | undefined,
  options: EffectiveOptions,
  { maxBytes, sound }: { maxBytes?: number; sound?: Uint8Array } = {},
): Promise<Uint8Array> {
  const { encodeAnimation } = await import('../codecs/encode/animation.js');
  const { scale, scanlines } = options;
  const length = bytes.length / (delaysMs?.length ?? 1);
  const draw = (frame: number): Bitmap => {
    const raster = drawResult({ bytes: bytes.subarray(frame * length, (frame + 1) * length), options });
    const { width, height, rgb } = scanlines ? withGaps(raster) : raster;
    return { width, height, channels: 3, data: rgb };
  };
  const pixel = { width: scale, height: scanlines ? scale : 2 * scale };
  const maxFrames = delaysMs && framesShown(delaysMs, options);
  return encodeAnimation(format, { delaysMs: delaysMs ?? [STILL_MS], draw, pixel, sound }, { maxBytes, maxFrames });
}

/** A PNG of a screen file, raw, wrapped or packed. Its name, if known, may say what kind it is. */
export function renderScreenFile(
  file: Uint8Array,
  options: z.output<typeof renderSchema>,
  name?: string,
): Promise<Uint8Array> {
  return encodePreview(drawResult(readScreenFile(file, options, name)), options);
}
