import type { ProdosType } from '../apple2/modes/mode.js';
import { checkSuits } from '../contract/format-fit.js';
import type { AppleFormat, DiskFormat } from '../contract/formats.js';
import { APF_TYPE, apfFile } from './apf.js';
import { wrapAppleSingle } from './apple-single.js';
import {
  type Artwork,
  BINARY_TYPE,
  chosenPart,
  loadAddress,
  type OutputFile,
  PRODOS_GRAPHICS,
  payloadOf,
  prodosTypeOf,
} from './artwork.js';
import { textBytes } from './bytes.js';
import { cassetteWav } from './cassette.js';
import { MAX_PRODOS_NAME } from './disk/prodos.js';
import { isDiskFormat, makeDisk } from './disks.js';
import { wrapDosBinary } from './dos-binary.js';
import { fotFile } from './fot.js';
import { packScreen } from './lz4fh.js';
import { monitorText } from './monitor-text.js';
import { hardDiskMovieFile, movieFile } from './movie/files.js';
import { appleName, fileStem, hexDigits } from './names.js';
import { assemblySource } from './source/assembly.js';
import { cSource } from './source/c.js';

interface FileFormat {
  readonly extension: string;
  readonly contentType?: string;
  /** Bytes, or lines of text. */
  write(artwork: Artwork): Uint8Array | string[];
  /** For a file that is bare ProDOS data: what `typeSuffix` writes in place of its extension. */
  prodosType?(artwork: Artwork): ProdosType;
}

const FILES: Record<Exclude<AppleFormat, DiskFormat>, FileFormat> = {
  bin: { extension: 'bin', write: payloadOf, prodosType: prodosTypeOf },
  dos: { extension: 'dos', write: (artwork) => wrapDosBinary(payloadOf(artwork), loadAddress(artwork)) },
  applesingle: {
    extension: 'as',
    write: (artwork) =>
      wrapAppleSingle(payloadOf(artwork), appleName(artwork.name, MAX_PRODOS_NAME, '.'), ...prodosTypeOf(artwork)),
  },
  // An aux type from $4000 up would mean a packed picture, so it is $2000 for either page.
  fot: { extension: 'fot', write: fotFile, prodosType: () => [PRODOS_GRAPHICS, 0x2000] },
  lz4fh: { extension: 'lz4fh', write: ({ bytes }) => packScreen(bytes), prodosType: () => [PRODOS_GRAPHICS, 0x8066] },
  apf: { extension: 'apf', write: apfFile, prodosType: () => APF_TYPE },
  asm: { extension: 's', write: assemblySource },
  c: { extension: 'c', write: cSource },
  hex: { extension: 'txt', write: monitorText },
  wav: { extension: 'wav', contentType: 'audio/wav', write: cassetteWav },
  movie: { extension: 'movie.dsk', write: movieFile },
  moviehd: { extension: 'hdv', write: hardDiskMovieFile },
};

export function makeFile(format: AppleFormat, whole: Artwork): OutputFile {
  const artwork = chosenPart(whole);
  checkSuits(format, artwork);
  if (isDiskFormat(format)) return makeDisk(format, [artwork], artwork.name);
  const { extension, contentType = BINARY_TYPE, write, prodosType } = FILES[format];
  const type = artwork.options.typeSuffix ? prodosType?.(artwork) : undefined;
  const fileName =
    fileStem(artwork.name) + (type ? `#${hexDigits(type[0], 2)}${hexDigits(type[1], 4)}` : `.${extension}`);
  const content = write(artwork);
  if (!Array.isArray(content)) return { bytes: content, fileName, contentType };
  return { bytes: textBytes(`${content.join('\n')}\n`), fileName, contentType: 'text/plain; charset=utf-8' };
}
