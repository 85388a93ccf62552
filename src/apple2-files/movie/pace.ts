import { sumOf } from '../../basics/sum.js';
import type { Warning } from '../../basics/warning.js';
import { spellOut } from '../../basics/warning.js';
import { canHold } from '../../contract/format-fit.js';
import type { JobFormat } from '../../contract/formats.js';
import { PAGES_PER_BLOCK } from './blocks.js';
import { fitOf } from './fit.js';
import { type Animation, CYCLES_PER_MS, leastHold, movieOf, type Turn } from './movie.js';
import { lighterRemedies } from './remedies.js';

/** Each warning's code, and the formats that it is about. */
const SLOW_FORMATS: Readonly<Record<string, readonly JobFormat[]>> = {
  'movie-too-slow': ['movie', 'moviehd'],
  'moviehd-too-slow': ['moviehd'],
};

/** What a block takes from a CFFA card, with the player's own work. */
const BLOCK_CYCLES = 7600;
const RING_PAGES = 128;
/** A movie may take this many times its length before that is worth a warning. */
const MOST_STRETCH = 1.1;

/** How long a pass takes when a block takes this long. It follows `hold` and `read_ahead` in the player. */
function cyclesOfPass(turns: readonly Turn[], blockCycles: number): number {
  let [buffered, time, total] = [RING_PAGES, 0, 0];
  // The first pass starts with a full ring, so the second is the one that counts.
  for (const [index, { holdCycles, drawCycles, pages }] of [...turns, ...turns].entries()) {
    if (index === turns.length) total = 0;
    const allowed = Math.max(holdCycles + time, holdCycles / 2);
    time = allowed;
    for (; buffered <= pages || (time >= 0 && buffered <= RING_PAGES - PAGES_PER_BLOCK); buffered += PAGES_PER_BLOCK)
      time -= blockCycles;
    time = Math.min(0, time);
    total += allowed - time + drawCycles;
    buffered -= pages;
  }
  return total;
}

function secondsOf(cycles: number): string {
  return `${Number((cycles / CYCLES_PER_MS / 1000).toPrecision(3))} s`;
}

/** Warns of an animation that changes faster than an Apple II can read and draw it. */
export function paceWarnings(animation: Animation): Warning[] {
  if (!animation.delaysMs || !canHold('moviehd', animation.options.mode, true)) return [];
  const movie = movieOf(animation);
  // No option shortens the return to the first frame, so the last turn is left out.
  const turns = movie.turns.slice(0, -1);
  const lastDelay = movie.turns[turns.length].delayCycles;
  const length = sumOf(movie.turns, ({ delayCycles }) => delayCycles);
  const [fromCard, fromMemory] = [BLOCK_CYCLES, 0].map((cycles) => cyclesOfPass(turns, cycles) + lastDelay);
  if (fromCard <= MOST_STRETCH * length) return [];

  const remedies = lighterRemedies(movie, ({ pages, cycles }, delays) => {
    const reading = (pages / PAGES_PER_BLOCK) * BLOCK_CYCLES;
    // A frame that takes less than its time is not cut short. Half the margin is kept for blocks that come unevenly.
    const taken = sumOf(delays, (delay) => Math.max(delay, cycles + Math.max(reading, leastHold(delay))));
    return taken <= ((1 + MOST_STRETCH) / 2) * sumOf(delays, (delay) => delay);
  });
  const isFloppySlow = fromMemory > MOST_STRETCH * length && fitOf(movie, animation).kilobytes !== undefined;
  const floppy = isFloppySlow ? `, and ${secondsOf(fromMemory)} as movie` : '';
  const problem = `This changes faster than an Apple II can show it: its ${secondsOf(length)} would take ${secondsOf(fromCard)} as moviehd on a CFFA card${floppy}.`;
  return [
    {
      code: isFloppySlow ? 'movie-too-slow' : 'moviehd-too-slow',
      message: `${problem} For a disk that keeps time, use ${spellOut(remedies)}.`,
      remedies,
    },
  ];
}

/** Leaves out the warnings about disks that are not among these formats. */
export function warningsFor(formats: readonly JobFormat[], warnings: readonly Warning[]): Warning[] {
  return warnings.filter(({ code }) => SLOW_FORMATS[code]?.some((format) => formats.includes(format)) ?? true);
}
