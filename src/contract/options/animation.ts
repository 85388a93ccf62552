import * as z from 'zod';
import { leavingOut, type Remedy } from '../../basics/warning.js';
import type { CurableFieldError } from '../problems.js';

/** The most frames of one animation: 20 s at 30 a second, and 10 MB of double hi-res. */
export const MAX_FRAMES = 600;
export const MAX_FPS = 120;
const TIME_FORMS = 'such as 2.5, 2s, 0:02 or 1m30s';

/** Reads `12`, `12.5` or `30000/1001`. */
export function framesPerSecond(fps: number | string): number {
  const [frames, seconds = '1'] = String(fps).split('/');
  return Number(frames) / Number(seconds);
}

export const animationSchema = z
  .object({
    frames: z.enum(['first', 'all']).meta({
      description: `\`all\` converts an animation or a video as one steady animation, of up to ${MAX_FRAMES} frames. In a batch it makes a job of each frame.`,
      'x-default': 'first',
    }),
    fps: z
      .union([z.number(), z.string().regex(/^\d+(\.\d+)?(\/\d+)?$/)])
      .refine((fps) => framesPerSecond(fps) > 0 && framesPerSecond(fps) <= MAX_FPS)
      .meta({
        description: 'Resample to this many frames a second: a number or a ratio.',
        examples: ['30000/1001'],
        'x-expects': `a number or a ratio such as 30000/1001, above 0 and at most ${MAX_FPS}`,
      }),
    start: z
      .number()
      .min(0)
      .meta({
        description:
          'Seconds to skip, or a time such as `0:02` or `1m30s`. Without `frames=all`, it picks the still that is showing then.',
        examples: [1.5],
        'x-unit': 'seconds',
        'x-expects': `a time of 0 seconds or more, ${TIME_FORMS}`,
      }),
    duration: z
      .number()
      .min(0.001)
      .meta({
        description: 'Seconds to convert from `start`, or a time such as `0:02`.',
        examples: [3],
        'x-unit': 'seconds',
        'x-expects': `a time of 0.001 seconds or more, ${TIME_FORMS}`,
      }),
    playback: z.enum(['forward', 'reverse', 'bounce']).meta({
      description:
        "The order of the frames. `bounce` plays forward and then back, and does not repeat the first frame or the last. It overrules a `tag`'s own direction.",
      'x-default': 'forward',
    }),
    sound: z.boolean().meta({ description: "Keep a video's own sound in its `mp4`.", 'x-default': true }),
    tag: z
      .string()
      .max(255)
      .meta({
        description:
          'One animation of an Aseprite file, by the name of its tag. It plays in the direction that the tag states.',
        examples: ['walk'],
      }),
  })
  .partial();

export type AnimationOptions = z.output<typeof animationSchema>;
type FrameChoice = AnimationOptions & { readonly frame?: number; readonly sheet?: string };

/** When each of the options applies, for `APPLIES_WHEN`. */
export const ANIMATION_CONDITIONS = {
  fps: { frames: ['all'] },
  duration: { frames: ['all'] },
  playback: { frames: ['all'] },
  sound: { frames: ['all'] },
  tag: { frames: ['all'] },
} as const;

/** For a remedy: leaves out `frames=all`, and every option that needs it. */
export function withoutAnimation(): Remedy['options'] {
  return Object.fromEntries(['frames', ...Object.keys(ANIMATION_CONDITIONS)].map((name) => [name, null]));
}

export function isAnimated({ frames }: AnimationOptions): boolean {
  return frames === 'all';
}

export function convertingOneFrame(): Remedy {
  return { label: 'Convert one frame', options: withoutAnimation() };
}

export function keepingSeconds(duration: number): Remedy {
  return { label: `Keep ${duration} seconds`, options: { duration } };
}

/** `frame` as it is passed on. Where other options choose the frames, a 0 is left out. */
export function frameOfStill(options: FrameChoice): number | undefined {
  return options.frame || (isAnimated(options) || options.start !== undefined ? undefined : options.frame);
}

/** The ways to choose frames exclude one another. A form may send 0 as a default, so that chooses nothing. */
export function* animationErrors(options: FrameChoice): Generator<CurableFieldError> {
  const { frame, start, sheet } = options;
  if (sheet && isAnimated(options)) {
    const message =
      'sheet cannot go with frames=all. To make a cell of each frame, give sheet=frames or frames=all alone.';
    yield {
      field: 'sheet',
      message,
      remedies: [
        {
          label: 'Make a cell of each frame',
          options: { sheet: 'frames', ...withoutAnimation(), start: null, margin: null, spacing: null },
        },
      ],
    };
  } else if (sheet === 'frames' && (frame || start)) {
    const field = frame ? 'frame' : 'start';
    yield {
      field,
      message: `${field} has no effect with sheet=frames. For a part, use frames=all with start and duration.`,
      remedies: [{ label: 'Take every frame', options: { frame: null, start: null } }],
    };
  } else if (frame && isAnimated(options)) {
    yield {
      field: 'frame',
      message: 'frame picks one still, so it cannot go with frames=all. To begin later, use start.',
      remedies: [leavingOut('frame')],
    };
  } else if (frame && start) {
    yield {
      field: 'frame',
      message: 'frame and start each pick a still. Give only one.',
      remedies: ['frame', 'start'].map(leavingOut),
    };
  }
}
