import type { JobFormat } from '../contract/formats.js';
import { type Artwork, frameOf, type OutputFile } from '../formats/artwork.js';
import { makeFile } from '../formats/files.js';
import { fileStem } from '../formats/names.js';
import { drawPreview } from './preview.js';

export { makeDisk as outputDisk, makeDisks as outputDisks } from '../formats/disks.js';
export { canHold, refuseUnfitFormat } from '../formats/suits.js';

export interface Finished extends Artwork {
  /** The preview under `options`, if it has been drawn already. An animation's is of its first frame. */
  readonly preview?: Uint8Array;
}

async function previewFile(finished: Finished): Promise<OutputFile> {
  const frame = finished.delaysMs && finished.options.frame;
  const { name, bytes, options } = frameOf(finished, frame ?? 0);
  const png = (frame ? undefined : finished.preview) ?? (await drawPreview(bytes, options));
  return {
    bytes: png,
    fileName: `${fileStem(frame === undefined ? finished.name : name)}.png`,
    contentType: 'image/png',
  };
}

export async function outputFile(format: JobFormat, finished: Finished): Promise<OutputFile> {
  return format === 'png' ? previewFile(finished) : makeFile(format, finished);
}
