import { isNamedAsPicture } from '../codecs/pick.js';
import { isAnimated, MAX_FRAMES } from '../contract/options/animation.js';
import { measureTimeline, timelineOf } from '../pipeline/timeline.js';
import { distinctPaths, frameName } from '../runner/output-paths.js';
import { type ConvertCommand, isNeverSplit } from './convert-flags.js';
import type { CommandConverter } from './converter.js';
import type { InputFile } from './inputs.js';

export interface OutputPath {
  readonly folder: string;
  readonly name: string;
}

/** One conversion, and where its files go. */
export interface PlannedConversion {
  readonly input: InputFile;
  readonly place: OutputPath;
  /** For an animation that is written as a file for each frame: the source frame of each, and its place. */
  readonly frames?: readonly { frame: number; place: OutputPath }[];
  /** For one frame that is converted by itself. */
  readonly still?: number;
}

/** The source frames that get files of their own. A file that cannot be inspected fails when it is converted. */
export async function framesToSplit(
  input: InputFile,
  order: ConvertCommand,
  runner: CommandConverter,
): Promise<number[] | undefined> {
  const { options, join, formats } = order;
  if (!isAnimated(options) || join || formats.every(isNeverSplit)) return undefined;
  try {
    const { delaysMs, tags } = await runner.outlineOf(await input.read());
    // A long GIF can still be taken frame by frame. A long video is refused, as that would take hours.
    const mayBeLong = isNamedAsPicture(input.name) && !formats.some(isNeverSplit) && !options.maxChanges;
    if (delaysMs.length === 1 || (measureTimeline(delaysMs, options, tags).count > MAX_FRAMES && !mayBeLong))
      return undefined;
    return timelineOf(delaysMs, options, tags).frames;
  } catch {
    return undefined;
  }
}

/** Gives every input, and every frame that is split from one, a place of its own. */
export function planItems(
  inputs: readonly InputFile[],
  splits: readonly (number[] | undefined)[],
  order: ConvertCommand,
): PlannedConversion[] {
  const hasWhole = (index: number): boolean => !splits[index] || order.formats.some(isNeverSplit);
  const names = inputs.flatMap(({ name }, index) => [
    ...(hasWhole(index) ? [name] : []),
    ...(splits[index] ?? []).map((_, count) => frameName(name, count)),
  ]);
  const places = distinctPaths(names);
  let next = 0;
  return inputs.flatMap((input, index): PlannedConversion[] => {
    const place = places[hasWhole(index) ? next++ : next];
    const frames = splits[index]?.map((frame) => ({ frame, place: places[next++] }));
    if (!frames || frames.length <= MAX_FRAMES) return [{ input, place, frames }];
    return frames.map(({ frame, place }) => ({ input, place, still: frame }));
  });
}
