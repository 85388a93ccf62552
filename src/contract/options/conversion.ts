import * as z from 'zod';
import type { Target } from '../../apple2/display/displays.js';
import { DOT_MODES, modeOf, modesWhere, PALETTE_MODES } from '../../apple2/modes/modes.js';
import type { Algorithm, Tuning } from '../../dither/algorithm.js';
import { ALGORITHMS } from '../../dither/algorithms/algorithms.js';
import { ANIMATION_CONDITIONS, animationSchema } from './animation.js';
import { EFFECT_CONDITIONS, effectsSchema } from './effects.js';
import { MOVIE_CONDITIONS, movieSchema } from './movie.js';
import { fileSchema, previewSchema } from './output.js';
import { adjustingSchema, framingSchema, overlaySchema, readingSchema } from './picture.js';
import { DEFAULT_PALETTE, displaySchema, ditheringSchema, screenSchema, tuningSchema } from './screen.js';
import { spriteSchema } from './sprite.js';

export const OPTION_GROUPS = {
  Screen: screenSchema,
  Dithering: ditheringSchema,
  Sprite: spriteSchema,
  Framing: framingSchema,
  Adjusting: adjustingSchema,
  Effects: effectsSchema,
  Overlay: overlaySchema,
  Reading: readingSchema,
  Animation: animationSchema.extend(movieSchema.shape),
  Preview: previewSchema,
  Files: fileSchema,
} as const;

export const conversionSchema = z.object({
  ...screenSchema.shape,
  ...ditheringSchema.shape,
  ...spriteSchema.shape,
  ...framingSchema.shape,
  ...adjustingSchema.shape,
  ...effectsSchema.shape,
  ...overlaySchema.shape,
  ...readingSchema.shape,
  ...animationSchema.shape,
  ...movieSchema.shape,
  ...previewSchema.shape,
  ...fileSchema.shape,
});

/** What can be chosen again for each file of a finished job. */
export const outputSchema = z.object({
  ...previewSchema.shape,
  ...fileSchema.shape,
  frame: z.int().min(0).optional().describe('Of an animation, only this frame, counting from 0.'),
});

export const renderSchema = z.object({
  ...displaySchema.shape,
  display: displaySchema.shape.display.unwrap().optional().meta({
    description: 'The monitor to show it on. Unless one is named, a FOT file that is marked as monochrome is shown so.',
    'x-default': displaySchema.shape.display.def.defaultValue,
  }),
  ...previewSchema.shape,
});

/** Every option that has an effect on a conversion, and no other. */
export type EffectiveOptions = z.output<typeof conversionSchema>;
export type ConvertOptions = z.input<typeof conversionSchema>;
export type OutputOptions = z.input<typeof outputSchema>;
export type RenderOptions = z.input<typeof renderSchema>;
export type OptionName = keyof EffectiveOptions;

/** Met when any of the named options applies itself, and has one of the values listed for it. */
export type Condition = Partial<Record<OptionName, readonly string[]>>;

export const TUNING_NAMES = Object.keys(tuningSchema.shape) as (keyof Tuning)[];

function algorithmsReading(name: keyof Tuning): string[] {
  const algorithms: [string, Algorithm][] = Object.entries(ALGORITHMS);
  return algorithms.filter(([, { reads }]) => reads.includes(name)).map(([algorithm]) => algorithm);
}

/** What only a mode of dots has a choice of. The options that depend on these go with them. */
const DOT_OPTIONS: readonly OptionName[] = ['display', 'algorithm', 'page', 'layout', 'short'];

/** The options that apply only sometimes. At other times they are refused rather than ignored. */
export const APPLIES_WHEN: Partial<Record<OptionName, Condition>> = {
  ...ANIMATION_CONDITIONS,
  ...MOVIE_CONDITIONS,
  ...EFFECT_CONDITIONS,
  ...Object.fromEntries(DOT_OPTIONS.map((name) => [name, { mode: DOT_MODES }])),
  palette: { display: ['rgb'], algorithm: ['pixel-art'] },
  ...Object.fromEntries(TUNING_NAMES.map((name) => [name, { algorithm: algorithmsReading(name) }])),
  strength: { algorithm: algorithmsReading('strength'), mode: PALETTE_MODES },
  ...Object.fromEntries(
    Object.keys(spriteSchema.shape).map((name) => [name, { mode: modesWhere(({ isSprite }) => isSprite) }]),
  ),
};

export function describeCondition(condition: Condition): string {
  const either = new Intl.ListFormat('en-GB', { type: 'disjunction' });
  return Object.entries(condition)
    .map(([name, values]) => `${name} is ${either.format(values)}`)
    .join(', or ');
}

/** Only for a mode of dots. */
export function targetOf({ mode, display, palette }: Pick<EffectiveOptions, 'mode' | 'display' | 'palette'>): Target {
  return { video: modeOf('dots', mode).video, display, palette: palette ?? DEFAULT_PALETTE };
}
