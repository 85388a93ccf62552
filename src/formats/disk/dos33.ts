import { DATA_DISK_BOOT } from '../boot/sectors.js';
import { wrapDosBinary } from '../dos-binary.js';
import { diskNames } from '../names.js';
import {
  checkFit,
  type DiskFile,
  FLOPPY_BYTES,
  SECTOR_BYTES,
  SECTORS_PER_TRACK,
  sectorAt,
  TRACKS,
} from './geometry.js';

type Place = [track: number, sector: number];

const CATALOG_TRACK = 17;
const CATALOG_SECTORS = 15;
const ENTRIES_PER_SECTOR = 7;
const ENTRY_BYTES = 35;
const MAX_NAME = 30;
const BINARY_TYPE = 0x04;
const VOLUME_NUMBER = 254;
/** More than any screen needs, so each file has one list. */
const PAIRS_PER_LIST = 122;

/** In DOS's own order: away from the catalog, and down each track. Track 0 cannot hold files. */
function freePlaces(): Place[] {
  const tracks = Array.from({ length: TRACKS }, (_, track) => track);
  const inOrder = [...tracks.slice(CATALOG_TRACK + 1), ...tracks.slice(1, CATALOG_TRACK).reverse()];
  return inOrder.flatMap((track) =>
    Array.from({ length: SECTORS_PER_TRACK }, (_, step): Place => [track, SECTORS_PER_TRACK - 1 - step]),
  );
}

function sectorsOf(content: Uint8Array): number {
  return 1 + Math.ceil(content.length / SECTOR_BYTES);
}

function writeFile(image: Buffer, index: number, name: string, content: Uint8Array, [list, ...places]: Place[]): void {
  sectorAt(image, ...list).set(places.flat(), 0x0c);
  for (const [part, place] of places.entries()) {
    sectorAt(image, ...place).set(content.subarray(part * SECTOR_BYTES, (part + 1) * SECTOR_BYTES));
  }
  const catalog = sectorAt(image, CATALOG_TRACK, CATALOG_SECTORS - Math.floor(index / ENTRIES_PER_SECTOR));
  const highBitName = Array.from(name.padEnd(MAX_NAME), (letter) => letter.charCodeAt(0) | 0x80);
  catalog.set(
    [...list, BINARY_TYPE, ...highBitName, 1 + places.length],
    0x0b + (index % ENTRIES_PER_SECTOR) * ENTRY_BYTES,
  );
}

function writeTableOfContents(image: Buffer, free: readonly Place[]): void {
  const table = sectorAt(image, CATALOG_TRACK, 0);
  table.set([0x04, CATALOG_TRACK, CATALOG_SECTORS, 3]);
  table[0x06] = VOLUME_NUMBER;
  table[0x27] = PAIRS_PER_LIST;
  // Where DOS looks for free sectors next, and in which direction.
  table.set([CATALOG_TRACK + 1, 1], 0x30);
  table.set([TRACKS, SECTORS_PER_TRACK], 0x34);
  table.writeUInt16LE(SECTOR_BYTES, 0x36);
  for (const [track, sector] of free) table[0x38 + 4 * track + (sector < 8 ? 1 : 0)] |= 1 << (sector & 7);
  for (let sector = CATALOG_SECTORS; sector > 1; sector--)
    sectorAt(image, CATALOG_TRACK, sector).set([CATALOG_TRACK, sector - 1], 1);
}

export function dos33Disk(files: readonly DiskFile[]): Uint8Array {
  const free = freePlaces();
  const contents = files.map(({ data, address }) => wrapDosBinary(data, address));
  checkFit(contents.map(sectorsOf), free.length, CATALOG_SECTORS * ENTRIES_PER_SECTOR, 'Use po800, or split them.');
  const image = Buffer.alloc(FLOPPY_BYTES);
  image.set(DATA_DISK_BOOT);
  const names = diskNames(
    files.map(({ name }) => name),
    MAX_NAME,
  );
  for (const [index, content] of contents.entries())
    writeFile(image, index, names[index], content, free.splice(0, sectorsOf(content)));
  writeTableOfContents(image, free);
  return image;
}
