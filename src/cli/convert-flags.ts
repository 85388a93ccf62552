import * as z from 'zod';
import { refuseUnfitFormat } from '../contract/format-fit.js';
import {
  DISK_FORMAT_NAMES,
  type DiskFormat,
  type Format,
  JOB_FORMAT_NAMES,
  JOB_FORMATS,
  type JobFormat,
} from '../contract/formats.js';
import { isAnimated } from '../contract/options/animation.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import type { RawOptions } from '../contract/options/parse.js';
import { optionReader } from '../contract/options/resolve.js';
import { type HgrdError, invalidOptions } from '../contract/problems.js';
import { formatOfEnding, isNamedAsMedia, refuseMisleadingName } from './endings.js';
import { STANDARD_STREAM, statusOf } from './inputs.js';

/** Capitals, as in `TITLE.A2H`, or a ProDOS type and address. */
const APPLE_ENDING = /[^\\/](\.[A-Z][A-Z\d][A-Z]{1,2}|#06[\da-fA-F]{4})$/;

function listFlag<Name extends string>(names: readonly Name[], description: string): z.ZodType<Name[] | undefined> {
  const expects = `one or more of ${names.join(', ')}`;
  return z.array(z.enum(names)).min(1).optional().meta({ description, 'x-expects': expects });
}

const flag = (description: string): z.ZodType<boolean> => z.boolean().default(false).describe(description);
const text = (description: string): z.ZodType<string | undefined> => z.string().optional().describe(description);

export const commandSchema = z.object({
  output: text('A folder, one file such as PIC.BIN, or - for standard output. Default: here; for standard input, -.'),
  format: listFlag(JOB_FORMAT_NAMES, 'What to write for each picture, separated by commas. Default: bin.'),
  disk: listFlag(DISK_FORMAT_NAMES, 'Also put all the pictures on disks, as many as they need.'),
  name: text('The name of those disks, or of the picture from standard input.'),
  overlay: text('A picture file to lay over each picture before it is dithered.'),
  join: flag('With --frames all, write one file for a whole animation, and not one for each frame.'),
  nameEncoding: text('The code page of names in a ZIP that are not UTF-8. Default: cp437.'),
  watch: flag('Keep running, and convert again what changes.'),
  json: flag('Print a report of every picture as JSON.'),
});

const readOptions = optionReader(commandSchema);

/** What `hgrd convert` was asked to do. */
export interface ConvertCommand extends Omit<z.output<typeof commandSchema>, 'output' | 'format' | 'disk'> {
  readonly paths: readonly string[];
  readonly options: EffectiveOptions;
  readonly output: string;
  /** Whether `output` is a file or standard output, and not a folder. */
  readonly isOneFile: boolean;
  readonly formats: readonly JobFormat[];
  readonly disks: readonly DiskFormat[];
}

export function badFlag(field: string, message: string): HgrdError {
  return invalidOptions([{ field, message }]);
}

/** The format of the file that a path names, or nothing for a folder. A folder's name may have a dot in it too. */
function formatOfFile(path: string): JobFormat | undefined {
  const existing = statusOf(path);
  if (/[\\/]$/.test(path) || existing?.isDirectory()) return undefined;
  const named = formatOfEnding(path);
  if (named || !(existing || APPLE_ENDING.test(path))) return named;
  if (!isNamedAsMedia(path)) return 'bin';
  const cure = 'End a preview in .png, or that of an animation in .gif, .webp or .mp4. End a folder with /.';
  throw badFlag('output', `${path} has the ending of a format that hgrd does not write. ${cure}`);
}

export function readCommand(paths: readonly string[], flags: RawOptions): ConvertCommand {
  const { options, request } = readOptions(flags);
  // Paths are taken as they were typed: the parser trims text.
  const { output = paths.join() === STANDARD_STREAM ? STANDARD_STREAM : '.', overlay } =
    flags as Partial<ConvertCommand>;
  const fileFormat = output === STANDARD_STREAM ? 'bin' : formatOfFile(output);
  const isOneFile = fileFormat !== undefined;
  const { disk: disks = [], format: formats = isOneFile && request.disk ? [] : [fileFormat ?? 'bin'] } = request;

  if (request.join && !isAnimated(options)) throw badFlag('join', 'join has no effect without frames=all.');
  if (request.watch && [...paths, output].includes(STANDARD_STREAM))
    throw badFlag('watch', 'watch needs files or folders, not standard input or output.');
  const join = request.join || (isOneFile && isAnimated(options));
  for (const format of formats) {
    const isWhole = isAnimated(options) && (request.join || isNeverSplit(format));
    refuseUnfitFormat('format', format, options.mode, isWhole);
  }
  for (const disk of disks) refuseUnfitFormat('disk', disk, options.mode);
  for (const format of isOneFile ? [...formats, ...disks] : [])
    refuseMisleadingName(output, format, 'Change the ending, or leave out --format and --disk.');
  return { ...request, paths, options, output, overlay, isOneFile, join, formats, disks };
}

/** The formats that exist to hold a whole animation. */
export function isNeverSplit(format: JobFormat): boolean {
  return (JOB_FORMATS[format] as Format).only === 'animation';
}
