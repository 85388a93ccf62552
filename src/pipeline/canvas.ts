import { DISPLAYS } from '../apple2/display/displays.js';
import type { Video } from '../apple2/modes/mode.js';
import { MODES } from '../apple2/modes/modes.js';
import { bytesPerRow, PIXELS_PER_BYTE, PIXELS_PER_ROW } from '../apple2/screen/memory.js';
import type { Size } from '../basics/geometry.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import type { Algorithm } from '../dither/algorithm.js';
import { ALGORITHMS } from '../dither/algorithms/algorithms.js';
import type { Canvas } from '../edit/framing/layout.js';

function cellGridOf(video: Video): Size | undefined {
  if (video.hasBlocks) return { width: bytesPerRow(video), height: 2 * video.rows };
  const width = bytesPerRow(video) * PIXELS_PER_BYTE;
  return width === PIXELS_PER_ROW ? undefined : { width, height: video.rows };
}

/** What a picture is fitted to: the screen, or a sprite's box. */
export function canvasOf(options: EffectiveOptions): Canvas {
  const mode = MODES[options.mode];
  const algorithm: Algorithm = ALGORITHMS[options.algorithm];
  return {
    width: options.width ?? PIXELS_PER_ROW,
    height: options.height ?? mode.height,
    pixelArt: algorithm.isExact ?? false,
    grid: cellGridOf(mode.video),
    isMonochrome: DISPLAYS[options.display].phosphor !== undefined,
  };
}
