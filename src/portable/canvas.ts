import type { EffectiveOptions } from '../contract/options/conversion.js';
import { DISPLAYS } from '../core/display/displays.js';
import type { Algorithm } from '../core/dither/algorithm.js';
import { ALGORITHMS } from '../core/dither/algorithms.js';
import type { Video } from '../core/modes/mode.js';
import { MODES } from '../core/modes/modes.js';
import { bytesPerRow, PIXELS_PER_BYTE, PIXELS_PER_ROW } from '../core/screen/memory.js';
import type { Canvas } from '../picture/framing/layout.js';
import type { Size } from '../picture/geometry.js';

function gridOf(video: Video): Size | undefined {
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
    grid: gridOf(mode.video),
    isMonochrome: DISPLAYS[options.display].phosphor !== undefined,
  };
}
