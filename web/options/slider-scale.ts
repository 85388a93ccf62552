import { clamp } from '../../src/pipeline/index.js';

/** A slider's travel on either side of its middle. */
export const REACH = 100;

/** Between a slider's position and its option's value. */
export interface Scale {
  valueAt(position: number): number;
  positionOf(value: number): number;
}

/** Factors go by equal ratios, so that halving lies as far from the middle as doubling. */
function isByRatio(neutral: number, end: number): boolean {
  return neutral === 1 && end > 0;
}

/** Puts the value that changes nothing in the middle, however lopsided the range is. */
export function centredScale(least: number, neutral: number, most: number): Scale {
  const places = most - least > 100 ? 0 : 2;
  return {
    valueAt(position: number): number {
      const [end, share] = [position < 0 ? least : most, Math.abs(position) / REACH];
      return Number((isByRatio(neutral, end) ? end ** share : neutral + (end - neutral) * share).toFixed(places));
    },
    positionOf(value: number): number {
      const end = value < neutral ? least : most;
      const within = clamp(value, least, most);
      const share = isByRatio(neutral, end) ? Math.log(within) / Math.log(end) : (within - neutral) / (end - neutral);
      return Math.sign(value - neutral) * Math.round(share * REACH);
    },
  };
}
