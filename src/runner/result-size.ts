import { MODES, screenBytes } from '../apple2/modes/modes.js';
import { formatBytes } from '../basics/quote.js';
import { totalMs } from '../basics/sum.js';
import { openPicture } from '../codecs/decode/open.js';
import { MAX_SOUND_BYTES_PER_SECOND, MAX_SOUND_SECONDS } from '../codecs/encode/sound.js';
import { isVideo } from '../codecs/format.js';
import { sniffPicture } from '../codecs/sniff.js';
import { framesPerSecond, isAnimated, keepingSeconds, MAX_FRAMES } from '../contract/options/animation.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import { gridOf, spriteShapeOf } from '../contract/options/sprite.js';
import { HgrdError } from '../contract/problems.js';
import { spriteLayout } from '../dither/sprite/layout.js';
import { MAX_SHEET_BYTES } from '../edit/framing/sheet.js';
import { plannedFrames } from '../pipeline/series/animation.js';
import type { ConversionOrder } from './convert-file.js';

export interface SizingOrder extends Pick<ConversionOrder, 'input' | 'options' | 'maxPixels'> {
  /** An animation that could be larger is refused. */
  readonly maxBytes: number;
}

/** The most bytes of one screen, one sprite or one whole sheet. */
export function stillBytes(options: EffectiveOptions): number {
  if (!MODES[options.mode].isSprite) return screenBytes(options.mode);
  const shape = spriteShapeOf(options);
  if (!shape || options.sheet === 'frames' || options.cell) return MAX_SHEET_BYTES;
  const { columns = 1, rows = 1 } = gridOf(options) ?? {};
  return Math.min(MAX_SHEET_BYTES, columns * rows * spriteLayout(shape).cellBytes);
}

/** Only a video has any. */
function soundBytes({ input, options }: SizingOrder, seconds: number): number {
  if (options.sound === false || !isVideo(sniffPicture(input))) return 0;
  return MAX_SOUND_BYTES_PER_SECOND * Math.ceil(Math.min(seconds, MAX_SOUND_SECONDS));
}

function tooLarge(bytes: number, { maxBytes }: SizingOrder, duration?: number): HgrdError {
  const cause = `The animation could take ${formatBytes(bytes)}, and this service has room for ${formatBytes(maxBytes)}.`;
  const advice = duration ? `Keep a part with start and duration=${duration}` : 'Give a low fps and a short duration';
  const remedies = duration ? [keepingSeconds(duration)] : undefined;
  return new HgrdError('result-too-large', `${cause} ${advice}.`, { remedies });
}

/** The most bytes that a conversion can give, from the file's headers. It throws what they show the conversion would. */
export async function sizeResult(order: SizingOrder): Promise<number> {
  const { input, options, maxPixels, maxBytes } = order;
  const clip = await openPicture(input, { maxPixels, tolerant: options.tolerant });
  const frames = plannedFrames(clip, options);
  if (!isAnimated(options)) return stillBytes(options);
  const length = totalMs(clip.delaysMs) / 1000;
  const seconds = Math.min(length - (options.start ?? 0), options.duration ?? Infinity);
  const bytes = frames * stillBytes(options) + soundBytes(order, seconds);
  if (bytes <= maxBytes) return bytes;

  const bytesOfPart = (duration: number): number =>
    plannedFrames(clip, { ...options, duration }) * stillBytes(options) + soundBytes(order, duration);
  // The advice leaves a fifth to spare, since the room changes a little from one request to the next.
  const fitting = Array.from({ length: 40 }, (_, step) => Number((seconds * 0.8 ** (step + 1)).toPrecision(2))).find(
    (duration) => duration >= 0.001 && bytesOfPart(duration) <= 0.8 * maxBytes,
  );
  throw tooLarge(bytes, order, fitting);
}

/** The same for a file whose headers cannot be read here, by its options alone. */
export function sizeResultUnseen(order: SizingOrder): number {
  const { options, maxBytes } = order;
  if (!isAnimated(options)) return stillBytes(options);
  const { fps, duration = Infinity } = options;
  // Played there and back, a part has twice the frames.
  const frames = Math.min(MAX_FRAMES, fps ? 2 * Math.ceil(framesPerSecond(fps) * duration) : Infinity);
  const bytes = frames * stillBytes(options) + soundBytes(order, duration);
  if (bytes > maxBytes) throw tooLarge(bytes, order);
  return bytes;
}
