// Joins the runs of strokes into figures: words, marks and lines.

import type { Run } from './strokes.js';

export interface Figure {
  /** In reading order. */
  readonly runs: Run[];
  readonly kind: 'word' | 'mark' | 'line';
}

/** Letters of a word are no more than this many dots apart. */
const LETTER_GAP = 5;
/** No letter or mark is this tall or this wide in one piece. */
const LINE = { rows: 24, dots: 140 };
/** In a word, at least these shares of the runs are close behind another, and are on open paper. */
const WORD = { crowded: 0.3, onPaper: 0.2 };

function isCloseBehind(run: Run, before?: Run): boolean {
  return before?.y === run.y && run.start - before.end <= LETTER_GAP;
}

function isLine(runs: readonly Run[]): boolean {
  const left = runs.reduce((least, { start }) => Math.min(least, start), runs[0].start);
  return runs[runs.length - 1].y - runs[0].y >= LINE.rows || runs.some(({ end }) => end - left >= LINE.dots);
}

/** Groups runs that touch, and those of one row that `areJoined`. They must be in reading order. */
function grouped(runs: readonly Run[], areJoined: (run: Run, before?: Run) => boolean): Run[][] {
  const parents = runs.map((_, index) => index);
  const rootOf = (index: number): number => {
    let at = index;
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
    return at;
  };
  let above = 0;
  for (const [index, run] of runs.entries()) {
    if (areJoined(run, runs[index - 1])) parents[index] = rootOf(index - 1);
    while (runs[above].y < run.y - 1 || (runs[above].y < run.y && runs[above].end < run.start)) above++;
    for (let other = above; runs[other].y < run.y && runs[other].start <= run.end; other++)
      parents[rootOf(other)] = rootOf(index);
  }
  const groups: Run[][] = [];
  for (const [index, run] of runs.entries()) {
    groups[rootOf(index)] ??= [];
    groups[rootOf(index)].push(run);
  }
  return groups.filter(Boolean);
}

function isWord(runs: readonly Run[]): boolean {
  const crowded = runs.filter((run, index) => isCloseBehind(run, runs[index - 1]));
  const onPaper = runs.filter(({ isOnPaper }) => isOnPaper);
  return crowded.length >= WORD.crowded * runs.length && onPaper.length >= WORD.onPaper * runs.length;
}

/** Lines are taken out first, so that a label is not joined to the axis beside it. */
export function figuresOf(runs: readonly Run[]): Figure[] {
  const lines = grouped(runs, () => false).filter(isLine);
  const inLines = new Set(lines.flat());
  const small = grouped(
    runs.filter((run) => !inLines.has(run)),
    isCloseBehind,
  );
  return [
    ...small.map((group): Figure => ({ runs: group, kind: isWord(group) ? 'word' : 'mark' })),
    ...lines.map((group): Figure => ({ runs: group, kind: 'line' })),
  ];
}
