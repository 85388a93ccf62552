import type { Video } from '../../apple2/modes/mode.js';
import { clamp } from '../../basics/geometry.js';
import { sumOf } from '../../basics/sum.js';
import { type Artwork, videoOf } from '../artwork.js';
import { piecesOf } from '../bytes.js';
import { StreamWriter } from './stream.js';

/** The frames of an animation, and their times. */
export type Animation = Pick<Artwork, 'bytes' | 'options' | 'delaysMs'>;

export const CYCLES_PER_MS = 1020.484;
/** The time in which the beam draws the screen once. */
const FIELD_CYCLES = 17_030;
/** The players count no further than 17 minutes. */
const LONGEST_DELAY_MS = 15 * 60_000;
/** The share of its time that a frame may give up, so that the clip keeps its length. */
const MOST_GIVEN = 0.08;

/** A frame's turn: it is held, and then the next is drawn over it. */
export interface Turn {
  readonly delayCycles: number;
  readonly holdCycles: number;
  readonly drawCycles: number;
  /** How many pages further on the next turn begins. */
  readonly pages: number;
}

/** An animation as the players run it. */
export interface Movie {
  readonly video: Video;
  readonly firstFrame: Uint8Array;
  /** The pages of the stream that repeat. They begin with the first frame on the screen, and end by drawing it again. */
  readonly loop: readonly Uint8Array[];
  readonly turns: readonly Turn[];
}

/** However much there is to draw, a frame stays whole for long enough to be seen. */
export function leastHold(delayCycles: number): number {
  return Math.min(FIELD_CYCLES, delayCycles / 4);
}

/** The time to hold each frame. Those with time to spare give a little of it to those that take too long to draw. */
function holdsFor(turns: readonly Pick<Turn, 'delayCycles' | 'drawCycles'>[]): number[] {
  const slacks = turns.map(({ delayCycles, drawCycles }) => delayCycles - drawCycles - leastHold(delayCycles));
  const offers = turns.map(({ delayCycles }, index) => clamp(slacks[index], 0, MOST_GIVEN * delayCycles));
  const overrun = sumOf(slacks, (slack) => Math.max(0, -slack));
  const share = overrun && Math.min(1, overrun / sumOf(offers, (offer) => offer));
  return turns.map(
    ({ delayCycles }, index) => leastHold(delayCycles) + Math.max(0, slacks[index]) - share * offers[index],
  );
}

export function movieOf(animation: Animation): Movie {
  const { bytes, delaysMs = [0] } = animation;
  const video = videoOf(animation);
  const frames = piecesOf(bytes, bytes.length / delaysMs.length);
  const writer = new StreamWriter(video);
  const written = frames.map((frame, index) => {
    const hold = writer.hold();
    writer.draw(frames[(index + 1) % frames.length], frame);
    const delayCycles = Math.min(delaysMs[index], LONGEST_DELAY_MS) * CYCLES_PER_MS;
    return { hold, delayCycles, drawCycles: writer.takeCycles() };
  });
  const holds = holdsFor(written);
  let roundedOff = 0;
  const turns = written.map(({ hold, delayCycles, drawCycles }, index): Turn => {
    // One page more at the end, for the padding that may follow the loop.
    const pages = (written[index + 1]?.hold.page ?? writer.pages.length + 1) - hold.page;
    const wanted = holds[index] + roundedOff;
    const holdCycles = writer.setHold(hold, Math.max(0, wanted), pages);
    roundedOff = wanted - holdCycles;
    return { delayCycles, holdCycles, drawCycles, pages };
  });
  return { video, firstFrame: frames[0], loop: writer.pages, turns };
}

/** The pages that run once, before the loop. They draw the first frame, if given one, and switch the graphics on. */
export function openingOf(video: Video, firstFrame?: Uint8Array): Uint8Array[] {
  const writer = new StreamWriter(video);
  if (firstFrame) writer.draw(firstFrame);
  writer.showGraphics();
  return writer.pages;
}
