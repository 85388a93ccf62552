import { dotModesWhere, MODE_NAMES, type ModeName, modesWhere, PALETTE_MODES } from '../apple2/modes/modes.js';
import { MOVIE_MODES } from './options/movie.js';

const SCREENS = modesWhere(({ isSprite }) => !isSprite);
const DOT_SCREENS = dotModesWhere(({ isSprite }) => !isSprite);
const HI_RES_SCREENS = dotModesWhere(({ isSprite, video }) => !isSprite && !video.hasBlocks);
const HGR_SCREENS = dotModesWhere(({ isSprite, video }) => !isSprite && video.hasDelay);
/** The slideshow only fills memory. More palettes than that holds would need a viewer that follows the beam. */
const SLIDES = modesWhere((mode) => (mode.family === 'dots' ? !mode.isSprite : mode.palettes < mode.height));

export interface Format {
  readonly modes: readonly ModeName[];
  /** Without this, it holds a still picture or a whole animation alike. */
  readonly only?: 'still' | 'animation';
  readonly summary: string;
}

/** The files that a finished job offers, and what each can hold. */
export const JOB_FORMATS = {
  bin: { modes: MODE_NAMES, summary: 'Raw bytes, ready to BLOAD' },
  png: { modes: MODE_NAMES, summary: 'The preview' },
  dos: { modes: DOT_SCREENS, only: 'still', summary: 'DOS 3.3 binary, with its four-byte header' },
  applesingle: { modes: SCREENS, only: 'still', summary: 'AppleSingle, with the ProDOS type and address' },
  fot: { modes: HI_RES_SCREENS, only: 'still', summary: 'ProDOS graphics file (type $08)' },
  lz4fh: { modes: HGR_SCREENS, only: 'still', summary: 'Packed for the fhpack 6502 unpacker' },
  apf: { modes: PALETTE_MODES, only: 'still', summary: 'Apple Preferred Format, packed for IIGS programs (type $C0)' },
  asm: { modes: MODE_NAMES, summary: 'Assembly source' },
  c: { modes: MODE_NAMES, summary: 'C source' },
  hex: { modes: HGR_SCREENS, only: 'still', summary: 'Text to paste into the Apple II monitor' },
  wav: { modes: HGR_SCREENS, only: 'still', summary: 'Sound that loads the screen through the cassette port' },
  po: { modes: SCREENS, summary: 'ProDOS 140K disk' },
  do: { modes: DOT_SCREENS, summary: 'DOS 3.3 disk' },
  slideshow: { modes: SLIDES, summary: 'Disk that boots and shows the picture' },
  movie: { modes: MOVIE_MODES, only: 'animation', summary: 'Floppy that boots and plays a short clip' },
  moviehd: { modes: MOVIE_MODES, only: 'animation', summary: 'Hard disk that boots and plays a clip of any length' },
  gif: { modes: MODE_NAMES, only: 'animation', summary: 'The preview as a looping GIF' },
  webp: { modes: MODE_NAMES, only: 'animation', summary: 'The preview as a looping WebP' },
  mp4: { modes: MODE_NAMES, only: 'animation', summary: 'The preview as a video, where ffmpeg is installed' },
  zip: { modes: MODE_NAMES, only: 'animation', summary: 'A bin file for each frame' },
} as const satisfies Record<string, Format>;

/** The disks that hold many pictures. */
export const DISK_FORMATS = {
  po: JOB_FORMATS.po,
  po800: { modes: SCREENS, summary: 'ProDOS 800K disk' },
  do: JOB_FORMATS.do,
  slideshow: { modes: SLIDES, summary: 'Disk that boots and shows each picture in turn' },
} as const satisfies Record<string, Format>;

/** These need an encoder. The others are the files for an Apple II, which can be made anywhere. */
const ENCODED_FORMATS = ['png', 'gif', 'webp', 'mp4', 'zip'] as const;

export type JobFormat = keyof typeof JOB_FORMATS;
export type AppleFormat = Exclude<JobFormat, (typeof ENCODED_FORMATS)[number]>;
export type DiskFormat = keyof typeof DISK_FORMATS;
export type BatchFormat = 'zip' | DiskFormat;

export const JOB_FORMAT_NAMES = Object.keys(JOB_FORMATS) as JobFormat[];
export const APPLE_FORMAT_NAMES = JOB_FORMAT_NAMES.filter((name) =>
  ENCODED_FORMATS.every((other) => other !== name),
) as AppleFormat[];
export const DISK_FORMAT_NAMES = Object.keys(DISK_FORMATS) as DiskFormat[];
export const BATCH_FORMAT_NAMES: BatchFormat[] = ['zip', ...DISK_FORMAT_NAMES];
