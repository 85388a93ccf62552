import { DISK_FORMATS, type DiskFormat } from '../contract/formats.js';
import type { FileOptions } from '../contract/options/output.js';
import { HgrdError } from '../contract/problems.js';
import { quote } from '../contract/quote.js';
import type { ModeName } from '../core/modes/modes.js';
import { type Artwork, loadAddress, type OutputFile, payloadOf } from './artwork.js';
import { dos33Disk } from './disk/dos33.js';
import type { DiskFile } from './disk/geometry.js';
import { prodosDisk } from './disk/prodos.js';
import { slideshowDisk } from './disk/slideshow.js';
import { fileStem } from './names.js';

export const BINARY_TYPE = 'application/octet-stream';

/** An artwork with the options that decide its own file on a disk. */
export interface DiskEntry {
  readonly artwork: Artwork;
  readonly options: FileOptions;
}

function fileOf({ artwork, options }: DiskEntry): DiskFile {
  return {
    name: artwork.name,
    createdAt: artwork.createdAt,
    data: payloadOf(artwork, options),
    address: loadAddress(options),
  };
}

const DISKS: Record<DiskFormat, { ending: string; build(entries: readonly DiskEntry[], name: string): Uint8Array }> = {
  po: { ending: '.po', build: (entries, name) => prodosDisk(entries.map(fileOf), name, 280) },
  po800: { ending: '-800k.po', build: (entries, name) => prodosDisk(entries.map(fileOf), name, 1600) },
  do: { ending: '.do', build: (entries) => dos33Disk(entries.map(fileOf)) },
  slideshow: {
    ending: '.dsk',
    build: (entries) =>
      slideshowDisk(
        entries.map(({ artwork }) => artwork.bytes),
        loadAddress(entries[0].options),
      ),
  },
};

export function checkMode(format: string, modes: readonly ModeName[], { name, mode }: Artwork): void {
  if (modes.includes(mode)) return;
  const detail = `${format} holds only ${modes.join(', ')}, and ${quote(name)} is ${mode}. Choose another format.`;
  throw new HgrdError('format-unavailable', detail);
}

/** Takes at least one entry. */
export function makeDisk(format: DiskFormat, entries: readonly DiskEntry[], name: string): OutputFile {
  for (const { artwork } of entries) checkMode(format, DISK_FORMATS[format].modes, artwork);
  const { ending, build } = DISKS[format];
  return { bytes: build(entries, name), fileName: fileStem(name) + ending, contentType: BINARY_TYPE };
}
