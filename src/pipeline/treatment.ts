import type { Picture } from '../basics/picture.js';
import type { Warning } from '../basics/warning.js';
import type { EffectsOptions } from '../contract/options/effects.js';
import type { PictureOptions } from '../contract/options/picture.js';
import { chooseStyle } from '../dither/prepare/style.js';
import { adjuster } from '../edit/adjust/adjust.js';
import { normalizing } from '../edit/adjust/tone.js';
import { layOnCanvas, layOver, overColour, wouldBlackHide } from '../edit/background.js';
import { sortPixels } from '../edit/effects/pixel-sort.js';
import type { Framed } from '../edit/framing/frame.js';
import { isEmpty, isOpaque, isUniform, type Layer } from '../edit/layer.js';
import { allOf, type Series } from './series/series.js';

export interface Treated {
  readonly picture: Picture;
  /** Whether it is all one colour, but for its bars. */
  readonly isFlat: boolean;
}

/** What is done to every picture of a series between framing and dithering. */
export interface Treatment {
  apply(framed: Framed): Treated;
  readonly warnings: Warning[];
}

const ON_WHITE: Warning = {
  code: 'background-white',
  message: 'Black would have hidden the picture, so it was put on white. Set `background` to choose.',
  remedies: [{ label: 'Put it on black', options: { background: 'black' } }],
};

async function needsWhite(series: Series, adjusted: (framed: Framed) => Layer): Promise<boolean> {
  if (isOpaque((await series.samples[0]()).layer)) return false;
  for (const sample of series.backgroundSamples ?? series.samples) {
    const framed = await sample();
    if (!isEmpty(framed.layer)) return wouldBlackHide(adjusted(framed));
  }
  return false;
}

/** A picture is often looked at before it is dithered, and need not be made twice. */
function cachingLast<Result>(make: (framed: Framed) => Result): (framed: Framed) => Result {
  let last: { framed: Framed; result: Result } | undefined;
  return (framed) => {
    if (last?.framed !== framed) last = { framed, result: make(framed) };
    return last.result;
  };
}

/** Decides `normalize` and the background once, so that neither can flicker. */
export async function planTreatment(
  series: Series,
  options: PictureOptions & Partial<EffectsOptions>,
  overlay?: Layer,
): Promise<Treatment> {
  const stretch = options.normalize ? normalizing((await allOf(series.samples)).map(({ layer }) => layer)) : undefined;
  const adjust = adjuster(options, stretch);
  const adjusted = cachingLast(({ layer }) => sortPixels(adjust(layer), options));
  const isOnWhite = options.background === 'auto' && (await needsWhite(series, adjusted));
  const background = options.background === 'auto' ? (isOnWhite ? '#ffffff' : '#000000') : options.background;
  const apply = cachingLast((framed) => {
    const backed = overColour(adjusted(framed), background);
    const picture = layOnCanvas(backed, framed.target, framed.canvas);
    // A sheet's overview is of another size than its cells, and is judged without the overlay.
    if (overlay?.width !== picture.width || overlay.height !== picture.height)
      return { picture, isFlat: isUniform(backed) };
    return { picture: layOver(picture, overlay), isFlat: isUniform(backed) && isUniform(overlay) };
  });
  return { apply, warnings: isOnWhite ? [ON_WHITE] : [] };
}

/**
 * Decides `style=auto` for a whole series. `photo` suits a mixture, so a photo at the start decides at once, but a
 * graphic may be only a title: it needs a second sample to agree.
 */
export async function chooseSeriesStyle({ samples }: Series, treatment: Treatment): Promise<'photo' | 'graphic'> {
  let graphics = 0;
  for (const sample of samples) {
    const { picture, isFlat } = treatment.apply(await sample());
    if (isFlat) continue;
    if (chooseStyle(picture) === 'photo') return 'photo';
    if (++graphics === 2) break;
  }
  return 'graphic';
}
