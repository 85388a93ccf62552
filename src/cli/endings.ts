import { extname } from 'node:path';
import { isNamedAsPicture } from '../codecs/pick.js';
import { JOB_FORMAT_NAMES, type JobFormat } from '../contract/formats.js';
import { invalidOptions } from '../contract/problems.js';

/** The endings that mean a format, besides its own name. */
const EXTENSIONS: Partial<Record<JobFormat, readonly string[]>> = {
  bin: ['hgr', 'dhr', 'dhgr', 'a2fc', 'pic', 'gr', 'dgr', 'scr', 'spr', 'raw', 'dat'],
  applesingle: ['as'],
  asm: ['s', 'inc'],
  c: ['h'],
  hex: ['txt'],
  slideshow: ['dsk'],
  moviehd: ['hdv'],
};
/** Besides pictures, these are opened by programs that go by the ending. */
const OTHER_MEDIA = /\.(mp4|m4v|mov|webm|mkv|avi|mpe?g|wmv|mp3|wav|pdf|zip)$/i;

export function formatOfEnding(path: string): JobFormat | undefined {
  if (/\.movie\.dsk$/i.test(path)) return 'movie';
  const ending = extname(path).slice(1).toLowerCase();
  return JOB_FORMAT_NAMES.find((format) => format === ending || EXTENSIONS[format]?.includes(ending));
}

/** Whether other programs would expect a picture, a clip or the like. An Apple II file may have any other ending. */
export function isNamedAsMedia(path: string): boolean {
  return isNamedAsPicture(path) || OTHER_MEDIA.test(path);
}

export function refuseMisleadingName(path: string, format: string, cure: string): void {
  if (!isNamedAsMedia(path) || formatOfEnding(path) === format) return;
  const message = `${path} would hold ${format}, which is not what its ending says. ${cure}`;
  throw invalidOptions([{ field: 'output', message }]);
}
