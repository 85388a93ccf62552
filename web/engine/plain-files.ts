/** Past this, a picture is left to the service, which need not hold all of it at once. */
const MAX_PIXELS = 64e6;
/** An animation, HDR or another colour space by code, and an iPhone's own kind of PNG. */
const ODD_PNG_CHUNKS = ['acTL', 'cICP', 'CgBI'];
/** In a PNG's hundred-thousandths: the gamma, and the white, red, green and blue points. */
const SRGB_GAMMA = 45_455;
const SRGB_POINTS = [31_270, 32_900, 64_000, 33_000, 30_000, 60_000, 15_000, 6000];
/** An animation, and EXIF, whose orientation browsers ignore in a WebP. */
const ODD_WEBP_FLAGS = 2 | 8;

function textAt(view: DataView, start: number): string {
  return String.fromCharCode(...new Uint8Array(view.buffer, view.byteOffset + start, 4));
}

function statesOwnColours(type: string, view: DataView, body: number): boolean {
  if (type === 'gAMA') return Math.abs(view.getUint32(body) - SRGB_GAMMA) > 100;
  return (
    type === 'cHRM' && SRGB_POINTS.some((point, index) => Math.abs(view.getUint32(body + 4 * index) - point) > 100)
  );
}

/** Browsers take a stated gamma of 2.2 literally, where the service takes it to mean sRGB, so they are told not to. */
function pngColours(view: DataView): ColorSpaceConversion | undefined {
  let hasProfile = false;
  for (let at = 8; at + 12 <= view.byteLength; at += 12 + view.getUint32(at)) {
    const type = textAt(view, at + 4);
    if (type === 'IEND') {
      const isSmallEnough = view.getUint32(16) * view.getUint32(20) <= MAX_PIXELS;
      return !isSmallEnough ? undefined : hasProfile ? 'default' : 'none';
    }
    if (at + 44 > view.byteLength && type === 'cHRM') return undefined;
    if (ODD_PNG_CHUNKS.includes(type) || statesOwnColours(type, view, at + 8)) return undefined;
    hasProfile ||= type === 'iCCP';
  }
  return undefined;
}

/** Within a scan, a byte of $FF is never followed by $D9 unless the picture ends there. */
function hasJpegEnd(bytes: Uint8Array, from: number): boolean {
  for (let at = bytes.lastIndexOf(0xd9); at > from; at = bytes.lastIndexOf(0xd9, at - 1)) {
    if (bytes[at - 1] === 0xff) return true;
  }
  return false;
}

function isPlainJpeg(bytes: Uint8Array, view: DataView): boolean {
  let isOrdinary = false;
  for (let at = 2; at + 10 <= bytes.length && bytes[at] === 0xff; at += 2 + view.getUint16(at + 2)) {
    const marker = bytes[at + 1];
    if (marker === 0xda) return isOrdinary && hasJpegEnd(bytes, at);
    if (marker < 0xc0 || marker > 0xc2) continue;
    const isGreyOrColour = bytes[at + 9] === 1 || bytes[at + 9] === 3;
    isOrdinary = isGreyOrColour && view.getUint16(at + 5) * view.getUint16(at + 7) <= MAX_PIXELS;
  }
  return false;
}

function isPlainWebp(bytes: Uint8Array, view: DataView): boolean {
  const isOdd = textAt(view, 12) === 'VP8X' && (bytes[20] & ODD_WEBP_FLAGS) !== 0;
  return !isOdd && view.getUint32(4, true) + 8 <= bytes.length;
}

/**
 * How to have a browser decode a whole, still JPEG, PNG or WebP as the service would. Undefined for any other file:
 * browsers draw many of those too, but say nothing of a missing half, lost frames or guessed colours.
 */
export function decodingOf(bytes: Uint8Array): ImageBitmapOptions | undefined {
  if (bytes.length < 24) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (textAt(view, 0) === '\x89PNG') {
    const colorSpaceConversion = pngColours(view);
    return colorSpaceConversion && { colorSpaceConversion };
  }
  if (view.getUint16(0) === 0xffd8) return isPlainJpeg(bytes, view) ? {} : undefined;
  return textAt(view, 0) === 'RIFF' && textAt(view, 8) === 'WEBP' && isPlainWebp(bytes, view) ? {} : undefined;
}
