import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PIXELS_PER_ROW, ROWS } from '../../src/apple2/screen/memory.js';
import type { Picture } from '../../src/basics/picture.js';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import { HgrdError } from '../../src/contract/problems.js';
import { opponentOf } from '../../src/dither/colours/aim.js';
import { preparePicture } from '../../test/support/prepared-picture.js';

/** npm runs scripts in the package's folder; paths are meant from where it was called. */
export function givenPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? '.', path);
}

/** A picture file, cropped to fill the screen: bars would flatter every score. */
export async function loadPicture(file: Uint8Array): Promise<Picture> {
  const canvas = { width: PIXELS_PER_ROW, height: ROWS, pixelArt: false };
  const options = resolveOptions({ fit: 'cover', position: 'top' });
  return (await preparePicture(file, options, canvas, { maxPixels: 128e6 })).picture;
}

export async function loadFolder(folder: string): Promise<(Picture & { readonly name: string })[]> {
  const pictures: (Picture & { name: string })[] = [];
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  for (const name of files.map((entry) => entry.name).sort()) {
    try {
      pictures.push({ ...(await loadPicture(readFileSync(join(folder, name)))), name });
    } catch (error) {
      if (!(error instanceof HgrdError)) throw error;
      console.error(`Skipped ${name}: ${error.code}`);
    }
  }
  if (pictures.length === 0) throw new Error(`${folder} holds no pictures.`);
  return pictures;
}

/** What a monochrome monitor should show of it. */
export function inGrey(picture: Picture): Picture {
  return { ...picture, rgba: picture.rgba.map((_, at, rgba) => (at % 4 === 3 ? 1 : opponentOf(rgba, at & ~3)[0])) };
}
