import { MODES } from '../apple2/modes/modes.js';
import type { Picture } from '../basics/picture.js';
import type { Warning } from '../basics/warning.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import type { EffectsOptions } from '../contract/options/effects.js';
import type { PictureOptions } from '../contract/options/picture.js';
import { chooseStyle } from '../dither/prepare/style.js';
import { adjuster } from '../edit/adjust/adjust.js';
import { type Exposure, exposureOf, isWellLit, openingUp } from '../edit/adjust/auto-tone.js';
import { type Curve, normalizing } from '../edit/adjust/tone.js';
import { hiddenShare, layOnCanvas, layOver, overColour } from '../edit/background.js';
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
  message: 'Black would have hidden some of the picture, so it was put on white. Set `background` to choose.',
  remedies: [{ label: 'Put it on black', options: { background: 'black' } }],
};

interface Backing {
  readonly colour: string;
  readonly warnings: Warning[];
}

const BLACK: Backing = { colour: '#000000', warnings: [] };

function partlyHidden(name: 'black' | 'white'): Warning {
  return {
    code: 'background-hides',
    message: `The picture has both dark and light parts on transparency, and ${name} hides some of them. Set \`background\` to a colour between.`,
    remedies: [{ label: 'Put it on grey', options: { background: '#909090' } }],
  };
}

function backingFor(layer: Layer): Backing {
  const onBlack = hiddenShare(layer, 'black');
  if (onBlack === 0) return BLACK;
  const onWhite = hiddenShare(layer, 'white');
  if (onWhite >= onBlack) return { ...BLACK, warnings: [partlyHidden('black')] };
  return { colour: '#ffffff', warnings: [onWhite === 0 ? ON_WHITE : partlyHidden('white')] };
}

async function chooseBacking(series: Series, adjusted: (framed: Framed) => Layer): Promise<Backing> {
  if (isOpaque((await series.samples[0]()).layer)) return BLACK;
  for (const sample of series.clipSamples ?? series.samples) {
    const framed = await sample();
    if (!isEmpty(framed.layer)) return backingFor(adjusted(framed));
  }
  return BLACK;
}

/** A picture is often looked at before it is dithered, and need not be made twice. */
function cachingLast<Result>(make: (framed: Framed) => Result): (framed: Framed) => Result {
  let last: { framed: Framed; result: Result } | undefined;
  return (framed) => {
    if (last?.framed !== framed) last = { framed, result: make(framed) };
    return last.result;
  };
}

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
