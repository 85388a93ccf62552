// Draws strokes again as the screen can show them. A dot or a gap that is not a whole turn of the colour carrier has a
// hue of its own. So a neutral stroke is made whole turns wide, and a coloured one is pinned to a solid hue.

import type { Picture, Rgb } from '../../basics/picture.js';
import { LINEAR_OF_BYTE, luminanceAt } from '../../basics/srgb.js';
import { type Aim, isMonochrome } from '../colours/aim.js';
import { BLACK, type Fill, WHITE } from '../colours/fills.js';
import { type Figure, figuresOf } from './figures.js';
import type { Flat } from './flats.js';
import { inkOf, isColoured, nearestHue } from './inks.js';
import type { Run, Strokes } from './strokes.js';

/** Dots of a row that are to be pinned to a fill. */
export interface Pinned extends Pick<Run, 'y' | 'start' | 'end'> {
  readonly fill: Fill;
}

// Widths are in dots.
const TURN = 4;
const PIXEL = 2;
/** A hue on light paper needs a dark pixel on each side of a lit one, or it is only a tint. */
const HUE_ON_LIGHT = 6;
/** Widening leaves this much between two strokes. */
const LEAST_GAP = 3;
/** Letters are drawn so that this share of their runs falls short of full ink. */
const PALER_RUNS = 0.75;

/** The picture as it was, and the copy that is drawn on. */
interface Redrawing {
  readonly picture: Picture;
  readonly rgba: Float32Array;
  readonly papers: readonly Rgb[];
  readonly bounds: Span;
}

type Span = [start: number, end: number];

/** The dots between the black bars at the picture's sides, which must stay black. */
function spanBetweenBars({ width, height, rgba }: Picture): Span {
  const isBar = (x: number): boolean => {
    for (let y = 0; y < height; y++) if (luminanceAt(rgba, 4 * (y * width + x)) > 0) return false;
    return true;
  };
  let [start, end] = [0, width];
  while (start < end && isBar(start)) start++;
  while (start < end && isBar(end - 1)) end--;
  // A lone line on black is not a picture between bars.
  return end - start > 2 * TURN ? [start & ~1, (end + 1) & ~1] : [0, width];
}

function paint({ picture, rgba }: Redrawing, y: number, start: number, end: number, colour: Rgb): void {
  for (let x = start; x < end; x++) rgba.set(colour, 4 * (y * picture.width + x));
}

/** How far the run's deepest dot is from its paper, in luminance. */
function depthOf({ picture, papers }: Redrawing, { y, start, end, paper }: Run): number {
  let deepest = 0;
  for (let dot = y * picture.width + start; dot < y * picture.width + end; dot++)
    deepest = Math.max(deepest, Math.abs(luminanceAt(picture.rgba, 4 * dot) - luminanceAt(papers[paper])));
  return deepest;
}

/** Small letters have no room for a hue or for wider strokes. They keep their soft shapes, in full black or white. */
function drawWord(redrawing: Redrawing, runs: readonly Run[]): void {
  const { width, height, rgba } = redrawing.picture;
  const fullDepth = runs.map((run) => depthOf(redrawing, run)).sort((a, b) => a - b)[
    Math.floor(PALER_RUNS * runs.length)
  ];
  for (const run of runs) {
    const paper = redrawing.papers[run.paper];
    const ink = run.isDark ? 0 : 1;
    const gain = (2 * ink - 1) / fullDepth;
    const blank = luminanceAt(paper);
    for (let y = Math.max(0, run.y - 1); y < Math.min(height, run.y + 2); y++) {
      for (let x = Math.max(0, run.start - PIXEL); x < Math.min(width, run.end + PIXEL); x++) {
        const at = 4 * (y * width + x);
        const cover = Math.min(1, gain * (luminanceAt(rgba, at) - blank));
        for (let channel = 0; channel < 3 && cover > 0; channel++)
          redrawing.rgba[at + channel] = paper[channel] + cover * (ink - paper[channel]);
      }
    }
  }
}

/** Joins runs that are too close to be told apart, as those of a double line are. The slit would only be a colour. */
function withoutSlits(runs: readonly Run[]): Run[] {
  const joined: Run[] = [];
  for (const run of runs) {
    const before = joined.at(-1);
    if (before?.y === run.y && before.isDark === run.isDark && run.start - before.end < LEAST_GAP)
      joined[joined.length - 1] = { ...before, end: run.end, isOnPaper: before.isOnPaper || run.isOnPaper };
    else joined.push(run);
  }
  return joined;
}

/** Whether the stroke goes on nearly straight up or down, so that narrowing this run cannot break it. */
function isSteep(runs: readonly Run[], index: number): boolean {
  const { y, start, end } = runs[index];
  const isAligned = (other: Run): boolean => Math.abs(other.start - start) + Math.abs(other.end - end) <= TURN;
  for (const way of [-1, 1]) {
    for (let at = index + way; runs[at] && Math.abs(runs[at].y - y) <= 1; at += way)
      if (isAligned(runs[at])) return true;
  }
  return false;
}

function neutralWidth({ runs, kind }: Figure, index: number): number {
  const { start, end, isOnPaper } = runs[index];
  const turns = (end - start) / TURN;
  // A small mark's own shape matters more than its fringes.
  if (!isOnPaper || (kind === 'mark' && !isSteep(runs, index) && turns < 3)) return Math.max(TURN, end - start);
  return TURN * Math.max(1, isSteep(runs, index) ? Math.ceil(turns - 0.5) : Math.ceil(turns));
}

/** The run made `width` wide about its middle, as far as its neighbours in the row leave room. */
function resized(runs: readonly Run[], index: number, width: number, [first, last]: Span): Span {
  const { y, start, end } = runs[index];
  const [before, after] = [runs[index - 1], runs[index + 1]];
  const left = before?.y === y ? Math.max(0, (start - before.end - LEAST_GAP) >> 1) : Math.max(0, start - first);
  const right = after?.y === y ? Math.max(0, (after.start - end - LEAST_GAP + 1) >> 1) : Math.max(0, last - end);
  const lack = width - (end - start);
  const leftward = Math.min(left, Math.max(lack >> 1, lack - right));
  return [start - leftward, end + Math.min(right, lack - leftward)];
}

function drawRun(redrawing: Redrawing, figure: Figure, index: number, aim: Aim): Pinned | undefined {
  const run = figure.runs[index];
  const { y, isDark, isOnPaper } = run;
  const paper = redrawing.papers[run.paper];
  const ink = inkOf(redrawing.picture, run, paper);
  const neutral: Rgb = isDark ? [0, 0, 0] : [1, 1, 1];
  const draw = (width: number, colour: Rgb, fill?: Fill): Pinned | undefined => {
    const span = resized(figure.runs, index, width, redrawing.bounds);
    // What is pinned must be whole bits.
    const [start, end] = fill !== undefined && aim.video.hasDelay ? span.map((dot) => dot & ~1) : span;
    paint(redrawing, y, run.start, run.end, paper);
    paint(redrawing, y, start, end, colour);
    return fill === undefined ? undefined : { y, start, end, fill };
  };
  if (isColoured(ink) && !isOnPaper) return undefined;
  if (isMonochrome(aim)) return draw(Math.max(PIXEL, run.end - run.start), neutral);
  if (isColoured(ink)) {
    const least = isDark && (figure.kind === 'line' || run.end - run.start >= TURN) ? HUE_ON_LIGHT : TURN;
    return draw(Math.max(least, run.end - run.start), ink, nearestHue(ink, aim));
  }
  // Among colours, bit 7 is theirs to choose.
  const isAlone = isOnPaper && !isColoured(paper);
  return draw(neutralWidth(figure, index), neutral, isAlone ? (isDark ? BLACK : WHITE) : undefined);
}

export function redrawStrokes(
  picture: Picture,
  { runs, haze }: Strokes,
  flats: readonly Flat[],
  aim: Aim,
): { picture: Picture; pinned: Pinned[] } {
  const papers = flats.map(
    ({ colour: [red, green, blue] }): Rgb => [LINEAR_OF_BYTE[red], LINEAR_OF_BYTE[green], LINEAR_OF_BYTE[blue]],
  );
  const redrawing = { picture, rgba: picture.rgba.slice(), papers, bounds: spanBetweenBars(picture) };
  for (let at = 0; at < haze.length; at += 2) redrawing.rgba.set(papers[haze[at + 1]], 4 * haze[at]);
  const pinned: Pinned[] = [];
  for (const { kind, runs: own } of figuresOf(runs)) {
    if (kind === 'word') drawWord(redrawing, own);
    else {
      const figure = { kind, runs: isMonochrome(aim) ? own : withoutSlits(own) };
      pinned.push(...figure.runs.flatMap((_, index) => drawRun(redrawing, figure, index, aim) ?? []));
    }
  }
  // Hues go first, since they need their bit 7 more.
  const isNeutral = ({ fill }: Pinned): number => Number(fill === BLACK || fill === WHITE);
  return { picture: { ...picture, rgba: redrawing.rgba }, pinned: pinned.sort((a, b) => isNeutral(a) - isNeutral(b)) };
}
