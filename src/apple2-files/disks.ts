import { checkSuits } from '../contract/format-fit.js';
import { DISK_FORMATS, type DiskFormat } from '../contract/formats.js';
import { HgrdError } from '../contract/problems.js';
import { type Artwork, BINARY_TYPE, framesOf, loadAddress, type OutputFile, payloadOf } from './artwork.js';
import { dos33 } from './disk/dos33.js';
import type { Disk, DiskFile } from './disk/geometry.js';
import { prodos } from './disk/prodos.js';
import { slideshow } from './disk/slideshow.js';
import { fileStem, numberedName } from './names.js';

const DISKS: Record<DiskFormat, Disk & { readonly ending: string }> = {
  po: { ending: '.po', ...prodos(280) },
  po800: { ending: '-800k.po', ...prodos(1600) },
  do: { ending: '.do', ...dos33 },
  slideshow: { ending: '.dsk', ...slideshow },
};

export interface DiskPlan {
  /** How many pictures it holds, taken in order. Each frame of an animation is one. */
  readonly count: number;
  /** How full it is, from 0 to 1. */
  readonly used: number;
}

export function isDiskFormat(format: string): format is DiskFormat {
  return Object.hasOwn(DISK_FORMATS, format);
}

function filesOf(format: DiskFormat, artworks: readonly Artwork[]): DiskFile[] {
  for (const artwork of artworks) checkSuits(format, artwork);
  return artworks.flatMap(framesOf).map((still) => ({ ...still, data: payloadOf(still), address: loadAddress(still) }));
}

/** Fills each disk before starting the next, so that the pictures stay in order. */
function shareOut(format: DiskFormat, files: readonly DiskFile[]): DiskFile[][] {
  const shares: DiskFile[][] = [];
  for (const file of files) {
    const last = shares.at(-1);
    if (last && DISKS[format].fullness([...last, file]) <= 1) last.push(file);
    else shares.push([file]);
  }
  return shares;
}

function imageOf(format: DiskFormat, files: readonly DiskFile[], name: string): OutputFile {
  const { ending, write } = DISKS[format];
  return { bytes: write(files, name), fileName: fileStem(name) + ending, contentType: BINARY_TYPE };
}

/** What `makeDisks` would put on each disk. */
export function planDisks(format: DiskFormat, artworks: readonly Artwork[]): DiskPlan[] {
  const shares = shareOut(format, filesOf(format, artworks));
  return shares.map((files) => ({ count: files.length, used: DISKS[format].fullness(files) }));
}

/** As many disks as are needed, numbered if there are several. */
export function makeDisks(format: DiskFormat, artworks: readonly Artwork[], name: string): OutputFile[] {
  return shareOut(format, filesOf(format, artworks)).map((files, index, { length }) =>
    imageOf(format, files, length === 1 ? name : numberedName(name, index + 1, String(length).length)),
  );
}

/** One disk, or an error. Takes at least one artwork. */
export function makeDisk(format: DiskFormat, artworks: readonly Artwork[], name: string): OutputFile {
  const files = filesOf(format, artworks);
  const shares = shareOut(format, files);
  if (shares.length === 1) return imageOf(format, files, name);
  const problem = `Only ${shares[0].length} of these ${files.length} pictures fit on this disk.`;
  const remedy = `To get the ${shares.length} disks that they need, ask for a batch's zip with disks=${format}, or run hgrd convert --disk ${format}.`;
  throw new HgrdError('disk-full', `${problem} ${remedy}`);
}
