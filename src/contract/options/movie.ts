import * as z from 'zod';
import { type ModeName, modesWhere } from '../../apple2/modes/modes.js';
import { PAGE_BYTES } from '../../apple2/screen/memory.js';
import { leavingOut } from '../../basics/warning.js';
import type { CurableFieldError } from '../problems.js';

/** The movie players draw whole screens that lie within hi-res or lo-res page 1. */
export const MOVIE_MODES = modesWhere(({ isSprite, video }) => !isSprite && video.pageBytes <= PAGE_BYTES);

export const movieSchema = z.object({
  maxChanges: z
    .int()
    .min(1)
    .optional()
    .meta({
      description:
        'The most bytes of the screen that may change from one frame to the next, so that a movie fits its disk and keeps time. The worst are drawn first, and the rest in later frames.',
      examples: [800],
    }),
});

/** When the option applies, for `APPLIES_WHEN`. */
export const MOVIE_CONDITIONS = { maxChanges: { frames: ['all'] } } as const;

export function* movieErrors(options: { mode: ModeName; maxChanges?: number }): Generator<CurableFieldError> {
  if (options.maxChanges === undefined || MOVIE_MODES.includes(options.mode)) return;
  yield {
    field: 'maxChanges',
    message: `maxChanges has no effect with mode=${options.mode}: it is for the modes of a movie, ${MOVIE_MODES.join(', ')}.`,
    remedies: [leavingOut('maxChanges')],
  };
}

export const LIMIT_IN_BATCH: CurableFieldError = {
  field: 'maxChanges',
  message: 'maxChanges has no effect in a batch, which converts each frame by itself. Send the clip as one job.',
  remedies: [leavingOut('maxChanges')],
};
