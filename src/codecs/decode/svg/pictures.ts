import { wholeOf } from '../../../basics/geometry.js';
import { HgrdError } from '../../../contract/problems.js';
import { isVideo } from '../../format.js';
import { sniffPicture } from '../../sniff.js';
import type { DecodedFile, Reading } from '../decoder.js';
import { uprightPng } from '../upright-png.js';
import { readSvgText } from './text.js';
import { noteUndrawn } from './undrawn.js';

export type PictureOpener = (bytes: Uint8Array, terms: Pick<Reading, 'maxPixels' | 'tolerant'>) => Promise<DecodedFile>;

const DATA_URL = /(?<=href\s{0,9}=\s{0,9}["']\s{0,9})data:[^"',<]{0,100};base64,([^"'<]*)/g;

/** The picture as a `data:` URL that librsvg can draw, which holds PNG, JPEG or SVG under its true type. */
async function drawable(bytes: Buffer, reading: Reading, open: PictureOpener): Promise<string> {
  const urlOf = (type: string, file: Uint8Array): string =>
    `data:image/${type};base64,${Buffer.from(file).toString('base64')}`;
  const format = sniffPicture(bytes);
  if (isVideo(format)) throw new Error('A video is no picture.');
  if (format === 'svg') {
    const { text, markup } = readSvgText(bytes);
    noteUndrawn(markup, reading.warnings, { isEmbedded: true });
    await withDrawablePictures(text, reading, open);
    return urlOf('svg+xml', bytes);
  }
  const source = await (await open(bytes, reading)).open(0);
  if ((format !== 'png' && format !== 'jpeg') || Object.values(source.orientation).includes(true)) {
    return urlOf('png', await uprightPng(source));
  }
  // librsvg would pass over a damaged picture in silence.
  await source.view({ window: wholeOf(source), detail: { width: 1, height: 1 }, isNearest: false });
  return urlOf(format, bytes);
}

export async function withDrawablePictures(text: string, reading: Reading, open: PictureOpener): Promise<string> {
  const urls = new Map<string, string>();
  for (const [url, base64] of text.matchAll(DATA_URL)) {
    if (urls.has(url) || /^data:[^,]*font/.test(url)) continue;
    try {
      urls.set(url, await drawable(Buffer.from(base64.replace(/&#\w+;/g, ''), 'base64'), reading, open));
    } catch (error) {
      if (error instanceof HgrdError && ['too-many-pixels', 'too-complex'].includes(error.code)) throw error;
      reading.warnings.addUndrawn('an embedded picture that cannot be read');
      urls.set(url, 'data:,');
    }
  }
  return text.replace(DATA_URL, (url) => urls.get(url) ?? url);
}
