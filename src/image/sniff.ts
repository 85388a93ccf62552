import { HgrdError } from '../contract/problems.js';
import { PICTURE_FORMATS, type PictureFormat } from './format.js';
import { asBuffer } from './headers/bytes.js';
import { describeOtherFile } from './headers/other-files.js';
import { looksLikeScreen } from './headers/screen-file.js';
import { formatOf } from './headers/signatures.js';

/** In lower case, with the dot. They serve to find pictures in folders: a file's format is told by its content. */
export const PICTURE_EXTENSIONS: readonly string[] = Object.values(PICTURE_FORMATS).flatMap(
  ({ extensions }) => extensions,
);

const FORMAT_LIST = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
  Object.values(PICTURE_FORMATS).map(({ name }) => name),
);

/** Tells a picture's format from its content, or says what else the file seems to be. It loads no decoder. */
export function sniffPicture(bytes: Uint8Array): PictureFormat {
  if (bytes.length === 0) throw new HgrdError('empty-file', 'The file is empty (0 bytes). Check it and send it again.');
  const buffer = asBuffer(bytes);
  const format = formatOf(buffer);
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
  throw new HgrdError('not-a-picture', `The file is not a picture that hgrd knows. Send ${FORMAT_LIST}.`);
}
