import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { settleOptions } from '../../src/contract/options/settle.js';
import { HgrdError } from '../../src/contract/problems.js';
import { preparePicture } from '../../src/convert/prepare.js';
import { opponentOf } from '../../src/core/colours/aim.js';
import type { Picture } from '../../src/core/picture.js';
import { PIXELS_PER_ROW, ROWS } from '../../src/core/screen/memory.js';

/** npm runs scripts in the package's folder; paths are meant from where it was called. */
export function givenPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? '.', path);
}

/** A picture file, cropped to fill the screen: bars would flatter every score. */
export async function loadPicture(file: Uint8Array): Promise<Picture> {
  const canvas = { width: PIXELS_PER_ROW, height: ROWS, pixelArt: false };
  const options = settleOptions({ fit: 'cover', position: 'top' });
  return (await preparePicture(file, options, canvas, { maxPixels: 128e6 })).picture;
}

export async function loadFolder(folder: string): Promise<(Picture & { readonly name: string })[]> {
  const pictures = [];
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
