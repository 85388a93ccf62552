/** The formats that hgrd reads, with the name that messages use and the extensions by which a folder's files are picked. */
export const PICTURE_FORMATS = {
  jpeg: { name: 'JPEG', extensions: ['.jpg', '.jpeg', '.jpe', '.jfif'] },
  png: { name: 'PNG', extensions: ['.png', '.apng'] },
  gif: { name: 'GIF', extensions: ['.gif'] },
  webp: { name: 'WebP', extensions: ['.webp'] },
  avif: { name: 'AVIF', extensions: ['.avif'] },
  heic: { name: 'HEIC', extensions: ['.heic', '.heif', '.hif'] },
  tiff: { name: 'TIFF', extensions: ['.tif', '.tiff'] },
  svg: { name: 'SVG', extensions: ['.svg', '.svgz'] },
  bmp: { name: 'BMP', extensions: ['.bmp', '.dib'] },
  ico: { name: 'ICO', extensions: ['.ico', '.cur'] },
  tga: { name: 'TGA', extensions: ['.tga'] },
  pcx: { name: 'PCX', extensions: ['.pcx'] },
  netpbm: { name: 'Netpbm', extensions: ['.pbm', '.pgm', '.ppm', '.pnm', '.pam'] },
  psd: { name: 'PSD', extensions: ['.psd', '.psb'] },
  jxl: { name: 'JPEG XL', extensions: ['.jxl'] },
  aseprite: { name: 'Aseprite', extensions: ['.aseprite', '.ase'] },
  // A folder of photos often holds clips too, such as a Live Photo's, so a video is converted only when it is named.
  mp4: { name: 'MP4', extensions: [], container: 'mov' },
  mov: { name: 'MOV', extensions: [], container: 'mov' },
  webm: { name: 'WebM', extensions: [], container: 'matroska' },
  avi: { name: 'AVI', extensions: [], container: 'avi' },
  mpegts: { name: 'MPEG-TS', extensions: [], container: 'mpegts' },
  mpg: { name: 'MPG', extensions: [], container: 'mpeg' },
  flv: { name: 'FLV', extensions: [], container: 'flv' },
  wmv: { name: 'WMV', extensions: [], container: 'asf' },
  ogg: { name: 'Ogg', extensions: [], container: 'ogg' },
} as const;

export type PictureFormat = keyof typeof PICTURE_FORMATS;

/** ffmpeg's name for a video's container. */
export function containerOf(format: PictureFormat): string | undefined {
  const traits = PICTURE_FORMATS[format];
  return 'container' in traits ? traits.container : undefined;
}

export function isVideo(format: PictureFormat): boolean {
  return containerOf(format) !== undefined;
}
