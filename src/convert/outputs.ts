import { type DiskFormat, JOB_FORMAT_NAMES, JOB_FORMATS, type JobFormat } from '../contract/formats.js';
import { type EffectiveOptions, spriteShapeOf } from '../contract/options/conversion.js';
import { invalidOptions } from '../contract/problems.js';
import { DISPLAYS } from '../core/display/displays.js';
import type { ModeName } from '../core/modes/modes.js';
import type { Artwork, OutputFile } from '../formats/artwork.js';
import { makeDisk } from '../formats/disks.js';
import { makeFile } from '../formats/files.js';
import { fileStem } from '../formats/names.js';
import { drawPreview } from './preview.js';

/** All that is kept of a conversion. Every file is made from it when asked for. */
export interface Finished {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly options: EffectiveOptions;
  readonly createdAt: Date;
  /** The preview under `options`, if it has been drawn already. */
  readonly preview?: Uint8Array;
}

export function canHold(format: JobFormat, mode: ModeName): boolean {
  return JOB_FORMATS[format].modes.includes(mode);
}

/** Refuses before any work is done what could only be refused after it. */
export function refuseUnfitFormat(field: string, format: JobFormat, mode: ModeName): void {
  if (canHold(format, mode)) return;
  const fitting = JOB_FORMAT_NAMES.filter((other) => canHold(other, mode)).join(', ');
  throw invalidOptions([{ field, message: `${field} ${format} cannot hold mode=${mode}. These can: ${fitting}.` }]);
}

function artworkOf({ name, bytes, options, createdAt }: Finished): Artwork {
  const monochrome = DISPLAYS[options.display].phosphor !== undefined;
  return { name, bytes, createdAt, mode: options.mode, monochrome, sprite: spriteShapeOf(options) };
}

export async function outputFile(format: JobFormat, finished: Finished): Promise<OutputFile> {
  if (format !== 'png') return makeFile(format, artworkOf(finished), finished.options);
  const bytes = finished.preview ?? (await drawPreview(finished.bytes, finished.options));
  return { bytes, fileName: `${fileStem(finished.name)}.png`, contentType: 'image/png' };
}

export function outputDisk(format: DiskFormat, results: readonly Finished[], name: string): OutputFile {
  return makeDisk(
    format,
    results.map((result) => ({ artwork: artworkOf(result), options: result.options })),
    name,
  );
}
