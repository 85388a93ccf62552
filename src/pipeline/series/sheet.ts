import { areaOf, wholeOf } from '../../basics/geometry.js';
import type { EffectiveOptions } from '../../contract/options/conversion.js';
import { framePicture } from '../../edit/framing/frame.js';
import { cutSheet } from '../../edit/framing/sheet.js';
import { cutter, turn } from '../../edit/framing/turned.js';
import { canvasOf } from '../canvas.js';
import type { Clip } from '../clip.js';
import { stillFrame } from '../timeline.js';
import { playedSeries } from './animation.js';
import { lazyPicture, type Series } from './series.js';
import { droppedFrames } from './still.js';

/** A sheet of up to so many pixels is never shrunk as it is decoded, which could blend one cell into the next. */
const MAX_WHOLE_PIXELS = 16e6;

/** The cells of a grid, each framed as if it had been cropped out alone. */
export async function gridSeries(clip: Clip, options: EffectiveOptions): Promise<Series> {
  const index = stillFrame(clip.delaysMs, options);
  const sheet = turn(await clip.open(index), options);
  const { cells, chosen, warnings } = cutSheet(options, sheet);
  const canvas = canvasOf({ ...options, ...chosen });
  const scale = 2 * Math.max(canvas.width / cells[0].width, canvas.height / cells[0].height);
  const isNearest = canvas.pixelArt || options.resample === 'nearest' || options.transparent !== undefined;
  const cut = await cutter(sheet, areaOf(sheet) > MAX_WHOLE_PIXELS ? scale : Math.ceil(scale), isNearest);
  // One cell is too little to judge by, so the sheet is looked at whole, on a screen of its own.
  const screen = canvasOf({ ...options, width: undefined, height: undefined });
  const overview = { ...options, fit: 'contain', position: 'center', resample: 'nearest' } as const;
  return {
    canvas,
    count: cells.length,
    chosen,
    // A grid cannot be animated, so the usual remedy does not apply.
    warnings: [
      ...warnings,
      ...droppedFrames(index, clip.delaysMs.length, clip.isAnimation).map(({ remedies, ...warning }) => warning),
    ],
    samples: [lazyPicture(() => framePicture(cut(wholeOf(sheet)), overview, screen))],
    async *pictures() {
      for (const cell of cells) yield framePicture(cut(cell), options, canvas);
    },
  };
}

/** Every frame as a cell. */
export async function frameCellSeries(clip: Clip, options: EffectiveOptions): Promise<Series> {
  const frames = [...clip.delaysMs.keys()];
  const { chosen } = cutSheet(options, turn(await clip.open(0), options), frames.length);
  return { ...playedSeries(clip, frames, options, canvasOf({ ...options, ...chosen })), chosen };
}
