import { lowFirst, textBytes } from '../bytes.js';

export const BLOCK_BYTES = 512;
export const ENTRY_BYTES = 39;
export const ENTRIES_PER_BLOCK = 13;

/** A sapling is an index block and up to 256 data blocks, which covers every screen. */
export const STORAGE = { sapling: 0x2, folder: 0xd, folderHeader: 0xe, volumeHeader: 0xf };
const ACCESS = { header: 0xc3, file: 0xe3 };

/** A run of blocks. Entry 0 is its header. */
export interface Directory {
  readonly image: Uint8Array;
  readonly firstBlock: number;
  readonly blocks: number;
}

interface DirectoryEntry {
  readonly storage: number;
  readonly name: string;
  readonly createdAt: Date;
}

interface FileEntry extends DirectoryEntry {
  readonly type: number;
  readonly auxType: number;
  readonly firstBlock: number;
  readonly blocks: number;
  readonly length: number;
}

function dateBytes(date: Date): number[] {
  const day = ((date.getUTCFullYear() % 100) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate();
  return [...lowFirst(day), date.getUTCMinutes(), date.getUTCHours()];
}

export function placeOf({ firstBlock }: Directory, index: number): { block: number; slot: number } {
  return { block: firstBlock + Math.floor(index / ENTRIES_PER_BLOCK), slot: index % ENTRIES_PER_BLOCK };
}

function startEntry(directory: Directory, index: number, { storage, name, createdAt }: DirectoryEntry): Uint8Array {
  const { block, slot } = placeOf(directory, index);
  const entry = directory.image.subarray(block * BLOCK_BYTES + 4 + slot * ENTRY_BYTES);
  entry.set([(storage << 4) | name.length, ...textBytes(name)]);
  entry.set(dateBytes(createdAt), 0x18);
  return entry;
}

/** Links the directory's blocks, and writes what every header has. Returns the header, for the rest. */
export function writeHeader(directory: Directory, entry: DirectoryEntry, fileCount: number): Uint8Array {
  const { image, firstBlock, blocks } = directory;
  const link = (index: number): number[] => lowFirst(index >= 0 && index < blocks ? firstBlock + index : 0);
  for (let index = 0; index < blocks; index++)
    image.set([...link(index - 1), ...link(index + 1)], (firstBlock + index) * BLOCK_BYTES);
  const header = startEntry(directory, 0, entry);
  header.set([ACCESS.header, ENTRY_BYTES, ENTRIES_PER_BLOCK, ...lowFirst(fileCount)], 0x1e);
  return header;
}

export function writeEntry(directory: Directory, index: number, file: FileEntry): void {
  const entry = startEntry(directory, index, file);
  entry.set([file.type, ...lowFirst(file.firstBlock), ...lowFirst(file.blocks), ...lowFirst(file.length, 3)], 0x10);
  entry.set(
    [ACCESS.file, ...lowFirst(file.auxType), ...dateBytes(file.createdAt), ...lowFirst(directory.firstBlock)],
    0x1e,
  );
}
