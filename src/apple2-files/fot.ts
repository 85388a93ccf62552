import { DISPLAYS } from '../apple2/display/displays.js';
import type { Video } from '../apple2/modes/mode.js';
import { type Artwork, GROUP_BYTES, HOLE_BYTES, screenMemory, videoOf } from './artwork.js';

/** The first byte of the first screen hole tells viewers the mode. It is the sum of these. */
const MODE_BYTE = GROUP_BYTES - HOLE_BYTES;
const MODE = { colour: 1, double: 2, page2: 4 };

function monochromeMode({ banks }: Video): number {
  return banks > 1 ? MODE.double : 0;
}

export function fotFile(artwork: Artwork): Uint8Array {
  const { display, page } = artwork.options;
  const file = Uint8Array.from(screenMemory(artwork));
  file[MODE_BYTE] =
    monochromeMode(videoOf(artwork)) + (DISPLAYS[display].phosphor ? 0 : MODE.colour) + (page === 2 ? MODE.page2 : 0);
  return file;
}

/**
 * Whether screen memory is marked as monochrome. The holes of a plain screen hold zeros or leftovers, so unless the
 * file is known to be a FOT, the mark must be the only thing in its hole, and not zero.
 */
export function isMarkedMonochrome(memory: Uint8Array, video: Video, isKnownFot: boolean): boolean {
  const [mode, ...rest] = memory.subarray(MODE_BYTE, GROUP_BYTES);
  const isMark = isKnownFot || (mode !== 0 && rest.every((byte) => byte === 0));
  return isMark && !video.hasBlocks && (mode & ~MODE.page2) === monochromeMode(video);
}
