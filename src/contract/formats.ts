import { MODE_NAMES, type ModeName, modesWhere } from '../core/modes/modes.js';

const SCREENS = modesWhere(({ isSprite }) => !isSprite);
const HI_RES_SCREENS = modesWhere(({ isSprite, video }) => !isSprite && !video.hasBlocks);
const HGR_SCREENS = modesWhere(({ isSprite, video }) => !isSprite && video.hasDelay);

/** The files that a finished job offers, and the modes that each can hold. */
export const JOB_FORMATS = {
  bin: { modes: MODE_NAMES, summary: 'Raw bytes, ready to BLOAD' },
  png: { modes: MODE_NAMES, summary: 'The preview' },
  dos: { modes: SCREENS, summary: 'DOS 3.3 binary, with its four-byte header' },
  applesingle: { modes: SCREENS, summary: 'AppleSingle, with the ProDOS type and address' },
  fot: { modes: HI_RES_SCREENS, summary: 'ProDOS graphics file (type $08)' },
  lz4fh: { modes: HGR_SCREENS, summary: 'Packed for the fhpack 6502 unpacker' },
  asm: { modes: MODE_NAMES, summary: 'Assembly source' },
  c: { modes: MODE_NAMES, summary: 'C source' },
  hex: { modes: HGR_SCREENS, summary: 'Text to paste into the Apple II monitor' },
  po: { modes: SCREENS, summary: 'ProDOS 140K disk' },
  do: { modes: SCREENS, summary: 'DOS 3.3 disk' },
  slideshow: { modes: HGR_SCREENS, summary: 'Disk that boots and shows the picture' },
} as const satisfies Record<string, { modes: readonly ModeName[]; summary: string }>;

/** The disks that hold many pictures. */
export const DISK_FORMATS = {
  po: JOB_FORMATS.po,
  po800: { modes: SCREENS, summary: 'ProDOS 800K disk' },
  do: JOB_FORMATS.do,
  slideshow: { modes: HGR_SCREENS, summary: 'Disk that boots and shows each picture in turn' },
} as const;

export type JobFormat = keyof typeof JOB_FORMATS;
export type DiskFormat = keyof typeof DISK_FORMATS;
export type BatchFormat = 'zip' | DiskFormat;

export const JOB_FORMAT_NAMES = Object.keys(JOB_FORMATS) as JobFormat[];
export const DISK_FORMAT_NAMES = Object.keys(DISK_FORMATS) as DiskFormat[];
export const BATCH_FORMAT_NAMES: BatchFormat[] = ['zip', ...DISK_FORMAT_NAMES];
