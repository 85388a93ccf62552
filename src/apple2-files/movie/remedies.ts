import type { Video } from '../../apple2/modes/mode.js';
import { sumOf, totalMs } from '../../basics/sum.js';
import type { Remedy } from '../../basics/warning.js';
import { type Animation, CYCLES_PER_MS, type Movie } from './movie.js';
import { worstCost } from './stream.js';

/** A lower rate than this is no longer a movie. */
const LOWEST_ADVISED_FPS = 2;

/** Whether frames of this cost would do, at these times. */
type CostTest = (cost: ReturnType<typeof worstCost>, delaysCycles: readonly number[]) => boolean;

/** The highest `maxChanges` of two figures that passes the test wherever the changes lie, so that it is sure to work. */
function safeChanges(video: Video, passes: CostTest, delaysCycles: readonly number[]): number | undefined {
  for (let changes = 8000; changes > 0; changes -= 10 ** Math.max(0, String(changes - 1).length - 2)) {
    if (passes(worstCost(changes, video), delaysCycles)) return changes;
  }
  return undefined;
}

/** Fewer changes in each frame; or half as many frames, which can each change more. */
export function lighterRemedies({ video, turns }: Movie, passes: CostTest): Remedy[] {
  const remedies: Remedy[] = [];
  const delays = turns.map(({ delayCycles }) => delayCycles);
  const maxChanges = safeChanges(video, passes, delays);
  if (maxChanges) remedies.push({ label: `Change at most ${maxChanges} bytes a frame`, options: { maxChanges } });

  const seconds = sumOf(delays, (delay) => delay) / CYCLES_PER_MS / 1000;
  const fps = Math.min(15, Math.floor(Number((turns.length / seconds).toFixed(1)) / 2));
  if (fps < LOWEST_ADVISED_FPS) return remedies;
  const slowerDelays = new Array<number>(Math.ceil(seconds * fps)).fill(Math.floor(1000 / fps) * CYCLES_PER_MS);
  const atSlower = safeChanges(video, passes, slowerDelays);
  if (atSlower) remedies.push({ label: `Keep ${fps} frames a second`, options: { fps, maxChanges: atSlower } });
  return remedies;
}

/** The opening part whose frames take at most these pages. */
export function shorterRemedy({ turns }: Movie, { delaysMs = [] }: Animation, pages: number): Remedy {
  let [count, used] = [1, turns[0].pages];
  for (; count < turns.length - 1 && used <= pages; count++) used += turns[count].pages;
  const milliseconds = totalMs(delaysMs.slice(0, count));
  const duration = milliseconds < 1000 ? milliseconds / 1000 : Math.floor(milliseconds / 100) / 10;
  return { label: `Keep the first ${duration} s`, options: { duration } };
}
