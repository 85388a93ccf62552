import { sumOf } from '../../basics/sum.js';
import { prodosTypeOf } from '../artwork.js';
import { DATA_DISK_BOOT } from '../boot/sectors.js';
import { lowFirst } from '../bytes.js';
import { appleName, diskNames } from '../names.js';
import type { Disk, DiskFile } from './geometry.js';
import {
  BLOCK_BYTES,
  type Directory,
  ENTRIES_PER_BLOCK,
  ENTRY_BYTES,
  placeOf,
  STORAGE,
  writeEntry,
  writeHeader,
} from './prodos-directory.js';

export const MAX_PRODOS_NAME = 15;

const ROOT = { firstBlock: 2, blocks: 4 };
const BITMAP_BLOCK = 6;
const FIRST_FREE_BLOCK = 7;
/** The root directory cannot grow past this. Folders could, but are kept to the same size. */
const MAX_FILES = ROOT.blocks * ENTRIES_PER_BLOCK - 1;
const FOLDER_TYPE = 0x0f;
/** ProDOS refuses a folder whose header lacks this. */
const FOLDER_MARK = 0x75;

function fileBlocks({ data }: DiskFile): number {
  return 1 + Math.ceil(data.length / BLOCK_BYTES);
}

function folderBlocks(files: readonly DiskFile[]): number {
  return Math.ceil((1 + files.length) / ENTRIES_PER_BLOCK);
}

/** None, if the root holds all the files. */
function foldersFor(files: readonly DiskFile[]): DiskFile[][] {
  const length = files.length > MAX_FILES ? Math.ceil(files.length / MAX_FILES) : 0;
  return Array.from({ length }, (_, index) => files.slice(index * MAX_FILES, (index + 1) * MAX_FILES));
}

/** Writes them from block `start` on, and returns the next free block. */
function writeFiles(directory: Directory, files: readonly DiskFile[], start: number): number {
  const { image } = directory;
  let firstBlock = start;
  for (const [index, file] of files.entries()) {
    const blocks = fileBlocks(file);
    for (let part = 0; part < blocks - 1; part++) {
      const at = firstBlock * BLOCK_BYTES + part;
      [image[at], image[at + BLOCK_BYTES / 2]] = lowFirst(firstBlock + 1 + part);
    }
    image.set(file.data, (firstBlock + 1) * BLOCK_BYTES);
    const [type, auxType] = prodosTypeOf(file);
    const kind = { storage: STORAGE.sapling, type, auxType };
    writeEntry(directory, index + 1, { ...file, ...kind, firstBlock, blocks, length: file.data.length });
    firstBlock += blocks;
  }
  return firstBlock;
}

/** Writes it from `firstBlock` on, and returns the next free block. */
function writeFolder(root: Directory, number: number, files: readonly DiskFile[], firstBlock: number): number {
  const folder = { image: root.image, firstBlock, blocks: folderBlocks(files) };
  const entry = { name: `PART.${number}`, createdAt: files[0].createdAt };
  const kind = { storage: STORAGE.folder, type: FOLDER_TYPE, auxType: 0 };
  writeEntry(root, number, { ...entry, ...kind, ...folder, length: folder.blocks * BLOCK_BYTES });
  const header = writeHeader(folder, { ...entry, storage: STORAGE.folderHeader }, files.length);
  const { block, slot } = placeOf(root, number);
  header[0x10] = FOLDER_MARK;
  header.set([...lowFirst(block), slot + 1, ENTRY_BYTES], 0x23);
  return writeFiles(folder, files, firstBlock + folder.blocks);
}

export function prodos(totalBlocks: number): Disk {
  return {
    fullness: (files) =>
      (sumOf(files, fileBlocks) + sumOf(foldersFor(files), folderBlocks)) / (totalBlocks - FIRST_FREE_BLOCK),

    write(unnamed, volumeName) {
      const image = new Uint8Array(totalBlocks * BLOCK_BYTES);
      image.set(DATA_DISK_BOOT);
      const names = diskNames(
        unnamed.map(({ name }) => name),
        MAX_PRODOS_NAME,
      );
      const files = unnamed.map((file, index) => ({ ...file, name: names[index] }));
      const folders = foldersFor(files);

      const root = { image, ...ROOT };
      const name = appleName(volumeName, MAX_PRODOS_NAME, '.');
      const volume = { storage: STORAGE.volumeHeader, name, createdAt: files[0].createdAt };
      const header = writeHeader(root, volume, folders.length || files.length);
      header.set([...lowFirst(BITMAP_BLOCK), ...lowFirst(totalBlocks)], 0x23);

      let free = writeFiles(root, folders.length > 0 ? [] : files, FIRST_FREE_BLOCK);
      for (const [index, folder] of folders.entries()) free = writeFolder(root, index + 1, folder, free);
      for (; free < totalBlocks; free++) image[BITMAP_BLOCK * BLOCK_BYTES + (free >> 3)] |= 0x80 >> (free & 7);
      return image;
    },
  };
}
