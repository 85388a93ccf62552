// Descends a noisy loss by trying each random step both ways on one photo, and summing what the pairs say.

/** A number's usual step, and its bounds. A step of 0 holds it still. */
export interface Knob {
  readonly step: number;
  readonly least: number;
  readonly most: number;
}

export interface Problem {
  readonly knobs: readonly Knob[];
  /** How many pairs are tried in a round. */
  readonly trials: number;
  /** Figures to be made small, each in units of its goal. */
  measure(numbers: readonly number[], trial: number): number[];
}

const RATE = 0.45;
const MOMENTUM = 0.7;
/** The figures are measured this often. One that is worse by `now`, or has been by `ever` in all, counts e times more. */
const ATTENTION = { rounds: 3, now: 0.03, ever: 0.2 };

/** Mulberry32: -1 or 1. */
function signs(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let hash = Math.imul(state ^ (state >>> 15), state | 1);
    hash ^= hash + Math.imul(hash ^ (hash >>> 7), hash | 61);
    return (hash ^ (hash >>> 14)) & 0x100 ? 1 : -1;
  };
}

export function meanRows(rows: readonly (readonly number[])[]): number[] {
  return rows[0].map((_, at) => rows.reduce((sum, row) => sum + row[at], 0) / rows.length);
}

/** Makes a function that weighs most the figures that are furthest from their goals, until all are equally far. */
function attention(): (figures: readonly number[]) => number[] {
  const debts: number[] = [];
  return (figures) => {
    const powers = figures.map((figure, at) => figure / ATTENTION.now + (debts[at] ?? 0) / ATTENTION.ever);
    const raw = powers.map((power) => Math.exp(power - Math.max(...powers)));
    const weights = raw.map((weight) => weight / raw.reduce((sum, other) => sum + other));
    const mean = figures.reduce((sum, figure, at) => sum + figure * weights[at], 0);
    // The first rounds are far from every goal, and must not run up a debt that outlasts them.
    for (const [at, figure] of figures.entries())
      debts[at] = (debts[at] ?? 0) + Math.max(-0.015, Math.min(0.015, figure - mean));
    return weights;
  };
}

export function descend(
  { knobs, trials, measure }: Problem,
  start: readonly number[],
  rounds: number,
  seed: number,
): number[] {
  const sign = signs(seed);
  const moved = (from: readonly number[], by: readonly number[], times: number): number[] =>
    knobs.map(({ step, least, most }, at) => Math.max(least, Math.min(most, from[at] + times * by[at] * step)));
  let numbers = [...start];
  let velocity = knobs.map(() => 0);
  const weigh = attention();
  let power = 0;
  let weights: number[] = [];
  for (let round = 0; round < rounds; round++) {
    if (round === 0 || (round % ATTENTION.rounds === 0 && weights.length > 1))
      weights = weigh(meanRows(Array.from({ length: trials }, (_, trial) => measure(numbers, trial))));
    const pairs = Array.from({ length: trials }, (_, trial) => {
      const direction = knobs.map(sign);
      const [ahead, behind] = [1, -1].map((way) => measure(moved(numbers, direction, way), trial));
      return { direction, ahead, behind };
    });
    const slope = meanRows(
      pairs.map(({ direction, ahead, behind }) => {
        const rise = weights.reduce((sum, weight, at) => sum + weight * (ahead[at] - behind[at]), 0);
        return direction.map((way) => way * rise);
      }),
    );
    const square = slope.reduce((sum, part) => sum + part * part, 0) / slope.length;
    power = round === 0 ? square : 0.8 * power + 0.2 * square;
    velocity = velocity.map((part, at) => MOMENTUM * part + (1 - MOMENTUM) * slope[at]);
    numbers = moved(numbers, velocity, (-2 * RATE * (1 - round / rounds)) / Math.sqrt(power || 1));
  }
  return numbers.map((number) => Number(number.toFixed(3)));
}
