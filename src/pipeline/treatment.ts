import type { Picture } from '../basics/picture.js';
import type { Warning } from '../basics/warning.js';
import type { EffectsOptions } from '../contract/options/effects.js';
import type { PictureOptions } from '../contract/options/picture.js';
import { adjuster } from '../edit/adjust/adjust.js';
import { type Curve, normalizing } from '../edit/adjust/tone.js';
import { layOnCanvas, layOver, overColour } from '../edit/background.js';
import { sortPixels } from '../edit/effects/pixel-sort.js';
import type { Framed } from '../edit/framing/frame.js';
import { isUniform, type Layer } from '../edit/layer.js';
import { chooseBacking } from './backing.js';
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

/** A picture is often looked at before it is dithered, and need not be made twice. */
function cachingLast<Result>(make: (framed: Framed) => Result): (framed: Framed) => Result {
  let last: { framed: Framed; result: Result } | undefined;
  return (framed) => {
    if (last?.framed !== framed) last = { framed, result: make(framed) };
    return last.result;
  };
}

/** What comes before the user's own adjustments, so that they still do what they say. */
async function firstCurve({ samples }: Series, normalize: boolean, tone?: Curve): Promise<Curve | undefined> {
  if (!normalize) return tone;
  return normalizing(
    (await allOf(samples)).map(({ layer }) => layer),
    tone,
  );
}

/** Decides `normalize` and the background once, so that neither can flicker. */
export async function planTreatment(
  series: Series,
  options: PictureOptions & Partial<EffectsOptions>,
  overlay?: Layer,
  tone?: Curve,
): Promise<Treatment> {
  const adjust = adjuster(options, await firstCurve(series, options.normalize, tone));
  const adjusted = cachingLast(({ layer }) => sortPixels(adjust(layer), options));
  const { colour: background, warnings } =
    options.background === 'auto'
      ? await chooseBacking(series, adjusted)
      : { colour: options.background, warnings: [] };
  const apply = cachingLast((framed) => {
    const backed = overColour(adjusted(framed), background);
    const picture = layOnCanvas(backed, framed.target, framed.canvas);
    // A sheet's overview is of another size than its cells, and is judged without the overlay.
    if (overlay?.width !== picture.width || overlay.height !== picture.height)
      return { picture, isFlat: isUniform(backed) };
    return { picture: layOver(picture, overlay), isFlat: isUniform(backed) && isUniform(overlay) };
  });
  return { apply, warnings };
}
