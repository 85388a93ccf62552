import type { Artwork } from '../../src/pipeline/index.js';
import { engine } from '../engine/calls.js';

/** As many frames of the largest screen as an animation may have. */
const MAX_BIN_BYTES = 20e6;
const DISK_NAME = /\.(dsk|do|po|hdv|2mg|woz|nib)$/i;
const DISK_LENGTHS = [143_360, 819_200];

function isDiskImage({ name, size, type }: File): boolean {
  const isOther = /^(image|video)\//.test(type) || /\.bin$/i.test(name);
  return DISK_NAME.test(name) || (!isOther && DISK_LENGTHS.includes(size));
}

/**
 * The screen or the animation that a file holds, if it is an Apple II's. Those have no signature, only a length, so a
 * file that claims to be anything else is taken at its word.
 */
export async function screenIn(file: File): Promise<Artwork | undefined> {
  const isOther = /^(image|video|audio|text)\/|pdf|json|zip/.test(file.type) || isDiskImage(file);
  return isOther || file.size > MAX_BIN_BYTES ? undefined : engine.openScreenFile(file).catch(() => undefined);
}

/** People bring back the disks that they made here, and there is no need to upload one to learn what it is. */
export function refuseDiskImage(file: File): void {
  if (!isDiskImage(file)) return;
  throw new Error(
    'It is a disk image. Put it in the drive of an emulator, or copy a screen file out of it and open that here.',
  );
}
