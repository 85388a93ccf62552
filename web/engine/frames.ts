// An animation's BIN is its screens end to end. It says neither what mode they are in nor how long each is shown.
import { MAX_FRAMES, MODES, type ModeName, resolveOptions } from '../../src/contract/index.js';
import { type Artwork, hasEmptyHoles } from '../../src/pipeline/index.js';

const ASSUMED_FPS = 10;

function screenLength(mode: ModeName): number {
  const { banks, pageBytes } = MODES[mode].video;
  return banks * pageBytes;
}

/** The share of the bytes that are as they were one screen earlier. */
function steadiness(bytes: Uint8Array, length: number): number {
  let same = 0;
  for (let at = length; at < bytes.length; at++) if (bytes[at] === bytes[at - length]) same++;
  return same / (bytes.length - length);
}

/** The modes that a file's length and layout allow, the likeliest first: most of a frame is the frame before. */
export function modesOfFrames(bytes: Uint8Array): ModeName[] {
  const modes = Object.keys(MODES) as ModeName[];
  return modes
    .filter((mode) => mode === modes.find((other) => screenLength(other) === screenLength(mode)))
    .filter((mode) => {
      const count = bytes.length / screenLength(mode);
      return Number.isInteger(count) && count > 1 && count <= MAX_FRAMES;
    })
    .filter((mode) => hasEmptyHoles(bytes.subarray(0, screenLength(mode))))
    .map((mode) => ({ mode, score: steadiness(bytes, screenLength(mode)) }))
    .sort((a, b) => b.score - a.score)
    .map(({ mode }) => mode);
}

export function playedAs(mode: ModeName, file: Pick<Artwork, 'name' | 'bytes' | 'createdAt'>): Artwork {
  const delaysMs = Array(file.bytes.length / screenLength(mode)).fill(1000 / ASSUMED_FPS);
  return { ...file, options: resolveOptions({ mode }), delaysMs };
}
