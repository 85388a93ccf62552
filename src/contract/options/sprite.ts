import * as z from 'zod';
import { MODES, type ModeName } from '../../apple2/modes/modes.js';
import { PIXELS_PER_BYTE, PIXELS_PER_ROW, ROWS } from '../../apple2/screen/memory.js';
import type { Size } from '../../basics/geometry.js';
import { leavingOut } from '../../basics/warning.js';
import type { SpriteShape } from '../../dither/sprite/layout.js';
import type { CurableFieldError } from '../problems.js';
import { type AnimationOptions, withoutAnimation } from './animation.js';

const GRID = /^([1-9]\d{0,3})x([1-9]\d{0,3})$/;
const MAX_GAP = 4096;

function withPlainTimes(text: string): string {
  return text.toLowerCase().replace(/\s*[x×*]\s*/, 'x');
}

export const spriteSchema = z
  .object({
    width: z
      .int()
      .min(1)
      .max(PIXELS_PER_ROW)
      .describe(
        "The width of the sprite or of each cell, in HGR pixels. Required, unless a sheet's cells are their final size.",
      ),
    height: z
      .int()
      .min(1)
      .max(ROWS)
      .describe('The height of the sprite or of each cell, in rows. Required as `width` is.'),
    column: z.enum(['even', 'odd', 'both']).meta({
      description: 'Whether the sprite is drawn at even or odd byte columns. `both` makes a set for each.',
      'x-default': 'even',
    }),
    preshift: z.boolean().meta({ description: 'Make all seven shifts within a byte.', 'x-default': false }),
    mask: z
      .boolean()
      .meta({ description: 'Follow each picture with its mask. Tiles and fonts need none.', 'x-default': true }),
    sheet: z
      .string()
      .overwrite(withPlainTimes)
      .refine((text) => text === 'frames' || GRID.test(text), 'must be COLUMNSxROWS, such as 4x2, or frames')
      .meta({
        description: 'Cut the picture into `COLUMNSxROWS` cells, or take the `frames` of an animation as the cells.',
        examples: ['4x2'],
      }),
    cell: z
      .string()
      .overwrite((text) => withPlainTimes(text).replace(/^\d+$/, '$&x$&'))
      .regex(GRID, 'must be WIDTHxHEIGHT in pixels, such as 16x16')
      .meta({
        description:
          'Cut the picture into cells of `WIDTHxHEIGHT` of its own pixels: as many as fit, or as `sheet` says.',
        examples: ['16x16'],
      }),
    margin: z
      .int()
      .min(0)
      .max(MAX_GAP)
      .meta({ description: "Pixels to skip above a sheet's grid and to its left.", 'x-default': 0 }),
    spacing: z
      .int()
      .min(0)
      .max(MAX_GAP)
      .meta({ description: "Pixels to skip between a sheet's cells.", 'x-default': 0 }),
  })
  .partial();

export type SpriteOptions = z.infer<typeof spriteSchema> & { readonly mode: ModeName };

export function gridOf({ sheet = '' }: SpriteOptions): { columns: number; rows: number } | undefined {
  const match = GRID.exec(sheet);
  return match ? { columns: Number(match[1]), rows: Number(match[2]) } : undefined;
}

export function cellOf({ cell = '' }: SpriteOptions): Size | undefined {
  const match = GRID.exec(cell);
  return match ? { width: Number(match[1]), height: Number(match[2]) } : undefined;
}

/** Whether one picture is cut into cells, by their number or by their size. */
export function hasGrid(options: SpriteOptions): boolean {
  return options.cell !== undefined || gridOf(options) !== undefined;
}

/** The options of a sprite that have defaults, filled in. */
export function spriteDefaults(options: SpriteOptions): Pick<SpriteShape, 'column' | 'preshift' | 'mask'> {
  const { column = 'even', preshift = false, mask = true, margin = 0, spacing = 0 } = options;
  return { column, preshift, mask, ...(hasGrid(options) && { margin, spacing }) };
}

/** Undefined for a screen, and for a sheet whose cells have not been measured yet. */
export function spriteShapeOf(options: SpriteOptions): SpriteShape | undefined {
  const { width, height } = options;
  if (width === undefined || height === undefined) return undefined;
  const { column, preshift, mask } = spriteDefaults(options);
  return { width, height, column, preshift, mask, sheetColumns: gridOf(options)?.columns };
}

/** Every copy must fit on the screen at the leftmost place that suits it. */
export function widestSprite(options: SpriteOptions): number {
  const { column, preshift } = spriteDefaults(options);
  return PIXELS_PER_ROW - (column === 'even' ? 0 : PIXELS_PER_BYTE) - (preshift ? PIXELS_PER_BYTE - 1 : 0);
}

/** What is wrong with a sprite's options taken together. `bad` names those that were refused by themselves. */
export function* spriteErrors(
  options: SpriteOptions & AnimationOptions,
  bad: ReadonlySet<string>,
): Generator<CurableFieldError> {
  if (!MODES[options.mode].isSprite) return;
  const widest = widestSprite(options);
  if (options.width !== undefined && options.width > widest)
    yield {
      field: 'width',
      message: `width must be at most ${widest} to fit the screen at this column and preshift.`,
      remedies: [{ label: `Make it ${widest} wide`, options: { width: widest } }],
    };
  if (bad.has('sheet') || bad.has('cell')) return;
  if (options.cell && options.sheet === 'frames')
    yield { field: 'cell', message: 'cell has no effect with sheet=frames.', remedies: [leavingOut('cell')] };
  if (options.cell && !options.sheet && options.frames === 'all')
    yield {
      field: 'cell',
      message: 'cell cannot go with frames=all, since the cells of a sheet are not an animation.',
      remedies: [{ label: 'Cut one frame', options: withoutAnimation() }],
    };
  for (const field of options.sheet || options.cell ? [] : (['width', 'height'] as const)) {
    if (options[field] === undefined && !bad.has(field)) yield { field, message: `${field} is needed for a sprite.` };
  }
  for (const field of hasGrid(options) ? [] : (['margin', 'spacing'] as const)) {
    if (options[field])
      yield {
        field,
        message: `${field} has no effect without sheet=COLUMNSxROWS or cell.`,
        remedies: [leavingOut(field)],
      };
  }
}
