import { sumOf } from '../../basics/sum.js';
import { DATA_DISK_BOOT } from '../boot/sectors.js';
import { lowFirst } from '../bytes.js';
import { DOS_HEADER_BYTES, wrapDosBinary } from '../dos-binary.js';
import { diskNames } from '../names.js';
import {
  type Disk,
  type DiskFile,
  FLOPPY_BYTES,
  SECTOR_BYTES,
  SECTORS_PER_TRACK,
  sectorAt,
  TRACKS,
} from './geometry.js';

type SectorAddress = [track: number, sector: number];

const CATALOG_TRACK = 17;
const CATALOG_SECTORS = 15;
const ENTRIES_PER_SECTOR = 7;
const MAX_FILES = CATALOG_SECTORS * ENTRIES_PER_SECTOR;
/** All but track 0 and the catalog's. */
const FILE_SECTORS = (TRACKS - 2) * SECTORS_PER_TRACK;
const ENTRY_BYTES = 35;
const MAX_NAME = 30;
const DOS_BINARY_TYPE = 0x04;
const VOLUME_NUMBER = 254;
/** More than any screen needs, so each file has one list. */
const PAIRS_PER_LIST = 122;

/** In DOS's own order: away from the catalog, and down each track. Track 0 cannot hold files. */
function freePlaces(): SectorAddress[] {
  const tracks = Array.from({ length: TRACKS }, (_, track) => track);
  const inOrder = [...tracks.slice(CATALOG_TRACK + 1), ...tracks.slice(1, CATALOG_TRACK).reverse()];
  return inOrder.flatMap((track) =>
    Array.from({ length: SECTORS_PER_TRACK }, (_, step): SectorAddress => [track, SECTORS_PER_TRACK - 1 - step]),
  );
}

function sectorsOf({ data }: DiskFile): number {
  return 1 + Math.ceil((DOS_HEADER_BYTES + data.length) / SECTOR_BYTES);
}

function writeFile(
  image: Uint8Array,
  index: number,
  name: string,
  content: Uint8Array,
  [list, ...places]: SectorAddress[],
): void {
  sectorAt(image, ...list).set(places.flat(), 0x0c);
  for (const [part, place] of places.entries()) {
    sectorAt(image, ...place).set(content.subarray(part * SECTOR_BYTES, (part + 1) * SECTOR_BYTES));
  }
  const catalog = sectorAt(image, CATALOG_TRACK, CATALOG_SECTORS - Math.floor(index / ENTRIES_PER_SECTOR));
  const highBitName = Array.from(name.padEnd(MAX_NAME), (letter) => letter.charCodeAt(0) | 0x80);
  catalog.set(
    [...list, DOS_BINARY_TYPE, ...highBitName, 1 + places.length],
    0x0b + (index % ENTRIES_PER_SECTOR) * ENTRY_BYTES,
  );
}

function writeTableOfContents(image: Uint8Array, free: readonly SectorAddress[]): void {
  const table = sectorAt(image, CATALOG_TRACK, 0);
  table.set([0x04, CATALOG_TRACK, CATALOG_SECTORS, 3]);
  table[0x06] = VOLUME_NUMBER;
  table[0x27] = PAIRS_PER_LIST;
  // Where DOS looks for free sectors next, and in which direction.
  table.set([CATALOG_TRACK + 1, 1], 0x30);
  table.set([TRACKS, SECTORS_PER_TRACK, ...lowFirst(SECTOR_BYTES)], 0x34);
  for (const [track, sector] of free) table[0x38 + 4 * track + (sector < 8 ? 1 : 0)] |= 1 << (sector & 7);
  for (let sector = CATALOG_SECTORS; sector > 1; sector--)
    sectorAt(image, CATALOG_TRACK, sector).set([CATALOG_TRACK, sector - 1], 1);
}

export const dos33: Disk = {
  fullness: (files) => Math.max(sumOf(files, sectorsOf) / FILE_SECTORS, files.length / MAX_FILES),

  write(files) {
    const free = freePlaces();
    const image = new Uint8Array(FLOPPY_BYTES);
    image.set(DATA_DISK_BOOT);
    const names = diskNames(
      files.map(({ name }) => name),
      MAX_NAME,
    );
    for (const [index, file] of files.entries())
      writeFile(image, index, names[index], wrapDosBinary(file.data, file.address), free.splice(0, sectorsOf(file)));
    writeTableOfContents(image, free);
    return image;
  },
};
