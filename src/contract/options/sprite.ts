import { z } from 'zod';
import { PIXELS_PER_ROW, ROWS } from '../../core/screen/memory.js';

export const spriteSchema = z
  .object({
    width: z.int().min(1).max(PIXELS_PER_ROW).describe('The width of the sprite, in HGR pixels. Required.'),
    height: z.int().min(1).max(ROWS).describe('The height of the sprite, in rows. Required.'),
    column: z
      .enum(['even', 'odd'])
      .meta({ description: 'Whether the sprite is drawn at an even or an odd byte column.', 'x-default': 'even' }),
    preshift: z.boolean().meta({ description: 'Make all seven shifts within a byte.', 'x-default': false }),
  })
  .partial();
