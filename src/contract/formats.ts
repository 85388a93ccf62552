export const MODES = ['hgr', 'hgr-mixed', 'dhgr', 'sprite'] as const;
export type Mode = (typeof MODES)[number];

const SCREENS: readonly Mode[] = ['hgr', 'hgr-mixed', 'dhgr'];
const HGR_SCREENS: readonly Mode[] = ['hgr', 'hgr-mixed'];

/** The files that a finished job offers, and the modes that each can hold. */
export const JOB_FORMATS = {
  bin: { modes: MODES, summary: 'Raw bytes, ready to BLOAD' },
  png: { modes: MODES, summary: 'The preview' },
  dos: { modes: SCREENS, summary: 'DOS 3.3 binary, with its four-byte header' },
  applesingle: { modes: SCREENS, summary: 'AppleSingle, with the ProDOS type and address' },
  fot: { modes: SCREENS, summary: 'ProDOS graphics file (type $08)' },
  lz4fh: { modes: HGR_SCREENS, summary: 'Packed for the fhpack 6502 unpacker' },
  asm: { modes: MODES, summary: 'Assembly source' },
  c: { modes: MODES, summary: 'C source' },
  hex: { modes: HGR_SCREENS, summary: 'Text to paste into the Apple II monitor' },
  po: { modes: SCREENS, summary: 'ProDOS 140K disk' },
  do: { modes: SCREENS, summary: 'DOS 3.3 disk' },
  slideshow: { modes: HGR_SCREENS, summary: 'Disk that boots and shows the picture' },
} as const satisfies Record<string, { modes: readonly Mode[]; summary: string }>;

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
