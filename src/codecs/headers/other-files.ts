import { decodeText } from './svg.js';

const EXPORT = 'Export the picture as PNG or JPEG, and send that.';
const UNPACK = 'Unpack it, and send the picture inside.';

/** What people send by mistake, by its first bytes as Latin-1. */
const SIGNATURES: [signature: RegExp, description: string][] = [
  [/^%PDF-/, `a PDF document. ${EXPORT}`],
  [/^(%!PS|\xc5\xd0\xd3\xc6)/, `a PostScript document. ${EXPORT}`],
  [/^PK.{28}(\[Content_Types]|mimetype)/s, `an office or drawing document. ${EXPORT}`],
  [/^PK\p{Cc}{2}/u, 'a ZIP archive. Send it to POST /batches to convert the pictures in it.'],
  [/^(Rar!|7z\xbc\xaf|\xfd7zXZ|BZh\d1AY|\p{Cc}\x8b)/su, `a compressed archive. ${UNPACK}`],
  [/^(ID3|fLaC|OggS|RIFF.{4}WAVE|.{4}ftypM4[ABP])/s, 'a sound file. Send a picture.'],
  [/^(\.RMF|\0\0\p{Cc}\xb3)/su, 'a video of a kind that hgrd does not read. Convert it to MP4 or WebM.'],
  [/^(.{4}jP {2}|\xffO\xffQ)/s, `in JPEG 2000 format, which hgrd does not read. ${EXPORT}`],
  [/^(gimp xcf|qoif|DDS \||v\/1|#\?RADIANCE|icns|FORM.{4}ILBM)/s, `in a format that hgrd does not read. ${EXPORT}`],
  [/^\0.{3}\0.\0\0Mac OS X/s, 'a macOS “._” file, which holds no pixels. Send the file of the same name without “._”.'],
];

function describeText(text: string): string {
  if (/^\s*(<!doctype html|<html|<head|<body)|^\s*<.*<html/is.test(text)) {
    return "a web page, not a picture. Save the picture itself, or use its own address rather than the page's.";
  }
  if (/^\s*(https?:\/\/|data:)/i.test(text)) return 'text that holds a URL. Send that as the `url` option instead.';
  return 'text, not a picture. Send the picture file itself.';
}

/** A screen's fills can be valid UTF-8, such as `*U` for green and $D5 $AA for blue, but they make no words. */
function readsAsText(text: string, mayBeScreen: boolean): boolean {
  const strange = text.match(/[^\P{Cc}\t-\r]|\ufffd/gu)?.length ?? 0;
  return strange <= text.length / 50 && (!mayBeScreen || /[a-tv-z\d]{3}|\n.*\n/i.test(text));
}

/** Ends the sentence “The file is …” for a file that is recognisably something other than a picture. */
export function describeOtherFile(bytes: Buffer, mayBeScreen: boolean): string | undefined {
  const start = bytes.toString('latin1', 0, 64);
  // Any bytes can start a screen, so a short signature proves nothing there.
  const isConvincing = (signature: RegExp): boolean =>
    (signature.exec(start)?.[0].length ?? 0) >= (mayBeScreen ? 4 : 1);
  const known = SIGNATURES.find(([signature]) => isConvincing(signature));
  if (known) return known[1];
  const text = decodeText(bytes.subarray(0, 16384));
  return readsAsText(text, mayBeScreen) ? describeText(text.slice(0, 2048)) : undefined;
}
