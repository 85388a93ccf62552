import { join } from 'node:path';
import { type Artwork, frameOf } from '../apple2-files/artwork.js';
import { warningsFor } from '../apple2-files/movie/pace.js';
import type { Timings } from '../contract/documents.js';
import type { JobFormat } from '../contract/formats.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import { artworkOf, type Converted } from '../pipeline/pipeline.js';
import { withoutDroppedFrames } from '../pipeline/series/still.js';
import type { ConversionOrder } from '../runner/convert-file.js';
import { outputFile } from '../runner/outputs.js';
import { type ConvertCommand, isNeverSplit } from './convert-flags.js';
import type { Destination } from './destination.js';
import type { OutputPath, PlannedConversion } from './plan.js';
import { type ReportEntry, reportOn } from './report.js';

export interface ItemReport {
  readonly entries: ReportEntry[];
  /** What goes on the disks, if there are to be any. */
  readonly pictures: Artwork[];
}

type Converter = (task: Pick<ConversionOrder, 'input' | 'options' | 'withPreview'>) => Promise<Converted>;

function stillOptions(
  { frames, fps, start, duration, playback, tag, ...options }: EffectiveOptions,
  frame: number,
): EffectiveOptions {
  return { ...options, frame };
}

function shareOf({ decodeMs, ditherMs, previewMs }: Timings, count: number): Timings {
  const share = (milliseconds: number): number => Math.round((milliseconds / count) * 10) / 10;
  return { decodeMs: share(decodeMs), ditherMs: share(ditherMs), previewMs: share(previewMs) };
}

/** Converts one item and writes its files. A failure is reported in an entry, not thrown. */
export async function convertItem(
  item: PlannedConversion,
  order: ConvertCommand,
  convert: Converter,
  destination: Destination,
): Promise<ItemReport> {
  const { input, place, frames, still } = item;
  const { formats, output, isOneFile } = order;
  const write = async (
    files: string[],
    wanted: readonly JobFormat[],
    artwork: Artwork,
    { folder }: OutputPath,
  ): Promise<void> => {
    // A clip may not fit its floppy, and that failure should not cost the other files.
    for (const format of wanted.toSorted((a, b) => Number(a === 'movie') - Number(b === 'movie'))) {
      // A still in a folder of animations may be asked for in a format that holds only stills.
      const isLone = artwork.delaysMs?.length === 1 && !isNeverSplit(format);
      const { fileName, bytes } = await outputFile(format, isLone ? { ...artwork, delaysMs: undefined } : artwork);
      const path = isOneFile ? output : join(output, folder, fileName);
      await destination.write(path, bytes);
      files.push(path);
    }
  };

  const [entries, pictures]: [ReportEntry[], Artwork[]] = [[], []];
  const whole = await reportOn({ input: input.path, frame: still }, async (files) => {
    const given = still === undefined ? order.options : stillOptions(order.options, still);
    const withPreview = formats.includes('png') && !frames;
    const converted = await convert({ input: await input.read(), options: given, withPreview });
    const { options, delaysMs, timings } = converted;
    const relevant = warningsFor(formats, converted.warnings);
    const warnings = still === undefined ? relevant : withoutDroppedFrames(relevant);
    const { preview, ...artwork } = artworkOf(converted, place.name);

    if (!frames) pictures.push(delaysMs?.length === 1 ? { ...artwork, delaysMs: undefined } : artwork);
    for (const [index, { frame, place }] of frames?.entries() ?? []) {
      const picture = { ...frameOf(artwork, index), name: place.name };
      pictures.push(picture);
      const facts = {
        options,
        warnings: index === 0 ? warnings : [],
        timings: shareOf(timings, delaysMs?.length ?? 1),
      };
      const ownFormats = formats.filter((format) => !isNeverSplit(format));
      const writeFrame = (files: string[]): Promise<Partial<ReportEntry>> =>
        write(files, ownFormats, picture, place).then(() => ({
          ...facts,
          delaysMs: delaysMs?.slice(index, index + 1),
        }));
      entries.push(await reportOn({ input: input.path, frame }, writeFrame));
    }
    await write(files, frames ? formats.filter(isNeverSplit) : formats, { ...artwork, preview }, place);
    return { options, delaysMs, warnings: frames ? [] : warnings, timings };
  });
  if (whole.files.length > 0 || whole.error || !frames) entries.push(whole);
  return { entries, pictures: order.disks.length > 0 ? pictures : [] };
}
