import { join } from 'node:path';
import { fileStem } from '../apple2-files/names.js';
import { renderSchema } from '../contract/options/conversion.js';
import { parseOptions, type RawOptions } from '../contract/options/parse.js';
import { renderScreenFile } from '../runner/preview.js';
import { Destination } from './destination.js';
import { refuseMisleadingName } from './endings.js';
import { fileInput, STANDARD_STREAM, standardInput, statusOf } from './inputs.js';

export async function renderCommand(
  screen: string,
  { output, ...raw }: RawOptions & { output?: string },
): Promise<void> {
  const options = parseOptions(renderSchema, raw);
  const isPiped = screen === STANDARD_STREAM;
  const input = isPiped ? standardInput('screen') : fileInput(screen);
  const place = output ?? (isPiped ? STANDARD_STREAM : '.');
  const isFolder = /[\\/]$/.test(place) || statusOf(place)?.isDirectory();
  if (!isFolder) refuseMisleadingName(place, 'png', 'render writes only PNG files, so end it in .png.');
  const png = await renderScreenFile(await input.read(), options, input.name);
  await new Destination([screen]).write(isFolder ? join(place, `${fileStem(input.name)}.png`) : place, png);
}
