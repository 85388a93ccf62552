// Decides `style=auto` and `tone=auto`, once for a whole series.

import { MODES } from '../apple2/modes/modes.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import { chooseStyle } from '../dither/prepare/style.js';
import { type Exposure, exposureOf, isWellLit, openingUp } from '../edit/adjust/auto-tone.js';
import type { Curve } from '../edit/adjust/tone.js';
import type { Layer } from '../edit/layer.js';
import type { Series } from './series/series.js';
import { planTreatment, type Treatment } from './treatment.js';

/** The curve of `tone=auto`, unless some part of the clip is well lit. */
async function chooseTone({ samples, clipSamples }: Series): Promise<Curve | undefined> {
  const exposures: Exposure[] = [];
  for (const sample of [...samples, ...(clipSamples ?? [])]) {
    const exposure = exposureOf((await sample()).layer);
    if (exposure && isWellLit(exposure)) return undefined;
    if (exposure) exposures.push(exposure);
  }
  return exposures.length > 0 ? openingUp(exposures) : undefined;
}

/** `photo` suits a mixture, so a photo at the start decides at once. A graphic may be only a title, and needs a second. */
async function chooseSeriesStyle({ samples }: Series, treatment: Treatment): Promise<'photo' | 'graphic'> {
  let graphics = 0;
  for (const sample of samples) {
    const { picture, isFlat } = treatment.apply(await sample());
    if (isFlat) continue;
    if (chooseStyle(picture) === 'photo') return 'photo';
    if (++graphics === 2) break;
  }
  return 'graphic';
}

/** Makes every choice that holds for a whole series. The style is judged before toning, since it says whether to tone. */
export async function planSeries(
  series: Series,
  options: EffectiveOptions,
  overlay?: Layer,
): Promise<{ treatment: Treatment; chosen: Pick<EffectiveOptions, 'style' | 'tone'> }> {
  const untoned = await planTreatment(series, options, overlay);
  if (!options.style) return { treatment: untoned, chosen: {} };
  const style = options.style === 'auto' ? await chooseSeriesStyle(series, untoned) : options.style;
  // A sprite must match the game around it. A job that was stored before there was a `tone` has none.
  const tone = style === 'photo' && !MODES[options.mode].isSprite ? (options.tone ?? 'auto') : 'none';
  const curve = tone === 'auto' ? await chooseTone(series) : undefined;
  return { treatment: curve ? await planTreatment(series, options, overlay, curve) : untoned, chosen: { style, tone } };
}
