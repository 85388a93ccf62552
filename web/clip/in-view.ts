import { clamp } from '../../src/pipeline/index.js';
import type { Values } from '../options/schema.js';
import { type Choices, optionsOf } from '../options/settings.js';
import { player } from './player.js';
import { inTicks, type Span, spanOf, TICK } from './times.js';

/** The part of the open clip that is animated. A still has none, nor has a tag, which chooses its own frames. */
export function keptSpan(choices: Choices): Span | undefined {
  const [options, length] = [optionsOf(choices), choices.work?.seconds];
  return length && options.frames === 'all' && !options.tag ? spanOf(options, length) : undefined;
}

/** Whether the playhead has been left on a frame that the animation does not have. */
export function isOutside({ start, end }: Span): boolean {
  return !player.isPlaying && player.mark !== undefined && (player.mark < start || player.mark >= end);
}

let lastSpan: Span | undefined;

/** The options that pick the frame which is being edited. At first that is the middle one, since many clips fade in. */
export function frameInView(choices: Choices): Values {
  const [options, span] = [optionsOf(choices), keptSpan(choices)];
  if (!span) return options;
  const mark = player.mark ?? (span.start + span.end) / 2;
  // Only scrubbing takes the playhead outside. A trim brings it along.
  const mayBeOutside = !player.isPlaying && span.start === lastSpan?.start && span.end === lastSpan.end;
  player.mark = mayBeOutside ? mark : inTicks(clamp(mark, span.start, span.end - TICK));
  lastSpan = span;
  return { start: player.mark, tolerant: options.tolerant };
}
