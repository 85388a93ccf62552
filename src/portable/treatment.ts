import type { EffectsOptions } from '../contract/options/effects.js';
import type { PictureOptions } from '../contract/options/picture.js';
import type { Picture, Warning } from '../core/picture.js';
import { adjuster } from '../picture/adjust/adjust.js';
import { normalizing } from '../picture/adjust/tone.js';
import { layOnCanvas, layOver, overColour, wouldBlackHide } from '../picture/background.js';
import { sortPixels } from '../picture/effects/pixel-sort.js';
import type { Framed } from '../picture/framing/frame.js';
import { isEmpty, isFlat, isOpaque, type Layer } from '../picture/layer.js';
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
function keepingLast<Result>(make: (framed: Framed) => Result): (framed: Framed) => Result {
  let last: { framed: Framed; result: Result } | undefined;
  return (framed) => {
    if (last?.framed !== framed) last = { framed, result: make(framed) };
    return last.result;
  };
}

/** Settles `normalize` and the background once, so that neither can flicker. */
export async function settleTreatment(
  series: Series,
  options: PictureOptions & Partial<EffectsOptions>,
  overlay?: Layer,
): Promise<Treatment> {
  const stretch = options.normalize ? normalizing((await allOf(series.samples)).map(({ layer }) => layer)) : undefined;
  const adjust = adjuster(options, stretch);
  const adjusted = keepingLast(({ layer }) => sortPixels(adjust(layer), options));
  const isOnWhite = options.background === 'auto' && (await needsWhite(series, adjusted));
  const background = options.background === 'auto' ? (isOnWhite ? '#ffffff' : '#000000') : options.background;
  const apply = keepingLast((framed) => {
    const backed = overColour(adjusted(framed), background);
    const picture = layOnCanvas(backed, framed.target, framed.canvas);
    // A sheet's overview is of another size than its cells, and is judged without the overlay.
    if (overlay?.width !== picture.width || overlay.height !== picture.height)
      return { picture, isFlat: isFlat(backed) };
    return { picture: layOver(picture, overlay), isFlat: isFlat(backed) && isFlat(overlay) };
  });
  return { apply, warnings: isOnWhite ? [ON_WHITE] : [] };
}
