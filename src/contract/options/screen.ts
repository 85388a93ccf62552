import * as z from 'zod';
import { DISPLAYS, type DisplayName } from '../../apple2/display/displays.js';
import type { PaletteName } from '../../apple2/display/palettes.js';
import { DEFAULT_MODE, MODE_NAMES, MODES } from '../../apple2/modes/modes.js';
import { QUALITIES } from '../../dither/algorithm.js';
import { ALGORITHMS, type AlgorithmName } from '../../dither/algorithms/algorithms.js';
import { STYLES, type Style } from '../../dither/prepare/style.js';
import { KERNELS, type KernelName } from '../../dither/search/diffusion-kernels.js';
import { paletteSchema } from './palette.js';

export const DEFAULT_PALETTE: PaletteName = 'applewin';

function summariesOf(table: Record<string, { readonly summary: string }>): Record<string, string> {
  return Object.fromEntries(Object.entries(table).map(([name, { summary }]) => [name, summary]));
}

export const displaySchema = z.object({
  display: z
    .enum(Object.keys(DISPLAYS) as DisplayName[])
    .default('ntsc')
    .meta({
      description: 'The monitor that the search aims at and the preview shows.',
      'x-summaries': summariesOf(DISPLAYS),
    }),
  palette: paletteSchema.optional().meta({ 'x-default': DEFAULT_PALETTE }),
});

export const screenSchema = z.object({
  mode: z
    .enum(MODE_NAMES)
    .default(DEFAULT_MODE)
    .meta({ description: 'The kind of screen to make, or a sprite.', 'x-summaries': summariesOf(MODES) }),
  ...displaySchema.shape,
});

const kernelTapSchema = z
  .strictObject({ dx: z.int().min(-8).max(8), dy: z.int().min(0).max(4), weight: z.number().positive().max(1e6) })
  .refine(({ dx, dy }) => dy > 0 || dx > 0);

const KERNEL_NAMES = Object.keys(KERNELS) as KernelName[];

/** Their defaults depend on the algorithm, so they are filled in after it is known. */
export const tuningSchema = z
  .object({
    style: z.enum(Object.keys(STYLES) as Style[]).meta({
      description: 'The look to aim for. For `auto`, a finished job reports the one that was chosen.',
      'x-default': 'auto',
      'x-summaries': summariesOf(STYLES),
    }),
    tone: z.enum(['auto', 'none']).meta({
      description:
        '`auto` opens up a dark picture until it reads, and leaves a well-lit one alone. Only the `photo` style is toned.',
      'x-default': 'auto',
    }),
    detail: z.number().min(0).max(3).meta({
      description: 'How far small features are lifted out of the grain: 0 not at all. `faithful` starts from 0.',
      'x-default': 1,
    }),
    quality: z.enum(QUALITIES).describe('Trades time for a closer picture.'),
    strength: z.number().min(0).max(1).describe('How much of the error is diffused. Lower is calmer but less exact.'),
    beamWidth: z
      .int()
      .min(1)
      .max(256)
      .describe('How many paths the search keeps, rounded up to a number that works. The job reports the number used.'),
    kernel: z.union([z.enum(KERNEL_NAMES), z.array(kernelTapSchema).min(1).max(32)]).meta({
      description:
        'Where the error goes: a named kernel, or a JSON list of `{dx, dy, weight}`. Weights that sum to more than 1 are scaled to 1.',
      'x-expects': `one of ${KERNEL_NAMES.join(', ')}, or a list of up to 32 {dx, dy, weight} with dx -8 to 8, dy 0 to 4 and weight above 0, each pointing right or down`,
    }),
    matrixSize: z.int().min(2).max(16).describe('The side of the Bayer matrix.'),
    threshold: z.number().min(0).max(255).describe('The brightness from which a pixel is lit.'),
  })
  .partial();

export const ditheringSchema = z.object({
  algorithm: z
    .enum(Object.keys(ALGORITHMS) as AlgorithmName[])
    .default('viterbi')
    .meta({
      description: 'The dithering method.',
      'x-summaries': summariesOf(ALGORITHMS),
    }),
  ...tuningSchema.shape,
});
