import { isAnimated } from '../contract/options/animation.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import { gridOf } from '../contract/options/sprite.js';
import { MODES } from '../core/modes/modes.js';
import type { Warning } from '../core/picture.js';
import type { Source } from '../picture/source.js';
import { BLANK_SCREEN } from './blank.js';
import { canvasOf } from './canvas.js';
import type { Clip, Framer } from './clip.js';
import { ditherer, type ProgressListener } from './dither.js';
import { placeOverlay } from './overlay.js';
import { animationSeries } from './series/animation.js';
import type { Series } from './series/series.js';
import { frameCellSeries, gridSeries } from './series/sheet.js';
import { stillSeries } from './series/still.js';
import { styleOf } from './style.js';
import { settleTreatment } from './treatment.js';

export interface Controls {
  readonly overlay?: Source;
  readonly framer?: Framer;
  /** Called with 0–1 as the work goes on. Throwing from it aborts the work. */
  readonly onProgress?: ProgressListener;
}

export interface Outcome {
  /** Screen memory, or a sprite's pictures and masks. An animation's frames and a sheet's cells lie end to end. */
  readonly bytes: Uint8Array;
  /** How long each frame is shown, with `frames=all`. */
  readonly delaysMs?: number[];
  /** The options that were settled only once the picture was seen. */
  readonly chosen: Partial<EffectiveOptions>;
  readonly warnings: Warning[];
  readonly ditherMs: number;
}

/** The share of each picture's progress that is counted before it is dithered. */
const FRAMING_SHARE = 0.1;

async function seriesOf(clip: Clip, options: EffectiveOptions, framer?: Framer): Promise<Series> {
  if (isAnimated(options)) return animationSeries(clip, options, canvasOf(options));
  if (options.sheet) return (gridOf(options) ? gridSeries : frameCellSeries)(clip, options);
  return stillSeries(clip, options, canvasOf(options), framer);
}

function keyNotFound(colour: string): Warning {
  const message = `No pixel is exactly ${colour}, so \`transparent\` made nothing transparent. Check the colour; a JPEG does not keep one exact.`;
  return { code: 'key-not-found', message };
}

async function convertSeries(series: Series, options: EffectiveOptions, controls: Controls): Promise<Outcome> {
  const { overlay, framer, onProgress = () => {} } = controls;
  const treatment = await settleTreatment(series, options, await placeOverlay(overlay, options, series.canvas, framer));
  const chosen = { ...series.chosen };
  if (options.style === 'auto') chosen.style = await styleOf(series, treatment);
  const dither = ditherer({ ...options, ...chosen });

  const warnings = [...treatment.warnings, ...(series.warnings ?? [])];
  let bytes = new Uint8Array();
  let [index, ditherMs, isBlank, hasKey] = [0, 0, true, false];
  for await (const framed of series.pictures()) {
    const report = (fraction: number): void =>
      onProgress((index + FRAMING_SHARE + (1 - FRAMING_SHARE) * fraction) / series.count);
    const treated = treatment.apply(framed);
    report(0);
    const started = performance.now();
    const made = dither(treated, framed.target, report);
    ditherMs += performance.now() - started;

    if (index === 0) bytes = new Uint8Array(series.count * made.bytes.length);
    bytes.set(made.bytes, index * made.bytes.length);
    isBlank &&= made.isBlank;
    hasKey ||= framed.hasKey;
    if (framed.pixelAspect) chosen.pixelAspect = framed.pixelAspect;
    // Each kind of warning is given once, for the first picture that has it.
    for (const { code, message } of [...(framed.hint ? [framed.hint] : []), ...made.warnings]) {
      const where = index > 0 ? `In ${series.delaysMs ? 'frame' : 'cell'} ${index}: ` : '';
      if (!warnings.some((known) => known.code === code)) warnings.push({ code, message: where + message });
    }
    index++;
  }
  if (options.transparent && !hasKey) warnings.push(keyNotFound(options.transparent));
  if (isBlank) warnings.push(BLANK_SCREEN);
  return { bytes, delaysMs: series.delaysMs, chosen, warnings, ditherMs };
}

/** Frames, adjusts and dithers a still, an animation or a sheet, holding one picture at a time. */
export async function convertClip(clip: Clip, given: EffectiveOptions, controls: Controls = {}): Promise<Outcome> {
  // A sprite's mask already sets it off from what is behind it; white would only give it a fringe.
  const background = MODES[given.mode].isSprite && given.background === 'auto' ? '#000000' : given.background;
  const options = { ...given, background };
  const series = await seriesOf(clip, options, controls.framer);
  try {
    return await convertSeries(series, options, controls);
  } finally {
    await series.close?.();
  }
}
