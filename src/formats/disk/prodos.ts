import { PRODOS_BINARY } from '../artwork.js';
import { DATA_DISK_BOOT } from '../boot/sectors.js';
import { appleName, diskNames } from '../names.js';
import { checkFit, type DiskFile } from './geometry.js';

export const MAX_PRODOS_NAME = 15;

const BLOCK_BYTES = 512;
const DIRECTORY_BLOCKS = [2, 3, 4, 5];
const BITMAP_BLOCK = 6;
const ENTRY_BYTES = 39;
const ENTRIES_PER_BLOCK = 13;
/** The first entry is the volume's own. */
const MAX_FILES = DIRECTORY_BLOCKS.length * ENTRIES_PER_BLOCK - 1;
/** A sapling is an index block and up to 256 data blocks, which covers every screen. */
const STORAGE = { sapling: 0x2, volumeHeader: 0xf };
const ACCESS = { volume: 0xc3, file: 0xe3 };

function blocksOf({ data }: DiskFile): number {
  return 1 + Math.ceil(data.length / BLOCK_BYTES);
}

function writeDate(entry: Buffer, offset: number, date: Date): void {
  entry.writeUInt16LE(
    ((date.getUTCFullYear() % 100) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate(),
    offset,
  );
  entry.set([date.getUTCMinutes(), date.getUTCHours()], offset + 2);
}

function startEntry(image: Buffer, index: number, storage: number, name: string, createdAt: Date): Buffer {
  const block = DIRECTORY_BLOCKS[Math.floor(index / ENTRIES_PER_BLOCK)];
  const start = block * BLOCK_BYTES + 4 + (index % ENTRIES_PER_BLOCK) * ENTRY_BYTES;
  const entry = image.subarray(start, start + ENTRY_BYTES);
  entry[0] = (storage << 4) | name.length;
  entry.write(name, 1, 'ascii');
  writeDate(entry, 0x18, createdAt);
  return entry;
}

function writeVolume(image: Buffer, name: string, files: readonly DiskFile[]): void {
  for (const [index, block] of DIRECTORY_BLOCKS.entries()) {
    image.writeUInt16LE(DIRECTORY_BLOCKS[index - 1] ?? 0, block * BLOCK_BYTES);
    image.writeUInt16LE(DIRECTORY_BLOCKS[index + 1] ?? 0, block * BLOCK_BYTES + 2);
  }
  const header = startEntry(image, 0, STORAGE.volumeHeader, appleName(name, MAX_PRODOS_NAME, '.'), files[0].createdAt);
  header.set([ACCESS.volume, ENTRY_BYTES, ENTRIES_PER_BLOCK], 0x1e);
  header.writeUInt16LE(files.length, 0x21);
  header.writeUInt16LE(BITMAP_BLOCK, 0x23);
  header.writeUInt16LE(image.length / BLOCK_BYTES, 0x25);
}

function writeFile(image: Buffer, entry: Buffer, file: DiskFile, indexBlock: number): void {
  for (let part = 0; part < blocksOf(file) - 1; part++) {
    const block = indexBlock + 1 + part;
    image[indexBlock * BLOCK_BYTES + part] = block & 0xff;
    image[indexBlock * BLOCK_BYTES + 256 + part] = block >> 8;
  }
  image.set(file.data, (indexBlock + 1) * BLOCK_BYTES);
  entry[0x10] = PRODOS_BINARY;
  entry.writeUInt16LE(indexBlock, 0x11);
  entry.writeUInt16LE(blocksOf(file), 0x13);
  entry.writeUIntLE(file.data.length, 0x15, 3);
  entry[0x1e] = ACCESS.file;
  entry.writeUInt16LE(file.address, 0x1f);
  writeDate(entry, 0x21, file.createdAt);
  entry.writeUInt16LE(DIRECTORY_BLOCKS[0], 0x25);
}

export function prodosDisk(files: readonly DiskFile[], volumeName: string, totalBlocks: 280 | 1600): Uint8Array {
  let nextBlock = BITMAP_BLOCK + 1;
  const remedy = totalBlocks === 280 ? 'Use po800, or split them.' : 'Split them.';
  checkFit(files.map(blocksOf), totalBlocks - nextBlock, MAX_FILES, remedy);
  const image = Buffer.alloc(totalBlocks * BLOCK_BYTES);
  image.set(DATA_DISK_BOOT);
  writeVolume(image, volumeName, files);
  const names = diskNames(
    files.map(({ name }) => name),
    MAX_PRODOS_NAME,
  );
  for (const [index, file] of files.entries()) {
    writeFile(image, startEntry(image, index + 1, STORAGE.sapling, names[index], file.createdAt), file, nextBlock);
    nextBlock += blocksOf(file);
  }
  for (let free = nextBlock; free < totalBlocks; free++)
    image[BITMAP_BLOCK * BLOCK_BYTES + (free >> 3)] |= 0x80 >> (free & 7);
  return image;
}
