import { join } from 'node:path';
import type { Timings } from '../../contract/documents.js';
import type { JobFormat } from '../../contract/formats.js';
import type { EffectiveOptions } from '../../contract/options/conversion.js';
import { withoutDroppedFrames } from '../../convert/frames.js';
import { type Finished, outputFile } from '../../convert/outputs.js';
import type { ConversionOrder, Converted } from '../../convert/pipeline.js';
import { frameOf } from '../../formats/artwork.js';
import { isNeverSplit, type Order } from './convert-flags.js';
import type { Destination } from './destination.js';
import type { Item, Place } from './plan.js';
import { type Outcome, outcomeOf } from './report.js';

export interface Result {
  readonly outcomes: Outcome[];
  /** What goes on the disks, if there are to be any. */
  readonly pictures: Finished[];
}

type Converter = (task: Pick<ConversionOrder, 'input' | 'options' | 'withPreview'>) => Promise<Converted>;

function stillOptions({ frames, fps, start, duration, ...options }: EffectiveOptions, frame: number): EffectiveOptions {
  return { ...options, frame };
}

function shareOf({ decodeMs, ditherMs, previewMs }: Timings, count: number): Timings {
  const share = (milliseconds: number): number => Math.round((milliseconds / count) * 10) / 10;
  return { decodeMs: share(decodeMs), ditherMs: share(ditherMs), previewMs: share(previewMs) };
}

/** Converts one item and writes its files. A failure is reported in an outcome, not thrown. */
export async function convertItem(
  item: Item,
  order: Order,
  convert: Converter,
  destination: Destination,
): Promise<Result> {
  const { input, place, frames, still } = item;
  const { formats, output, isOneFile } = order;
  const write = async (
    files: string[],
    wanted: readonly JobFormat[],
    finished: Finished,
    { folder }: Place,
  ): Promise<void> => {
    for (const format of wanted) {
      // A still in a folder of animations may be asked for in a format that holds only stills.
      const isLone = finished.delaysMs?.length === 1 && !isNeverSplit(format);
      const { fileName, bytes } = await outputFile(format, isLone ? { ...finished, delaysMs: undefined } : finished);
      const path = isOneFile ? output : join(output, folder, fileName);
      await destination.write(path, bytes);
      files.push(path);
    }
  };

  const [outcomes, pictures]: [Outcome[], Finished[]] = [[], []];
  const whole = await outcomeOf({ input: input.path, frame: still }, async (files) => {
    const given = still === undefined ? order.options : stillOptions(order.options, still);
    const withPreview = formats.includes('png') && !frames;
    const converted = await convert({ input: await input.read(), options: given, withPreview });
    const { bytes, delaysMs, preview, timings } = converted;
    const warnings = still === undefined ? converted.warnings : withoutDroppedFrames(converted.warnings);
    const options = { ...given, ...converted.chosen };
    const finished = { name: place.name, bytes, options, delaysMs, createdAt: new Date() };

    if (!frames) pictures.push(delaysMs?.length === 1 ? { ...finished, delaysMs: undefined } : finished);
    for (const [index, { frame, place }] of frames?.entries() ?? []) {
      const picture = { ...frameOf(finished, index), name: place.name };
      pictures.push(picture);
      const facts = {
        options,
        warnings: index === 0 ? warnings : [],
        timings: shareOf(timings, delaysMs?.length ?? 1),
      };
      const ownFormats = formats.filter((format) => !isNeverSplit(format));
      const writeFrame = (files: string[]): Promise<Partial<Outcome>> =>
        write(files, ownFormats, picture, place).then(() => ({
          ...facts,
          delaysMs: delaysMs?.slice(index, index + 1),
        }));
      outcomes.push(await outcomeOf({ input: input.path, frame }, writeFrame));
    }
    await write(files, frames ? formats.filter(isNeverSplit) : formats, { ...finished, preview }, place);
    return { options, delaysMs, warnings: frames ? [] : warnings, timings };
  });
  if (whole.files.length > 0 || whole.error || !frames) outcomes.push(whole);
  return { outcomes, pictures: order.disks.length > 0 ? pictures : [] };
}
