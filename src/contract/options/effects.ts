import * as z from 'zod';
import { modesWhere } from '../../apple2/modes/modes.js';

const SORT_DIRECTIONS = ['horizontal', 'vertical', 'diagonal'] as const;

/** For the options that are reported only when they are given. */
export const EFFECT_DEFAULTS = {
  captionPosition: 'bottom',
  pixelSortBy: 'lightness',
  pixelSortRuns: 'edges',
  pixelSortSeed: 0,
} as const;

export const effectsSchema = z.object({
  caption: z
    .string()
    .max(500)
    .optional()
    .meta({
      description: 'Text to set on the finished screen, white on black. It wraps, and a line break starts a new line.',
      examples: ['Hello, world'],
    }),
  captionPosition: z.enum(['top', 'center', 'bottom', 'split']).optional().meta({
    description: 'Where the caption goes. `split` puts its first line at the top and the rest at the bottom.',
    'x-default': EFFECT_DEFAULTS.captionPosition,
  }),
  pixelSort: z
    .enum(['none', ...SORT_DIRECTIONS])
    .default('none')
    .describe('Sort runs of pixels in this direction, which smears the picture into streaks.'),
  pixelSortBy: z
    .enum(['lightness', 'hue', 'saturation'])
    .optional()
    .meta({ description: 'What puts the pixels of a run in order.', 'x-default': EFFECT_DEFAULTS.pixelSortBy }),
  pixelSortRuns: z.enum(['edges', 'random']).optional().meta({
    description: "Whether runs end at the picture's edges, which keeps its outlines, or at random lengths.",
    'x-default': EFFECT_DEFAULTS.pixelSortRuns,
  }),
  pixelSortSeed: z
    .int()
    .min(0)
    .max(2 ** 32 - 1)
    .optional()
    .meta({ description: 'Chooses the random lengths.', 'x-default': EFFECT_DEFAULTS.pixelSortSeed }),
});

export type EffectsOptions = z.output<typeof effectsSchema>;

const SCREENS = modesWhere(({ isSprite }) => !isSprite);

/** When each of the options applies, for `APPLIES_WHEN`. */
export const EFFECT_CONDITIONS = {
  caption: { mode: SCREENS },
  captionPosition: { mode: SCREENS },
  pixelSortBy: { pixelSort: SORT_DIRECTIONS },
  pixelSortRuns: { pixelSort: SORT_DIRECTIONS },
  pixelSortSeed: { pixelSortRuns: ['random'] },
} as const;
