import { type DiskFormat, JOB_FORMATS, type JobFormat } from '../contract/formats.js';
import type { FileOptions } from '../contract/options/output.js';
import { wrapAppleSingle } from './apple-single.js';
import { type Artwork, loadAddress, type OutputFile, PRODOS_BINARY, PRODOS_GRAPHICS, payloadOf } from './artwork.js';
import { MAX_PRODOS_NAME } from './disk/prodos.js';
import { BINARY_TYPE, checkMode, makeDisk } from './disks.js';
import { wrapDosBinary } from './dos-binary.js';
import { fotFile } from './fot.js';
import { packScreen } from './lz4fh/pack.js';
import { monitorText } from './monitor-text.js';
import { appleName, fileStem, hexDigits } from './names.js';
import { assemblySource } from './source/assembly.js';
import { cSource } from './source/c.js';

interface FileFormat {
  readonly extension: string;
  /** Bytes, or lines of text. */
  write(artwork: Artwork, options: FileOptions): Uint8Array | string[];
  /** For a file that is bare ProDOS data: what `typeSuffix` writes in place of its extension. */
  prodosType?(options: FileOptions): [type: number, auxType: number];
}

const FILES: Record<Exclude<JobFormat, 'png' | DiskFormat>, FileFormat> = {
  bin: { extension: 'bin', write: payloadOf, prodosType: (options) => [PRODOS_BINARY, loadAddress(options)] },
  dos: {
    extension: 'dos',
    write: (artwork, options) => wrapDosBinary(payloadOf(artwork, options), loadAddress(options)),
  },
  applesingle: {
    extension: 'as',
    write: (artwork, options) =>
      wrapAppleSingle(
        payloadOf(artwork, options),
        appleName(artwork.name, MAX_PRODOS_NAME, '.'),
        PRODOS_BINARY,
        loadAddress(options),
      ),
  },
  // An aux type from $4000 up would mean a packed picture, so it is $2000 for either page.
  fot: { extension: 'fot', write: fotFile, prodosType: () => [PRODOS_GRAPHICS, 0x2000] },
  lz4fh: { extension: 'lz4fh', write: ({ bytes }) => packScreen(bytes), prodosType: () => [PRODOS_GRAPHICS, 0x8066] },
  asm: { extension: 's', write: assemblySource },
  c: { extension: 'c', write: cSource },
  hex: { extension: 'txt', write: monitorText },
};

export function makeFile(format: Exclude<JobFormat, 'png'>, artwork: Artwork, options: FileOptions): OutputFile {
  checkMode(format, JOB_FORMATS[format].modes, artwork);
  if (format === 'po' || format === 'do' || format === 'slideshow')
    return makeDisk(format, [{ artwork, options }], artwork.name);
  const { extension, write, prodosType } = FILES[format];
  const type = options.typeSuffix ? prodosType?.(options) : undefined;
  const fileName =
    fileStem(artwork.name) + (type ? `#${hexDigits(type[0], 2)}${hexDigits(type[1], 4)}` : `.${extension}`);
  const content = write(artwork, options);
  if (!Array.isArray(content)) return { bytes: content, fileName, contentType: BINARY_TYPE };
  return { bytes: Buffer.from(`${content.join('\n')}\n`), fileName, contentType: 'text/plain; charset=utf-8' };
}
