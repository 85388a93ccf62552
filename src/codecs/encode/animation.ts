import { formatBytes } from '../../basics/quote.js';
import { HgrdError } from '../../contract/problems.js';
import { type Film, retimed } from './film.js';
import { gif } from './gif.js';
import { mp4 } from './mp4.js';
import { webp } from './webp.js';

const ENCODERS = { gif, webp, mp4 };
/** Frames that lie further apart differ more, so each try aims a little low. */
const MARGIN = 0.85;

/** A looping animation with the film's timing. To fit the limits, frames are dropped evenly and the length is kept. */
export async function encodeAnimation(
  format: keyof typeof ENCODERS,
  film: Film,
  {
    maxBytes = Number.POSITIVE_INFINITY,
    maxFrames = film.delaysMs.length,
  }: { maxBytes?: number; maxFrames?: number } = {},
): Promise<Uint8Array> {
  const encoder = ENCODERS[format];
  for (let share = maxFrames / film.delaysMs.length; ; ) {
    const shown = retimed(film, encoder, share);
    const outcome = await encoder.encode(shown, maxBytes);
    if (typeof outcome !== 'number') return outcome;
    if (shown.delaysMs.length === 1) {
      const detail = `Even one frame is larger than ${formatBytes(maxBytes)} as ${format}. Choose a smaller scale.`;
      throw new HgrdError('format-unavailable', detail);
    }
    share = (shown.delaysMs.length / film.delaysMs.length) * outcome * MARGIN;
  }
}
