import type { Video } from '../apple2/modes/mode.js';
import { VIDEOS, videoOfLength } from '../apple2/modes/modes.js';
import { bytesPerRow, COLUMNS, rowsToMemory } from '../apple2/screen/memory.js';
import { GROUP_BYTES, HOLE_BYTES } from './artwork.js';
import { piecesOf } from './bytes.js';

export interface BareScreen {
  readonly video: Video;
  readonly memory: Uint8Array;
}

/** Bmp2DHR writes a row of double lo-res as its 40 auxiliary bytes and then its 40 main ones. */
function alternateBanks(rows: Uint8Array, video: Video): Uint8Array {
  return rows.map((_, index) => {
    const column = index % bytesPerRow(video);
    return rows[index - column + (column % video.banks) * COLUMNS + Math.floor(column / video.banks)];
  });
}

/** Rows from the top, with no holes. Bmp2DHR's lo-res files may start with the width and height in bytes. */
function fromRows(bytes: Uint8Array, name: string): BareScreen | undefined {
  for (const video of VIDEOS) {
    const length = video.rows * bytesPerRow(video);
    const hasSize = bytes.length === 2 + length && bytes[0] === bytesPerRow(video) && bytes[1] === video.rows;
    const isBmp2Dhr = video.hasBlocks && (hasSize || /\.dlo$/i.test(name));
    if (bytes.length !== length && !(isBmp2Dhr && hasSize)) continue;
    const rows = bytes.subarray(-length);
    return { video, memory: rowsToMemory(isBmp2Dhr ? alternateBanks(rows, video) : rows, video) };
  }
  return undefined;
}

/** A screen with no wrapper is told by its length alone. */
export function bareScreen(bytes: Uint8Array, name: string): BareScreen | undefined {
  const video = videoOfLength(bytes.length);
  if (!video) return fromRows(bytes, name);
  const memory = new Uint8Array(video.banks * video.pageBytes);
  memory.set(bytes);
  return { video, memory };
}

/** Whether these bytes are screen memory with empty holes, as packed data never is. The first may hold a mode. */
export function hasEmptyHoles(bytes: Uint8Array): boolean {
  const isEmpty = (group: Uint8Array): boolean => group.subarray(GROUP_BYTES - HOLE_BYTES).every((byte) => byte === 0);
  return videoOfLength(bytes.length) !== undefined && piecesOf(bytes, GROUP_BYTES).slice(1).every(isEmpty);
}
