import { drawRows, type Target } from '../apple2/display/displays.js';
import { screenBytes } from '../apple2/modes/modes.js';
import { bytesPerRow, DOTS_PER_ROW, memoryToRows, ROWS, rowsToMemory } from '../apple2/screen/memory.js';
import { joinBytes, piecesOf } from '../apple2-files/bytes.js';
import { type EffectiveOptions, targetOf } from '../contract/options/conversion.js';

/** The eye sees a wrong tone over a whole byte more than the same dots in another order. */
const PATTERN_WEIGHT = 0.25;

/** How wrong one byte's part of the screen looks. It is never 0, so that an unseen difference is drawn in the end too. */
function errorOfByte(index: number, shown: Uint8Array, wanted: Uint8Array, { video }: Target): number {
  const lines = ROWS / video.rows;
  const top = Math.floor(index / bytesPerRow(video)) * lines;
  const left = (index % bytesPerRow(video)) * video.dotsPerByte;
  let error = 1;
  for (let y = top; y < top + lines; y++) {
    for (let channel = 0; channel < 3; channel++) {
      let [sum, squares] = [0, 0];
      for (let x = left; x < left + video.dotsPerByte; x++) {
        const at = 3 * (y * DOTS_PER_ROW + x) + channel;
        sum += wanted[at] - shown[at];
        squares += (wanted[at] - shown[at]) ** 2;
      }
      error += (sum * sum) / video.dotsPerByte + PATTERN_WEIGHT * squares;
    }
  }
  return error;
}

/**
 * Makes the function that takes each frame's rows in turn, and gives those to show: at most `maxChanges` bytes from the
 * last. A byte's error adds up for as long as it waits, so none waits for ever. The first frame is shown whole.
 */
export function changeLimiter(target: Target, maxChanges: number): (wanted: Uint8Array) => Uint8Array {
  const errors = new Float64Array(target.video.rows * bytesPerRow(target.video));
  let shown: Uint8Array | undefined;

  function nextAfter(before: Uint8Array, wanted: Uint8Array): Uint8Array {
    const waiting: number[] = [];
    for (let index = 0; index < wanted.length; index++) {
      if (wanted[index] === before[index]) errors[index] = 0;
      else waiting.push(index);
    }
    const [beforeRgb, wantedRgb] = [before, wanted].map((rows) => drawRows(rows, target).rgb);
    for (const index of waiting) errors[index] += errorOfByte(index, beforeRgb, wantedRgb, target);
    const next = before.slice();
    for (const index of waiting.sort((a, b) => errors[b] - errors[a]).slice(0, maxChanges)) {
      next[index] = wanted[index];
      errors[index] = 0;
    }
    return next;
  }

  return (wanted) => (shown = shown ? nextAfter(shown, wanted) : wanted);
}

/** Applies `maxChanges` to screens that are in the order of play. */
export function withChangesLimited(screens: Uint8Array, options: EffectiveOptions): Uint8Array {
  if (options.maxChanges === undefined) return screens;
  const target = targetOf(options);
  const { video } = target;
  const limit = changeLimiter(target, options.maxChanges);
  const each = piecesOf(screens, screenBytes(options.mode));
  return joinBytes(each.map((screen) => rowsToMemory(limit(memoryToRows(screen, video)), video)));
}
