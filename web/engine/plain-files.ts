/** Past this, a picture is left to the service, which need not hold all of it at once. */
const MAX_PIXELS = 64e6;
/** An animation, HDR or another colour space by code, and an iPhone's own kind of PNG. */
const ODD_PNG_CHUNKS = ['acTL', 'cICP', 'CgBI'];
const WEBP_ANIMATION_FLAG = 2;

function textAt(view: DataView, start: number): string {
  return String.fromCharCode(...new Uint8Array(view.buffer, view.byteOffset + start, 4));
}

function isPlainPng(view: DataView): boolean {
  for (let at = 8; at + 12 <= view.byteLength; at += 12 + view.getUint32(at)) {
    const type = textAt(view, at + 4);
    if (ODD_PNG_CHUNKS.includes(type)) return false;
    if (type === 'IEND') return view.getUint32(16) * view.getUint32(20) <= MAX_PIXELS;
  }
  return false;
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
  const isAnimated = textAt(view, 12) === 'VP8X' && (bytes[20] & WEBP_ANIMATION_FLAG) !== 0;
  return !isAnimated && view.getUint32(4, true) + 8 <= bytes.length;
}

/**
 * Whether every browser reads this file as the service does: a whole, still JPEG, PNG or WebP in ordinary colour.
 * Browsers draw many other files too, but say nothing of a missing half, lost frames or guessed colours.
 */
export function isPlainPicture(bytes: Uint8Array): boolean {
  if (bytes.length < 24) return false;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (textAt(view, 0) === '\x89PNG') return isPlainPng(view);
  if (view.getUint16(0) === 0xffd8) return isPlainJpeg(bytes, view);
  return textAt(view, 0) === 'RIFF' && textAt(view, 8) === 'WEBP' && isPlainWebp(bytes, view);
}
