import { MODES } from '../apple2/modes/modes.js';
import type { Artwork } from '../apple2-files/artwork.js';
import { paceWarnings } from '../apple2-files/movie/pace.js';
import type { Warning } from '../basics/warning.js';
import type { Timings } from '../contract/documents.js';
import { isAnimated } from '../contract/options/animation.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import { hasGrid } from '../contract/options/sprite.js';
import type { Source } from '../edit/source.js';
import { BLANK_SCREEN } from './blank.js';
import { canvasOf } from './canvas.js';
import { withChangesLimited } from './change-limit.js';
import { planSeries } from './choices.js';
import type { Clip, Framer } from './clip.js';
import type { ProgressListener } from './dither.js';
import { familyOf } from './families/families.js';
import { placeOverlay } from './overlay.js';
import { animationSeries } from './series/animation.js';
import { inPlayOrder, type Series } from './series/series.js';
import { frameCellSeries, gridSeries } from './series/sheet.js';
import { stillSeries } from './series/still.js';

export interface PipelineControls {
  readonly overlay?: Source;
  readonly framer?: Framer;
  /** Called with 0–1 as the work goes on. Throwing from it aborts the work. */
  readonly onProgress?: ProgressListener;
}

/** The result of a conversion, from here up to the worker, the command and the page. */
export interface Converted {
  /** Screen memory, or a sprite's pictures and masks. An animation's frames and a sheet's cells lie end to end. */
  readonly bytes: Uint8Array;
  /** How long each frame is shown, with `frames=all`. */
  readonly delaysMs?: number[];
  /** With what was chosen on seeing the picture. */
  readonly options: EffectiveOptions;
  readonly warnings: Warning[];
  readonly timings: Timings;
  /** A PNG of the first frame, if one was asked for. */
  readonly preview?: Uint8Array;
  /** A video's own sound, as AAC, with `frames=all`. */
  readonly sound?: Uint8Array;
}

export function artworkOf({ bytes, delaysMs, options, preview, sound }: Converted, name: string): Artwork {
  return { name, bytes, delaysMs, options, preview, sound, createdAt: new Date() };
}

/** The share of each picture's progress that is counted before it is dithered. */
const FRAMING_SHARE = 0.1;

async function seriesOf(clip: Clip, options: EffectiveOptions, framer?: Framer): Promise<Series> {
  if (isAnimated(options)) return animationSeries(clip, options, canvasOf(options));
  if (hasGrid(options)) return gridSeries(clip, options);
  if (options.sheet) return frameCellSeries(clip, options);
  return stillSeries(clip, options, canvasOf(options), framer);
}

function keyNotFound(colour: string): Warning {
  const message = `No pixel is exactly ${colour}, so \`transparent\` made nothing transparent. Check the colour; a JPEG does not keep one exact.`;
  return { code: 'key-not-found', message, remedies: [{ label: 'Use none', options: { transparent: null } }] };
}

async function convertSeries(
  series: Series,
  options: EffectiveOptions,
  controls: PipelineControls,
): Promise<Converted> {
  const began = performance.now();
  const { overlay, framer, onProgress = () => {} } = controls;
  const placed = await placeOverlay(overlay, options, series.canvas, framer);
  const { treatment, chosen: judged } = await planSeries(series, options, placed);
  const chosen = { ...series.chosen, ...judged };
  const dither = familyOf(options).ditherer({ ...options, ...chosen });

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
    for (const warning of [...(framed.hint ? [framed.hint] : []), ...made.warnings]) {
      const where = index > 0 ? `In ${series.delaysMs ? 'frame' : 'cell'} ${index}: ` : '';
      if (!warnings.some(({ code }) => code === warning.code))
        warnings.push({ ...warning, message: where + warning.message });
    }
    index++;
  }
  if (options.transparent && !hasKey) warnings.push(keyNotFound(options.transparent));
  if (isBlank) warnings.push(BLANK_SCREEN);
  const played = { bytes: withChangesLimited(inPlayOrder(bytes, series), options), delaysMs: series.delaysMs };
  warnings.push(...paceWarnings({ ...played, options }));
  const timings = { decodeMs: performance.now() - began - ditherMs, ditherMs, previewMs: 0 };
  return { ...played, options: { ...options, ...chosen }, warnings, timings };
}

/** Frames, adjusts and dithers a still, an animation or a sheet, holding one picture at a time. */
export async function convertClip(
  clip: Clip,
  given: EffectiveOptions,
  controls: PipelineControls = {},
): Promise<Converted> {
  // A sprite's mask already sets it off from what is behind it; white would only give it a fringe.
  const background = MODES[given.mode].isSprite && given.background === 'auto' ? '#000000' : given.background;
  const options = { ...given, background };
  const series = await seriesOf(clip, options, controls.framer);
  try {
    const converted = await convertSeries(series, options, controls);
    return { ...converted, options: { ...converted.options, background: given.background } };
  } finally {
    await series.close?.();
  }
}
