import type { Target } from '../../apple2/display/displays.js';
import type { Algorithm, Tuning } from '../algorithm.js';
import { buckels, greedy, hybrid, nearestNeighbor, twoPass, viterbiByte } from './classic.js';
import { ordered } from './ordered.js';
import { pixelArt } from './pixel-art.js';
import { structureAware } from './structure-aware.js';
import { threshold } from './threshold.js';
import { viterbi } from './viterbi.js';

export const ALGORITHMS = {
  viterbi,
  'structure-aware': structureAware,
  greedy,
  hybrid,
  'viterbi-byte': viterbiByte,
  'nearest-neighbor': nearestNeighbor,
  'two-pass': twoPass,
  buckels,
  ordered,
  threshold,
  'pixel-art': pixelArt,
} as const satisfies Record<string, Algorithm>;

export type AlgorithmName = keyof typeof ALGORITHMS;

const DEFAULT_TUNING: Tuning = {
  style: 'auto',
  tone: 'auto',
  detail: 1,
  quality: 'balanced',
  beamWidth: 4,
  kernel: 'floyd-steinberg',
  strength: 1,
  matrixSize: 8,
  threshold: 128,
};

/** The settings that an algorithm will really use. */
export function resolveTuning(name: AlgorithmName, given: Partial<Tuning>, target: Target): Tuning {
  const algorithm: Algorithm = ALGORITHMS[name];
  return { ...DEFAULT_TUNING, ...given, ...algorithm.resolve?.(given, target) };
}
