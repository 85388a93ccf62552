import { looksLikeScreen } from '../apple2-files/read-screen.js';
import { HgrdError } from '../contract/problems.js';
import { unsupported } from './errors.js';
import { PICTURE_FORMATS, type PictureFormat } from './format.js';
import { asBuffer } from './headers/bytes.js';
import { describeOtherFile } from './headers/other-files.js';
import { formatOf } from './headers/signatures.js';
import { isCameraRaw } from './headers/tiff.js';

/** Canon's, Fujifilm's, Olympus's, Panasonic's, Minolta's and Sigma's. The rest pass for TIFF. */
const OTHER_CAMERA_RAW = /^(.{4}ftypcrx|.{6}HEAPCCDR|FUJIFILMCCD|IIR[OS]|MMOR|IIU\0|\0MRM|FOVb)/s;

/** Tells a picture's format from its content, or says what else the file seems to be. It loads no decoder. */
export function sniffPicture(bytes: Uint8Array): PictureFormat {
  if (bytes.length === 0) throw new HgrdError('empty-file', 'The file is empty (0 bytes). Check it and send it again.');
  const buffer = asBuffer(bytes);
  const format = formatOf(buffer);
  if (format === 'tiff' ? isCameraRaw(buffer) : OTHER_CAMERA_RAW.test(buffer.toString('latin1', 0, 16))) {
    throw unsupported(
      'The file is a camera RAW, which hgrd does not develop. Export it as JPEG or PNG, and send that.',
    );
  }
  if (format) return format;
  const mayBeScreen = looksLikeScreen(buffer);
  const description = describeOtherFile(buffer, mayBeScreen);
  if (description) throw new HgrdError('not-a-picture', `The file is ${description}`);
  if (mayBeScreen) {
    throw new HgrdError(
      'screen-file',
      'The file is already an Apple II screen. To see it, send it to POST /render, or run `hgrd render`.',
    );
  }
  const names = Object.values(PICTURE_FORMATS).map(({ name }) => name);
  const list = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(names);
  throw new HgrdError('not-a-picture', `The file is not a picture that hgrd knows. Send ${list}.`);
}
