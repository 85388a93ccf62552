import { areaOf, type Size } from '../geometry.js';
import type { Bitmap, Reading } from './source.js';

const MAX_RUN_BYTES = 32 * 2 ** 20;
/** Earlier frames are quick to reach from the start. */
const FIRST_KEPT_FRAME = 8;

interface Animation extends Size {
  readonly count: number;
  decodeRun(reading: Reading, first: number, count: number): Promise<Bitmap[]>;
}

let recent: { bytes: Buffer; first: number; count: number; frames: Bitmap[] } | undefined;

/**
 * A frame is built on all those before it, so converting each on its own would take quadratic time. Once a process is
 * asked for the same file twice, it decodes a run of frames and keeps them. A run with any flaw is not used, so that
 * no frame's outcome depends on what was asked before.
 */
export async function frameFromRun(reading: Reading, animation: Animation, frame: number): Promise<Bitmap | undefined> {
  if (frame < FIRST_KEPT_FRAME) return undefined;
  if (!recent?.bytes.equals(reading.bytes)) {
    recent = { bytes: Buffer.from(reading.bytes), first: 0, count: 0, frames: [] };
    return undefined;
  }
  let run = recent;
  if (frame < run.first || frame >= run.first + run.count) {
    const count = Math.min(animation.count - frame, Math.floor(MAX_RUN_BYTES / (4 * areaOf(animation))));
    if (count < 2) return undefined;
    const strict: Reading = { ...reading, tolerant: false, warnings: new Set() };
    const frames = await animation.decodeRun(strict, frame, count).catch(() => []);
    run = { bytes: run.bytes, first: frame, count, frames: strict.warnings.size === 0 ? frames : [] };
    recent = run;
  }
  return run.frames[frame - run.first];
}
