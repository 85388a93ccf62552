// An animation's BIN is its screens end to end. It says neither what mode they are in nor how long each is shown.
import { MAX_FRAMES, MODES, type ModeName, resolveOptions, screenBytes } from '../../src/contract/index.js';
import { type Artwork, hasEmptyHoles, piecesOf } from '../../src/pipeline/index.js';

const ASSUMED_FPS = 10;
/** With more of its bytes changed than this, a frame is much like a cut, and says little of its mode. */
const CUT = 0.4;
/** Lo-res is rare, so among cuts it must be clearly the steadier. */
const LO_RES_PENALTY = 1.3;
const PALETTES_BYTES = 512;

/**
 * The share of the bytes that differ from those one screen earlier. Only the screens that follow a `seam` are counted:
 * a hi-res screen is laid out as eight lo-res ones would be, and within it those are as alike as any frames.
 */
function changeOf(bytes: Uint8Array, length: number, seam: number): number {
  let [changed, compared] = [0, 0];
  for (let start = seam; start < bytes.length; start += seam, compared += length) {
    for (let at = start; at < start + length; at++) if (bytes[at] !== bytes[at - length]) changed++;
  }
  return changed / compared;
}

/** Each colour is a word whose top four bits are clear. */
function endsInPalettes(screen: Uint8Array): boolean {
  return screen.subarray(-PALETTES_BYTES).every((byte, at) => at % 2 === 0 || byte < 16);
}

function canBe(mode: ModeName, bytes: Uint8Array): boolean {
  const count = bytes.length / screenBytes(mode);
  const isWhole = Number.isInteger(count) && count > 1 && count <= MAX_FRAMES;
  return (
    isWhole && piecesOf(bytes, screenBytes(mode)).every(MODES[mode].family === 'dots' ? hasEmptyHoles : endsInPalettes)
  );
}

/** The modes that a file's length and layout allow, the likeliest first: most of a frame is the frame before. */
export function modesOfFrames(bytes: Uint8Array): ModeName[] {
  const possible = (Object.keys(MODES) as ModeName[]).filter((mode) => canBe(mode, bytes));
  const lengths = possible.map(screenBytes);
  const scoreOf = (length: number): number => {
    const change = changeOf(bytes, length, Math.max(...lengths));
    return change > CUT && length < screenBytes('hgr') ? LO_RES_PENALTY * change : change;
  };
  return possible
    .filter((mode, index) => lengths.indexOf(screenBytes(mode)) === index)
    .map((mode) => ({ mode, score: scoreOf(screenBytes(mode)) }))
    .sort((a, b) => a.score - b.score)
    .map(({ mode }) => mode);
}

export function playedAs(mode: ModeName, file: Pick<Artwork, 'name' | 'bytes' | 'createdAt'>): Artwork {
  const delaysMs = Array(file.bytes.length / screenBytes(mode)).fill(1000 / ASSUMED_FPS);
  return { ...file, options: resolveOptions({ mode }), delaysMs };
}
