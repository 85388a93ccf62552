// Finds strokes: lines, letters and small marks that are drawn on a flat. Shrinking leaves them thin and pale.

import { PAPER_WITHIN, type Papers, probeAt } from './papers.js';

/** The dots of one row that a stroke covers, from `start` up to `end`. */
export interface Run {
  readonly y: number;
  readonly start: number;
  readonly end: number;
  /** The flat that it is drawn on. */
  readonly paper: number;
  readonly isDark: boolean;
  /** Whether the paper shows on both its sides. If not, it may be a detail of something larger. */
  readonly isOnPaper: boolean;
}

export interface Strokes {
  /** In reading order. */
  readonly runs: Run[];
  /** The soft edges of strokes, and lines too faint to draw: the index of each dot, and then its paper. */
  readonly haze: number[];
}

// A dot's depth is how far its lightness stands out from what would be there without the stroke.
/** A dot this close to its paper is paper. */
const NOISE = 0.02;
/** A stroke is at least this deep. A black hairline that was shrunk to a sixth of a row is. */
const LEAST_DEPTH = 0.06;
/** Sharp edges ring when they are shrunk. So beside a shape, a stroke must be deeper by this share of the shape's contrast. */
const RINGING = 0.3;
/** A dot is ink if it has this share of its deepest neighbour's ink, counted from the ground or from its palest neighbour. */
const INK = { overGround: 0.88, overPalest: 0.58 };
/** Its neighbours are within this many dots of it, in its row and the next each way. */
const WINDOW = 2;
/** How far from a stroke its paper must show. */
const SIDE = { dots: 4, rows: 3 };

type Verdict = 'dark' | 'light' | 'haze' | undefined;

/** Dots beyond the picture repeat its edge. */
function lightnessAt({ width, height, lightness }: Papers, x: number, y: number): number {
  return lightness[Math.max(0, Math.min(height - 1, y)) * width + Math.max(0, Math.min(width - 1, x))];
}

function showsPaper(papers: Papers, paper: number, x: number, y: number, dx: number, dy: number): boolean {
  for (let step = 1; step <= (dx ? SIDE.dots : SIDE.rows); step++) {
    const level = lightnessAt(papers, x + step * dx, y + step * dy);
    if (Math.abs(level - papers.paperLightness[paper]) < PAPER_WITHIN) return true;
  }
  return false;
}

/** Whether it is the deepest dot across a line. That keeps a faint line unbroken where it meets a strong one. */
function isRidge(papers: Papers, x: number, y: number, dx: number, dy: number, sign: number, least: number): boolean {
  const level = lightnessAt(papers, x, y);
  const rise = (steps: number): number => sign * (lightnessAt(papers, x + steps * dx, y + steps * dy) - level);
  return rise(-1) > 0 && rise(1) >= 0 && Math.max(rise(-1), rise(-2)) > least && Math.max(rise(1), rise(2)) > least;
}

function judge(papers: Papers, x: number, y: number, probe: number): Verdict {
  const paper = papers.nearest[probe];
  const level = papers.lightness[y * papers.width + x];
  const paperLevel = papers.paperLightness[paper];
  const sign = level < paperLevel ? 1 : -1;
  const ground = (sign > 0 ? papers.withoutDark : papers.withoutLight)[probe];
  const depth = sign * (ground - level);
  if (depth < NOISE) return undefined;
  let palest = sign * level;
  let deepest = palest;
  for (let row = y - 1; row <= y + 1; row++) {
    for (let near = x - WINDOW; near <= x + WINDOW; near++) {
      const other = sign * lightnessAt(papers, near, row);
      palest = Math.max(palest, other);
      deepest = Math.min(deepest, other);
    }
  }
  // How much of a dot the ink covers goes by its light, and not by its lightness.
  const coverFrom = (pale: number): number => (pale ** 2 - level ** 2) / (pale ** 2 - deepest ** 2);
  const isDeepest = coverFrom(ground) >= INK.overGround || coverFrom(Math.min(palest, sign * ground)) >= INK.overPalest;
  const least = LEAST_DEPTH + RINGING * Math.max(0, sign * (paperLevel - ground));
  const isOnRidge =
    depth > least && (isRidge(papers, x, y, 0, 1, sign, least) || isRidge(papers, x, y, 1, 0, sign, least));
  if (isOnRidge || (isDeepest && sign * ground - deepest > least)) return sign > 0 ? 'dark' : 'light';
  const isBesidePaper = [-1, 1].some(
    (way) => showsPaper(papers, paper, x, y, way, 0) || showsPaper(papers, paper, x, y, 0, way),
  );
  return isBesidePaper && Math.abs(ground - paperLevel) < LEAST_DEPTH ? 'haze' : undefined;
}

function runOf(papers: Papers, y: number, start: number, end: number, isDark: boolean): Run {
  const [paper, middle] = [papers.nearest[probeAt(papers.columns, start, y)], (start + end) >> 1];
  const isOnPaper =
    (showsPaper(papers, paper, start, y, -1, 0) && showsPaper(papers, paper, end - 1, y, 1, 0)) ||
    (showsPaper(papers, paper, middle, y, 0, -1) && showsPaper(papers, paper, middle, y, 0, 1));
  return { y, start, end, paper, isDark, isOnPaper };
}

export function findStrokes(papers: Papers): Strokes {
  const { width, height, columns, nearest, lightness, paperLightness } = papers;
  const { runs, haze }: Strokes = { runs: [], haze: [] };
  for (let y = 0; y < height; y++) {
    let before: Verdict;
    for (let x = 0, start = 0; x <= width; x++) {
      const probe = probeAt(columns, x, y);
      const paper = x < width ? nearest[probe] : -1;
      const isOffPaper = paper >= 0 && Math.abs(lightness[y * width + x] - paperLightness[paper]) >= NOISE;
      const verdict = isOffPaper ? judge(papers, x, y, probe) : undefined;
      if (verdict === 'haze') haze.push(y * width + x, paper);
      if (verdict === before) continue;
      if (before === 'dark' || before === 'light') runs.push(runOf(papers, y, start, x, before === 'dark'));
      [before, start] = [verdict, x];
    }
  }
  return { runs, haze };
}
