// Finds where a frame is the same as before, so that its pixels can stay as they were.
import { setVector, squared, vectorAt } from './colour';
import { HEIGHT, lab, OFF_GRID, PIXELS, WIDTH } from './picture';

const BLOCK = 4;
/** Squared distances by which a block's mean, and any one of its pixels, may drift. Video noise is less. */
const MEAN_DRIFT: f32 = 6;
const PIXEL_DRIFT: f32 = 150;

/** The colour that each pixel had in the picture when it was last dithered. */
export const reference = heap.alloc(16 * PIXELS);
/** The colour of the grid that each pixel should keep, or OFF_GRID. */
export const held = new StaticArray<i16>(PIXELS);

function hasMoved(corner: i32): bool {
  let sum = f32x4.splat(0);
  for (let index = 0; index < BLOCK * BLOCK; index++) {
    const pixel = corner + (index / BLOCK) * WIDTH + (index % BLOCK);
    const drift = f32x4.sub(vectorAt(lab, pixel), vectorAt(reference, pixel));
    if (squared(drift) > PIXEL_DRIFT) return true;
    sum = f32x4.add(sum, drift);
  }
  return squared(sum) > MEAN_DRIFT * <f32>(BLOCK ** 4);
}

export function releaseAll(): void {
  held.fill(<i16>OFF_GRID);
  memory.copy(reference, lab, 16 * PIXELS);
}

/** Lets go of the blocks that have moved since `reference`, and gives their share of the picture. */
export function releaseMoved(): f32 {
  let moved = 0;
  for (let y = 0; y < HEIGHT; y += BLOCK) {
    for (let corner = y * WIDTH; corner < (y + 1) * WIDTH; corner += BLOCK) {
      if (!hasMoved(corner)) continue;
      moved += BLOCK * BLOCK;
      for (let index = 0; index < BLOCK * BLOCK; index++) {
        const pixel = corner + (index / BLOCK) * WIDTH + (index % BLOCK);
        held[pixel] = <i16>OFF_GRID;
        setVector(reference, pixel, vectorAt(lab, pixel));
      }
    }
  }
  return <f32>moved / <f32>PIXELS;
}
