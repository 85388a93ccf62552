import { type AppleFormat, canHold, outputSchema, parseChoices } from '../../src/contract/index.js';
import { type Artwork, fileStem, type OutputFile } from '../../src/pipeline/index.js';
import { element, paint } from '../dom.js';
import { engine } from '../engine/calls.js';
import { frameOnShow, viewingOf } from '../monitor/monitor.js';
import { modeNameOf, optionsOf } from '../options/settings.js';
import { state } from '../state/state.js';
import type { Presentation } from './presentation.js';

/** Long enough for any browser to have started saving. */
const URL_LIFETIME_MS = 60_000;

export function saveFile(file: File): void {
  const href = URL.createObjectURL(file);
  element('a', { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}

export function asFile({ bytes, fileName, contentType }: OutputFile): File {
  return new File([bytes as Uint8Array<ArrayBuffer>], fileName, { type: contentType });
}

/** With the options of the moment for how its files are written. */
export function forFiles(artwork: Artwork): Artwork {
  const { include, ...output } = optionsOf(state.present, 'output');
  const chosen = parseChoices(outputSchema, output);
  return { ...artwork, options: { ...artwork.options, ...chosen, frame: undefined } };
}

async function pngOf(still: Artwork): Promise<File> {
  const picture = await engine.draw(still, { ...viewingOf(state.present), scale: still.options.scale });
  const blob = await new Promise<Blob | null>((resolve) => paint(element('canvas'), picture).toBlob(resolve));
  if (!blob) throw new Error('This browser could not make the PNG.');
  return new File([blob], `${fileStem(still.name)}.png`, { type: blob.type });
}

/** A preview is often of its source's own type, and would take its place under the same name. */
function namedAsPreview(file: File, mode = modeNameOf(state.present.values)): File {
  return new File([file], file.name.replace(/(?=\.\w+$)/, `-${mode}`), { type: file.type });
}

/** A file of what is on show. A format that cannot hold a whole animation gets the frame that is on the screen. */
export async function fileOf(format: string, { artwork, remote }: Presentation): Promise<File> {
  if (remote?.formats.includes(format)) return namedAsPreview(await remote.file(format));
  if (!artwork) throw new Error('There is no picture on the screen to save.');
  if (format === 'png') return namedAsPreview(await pngOf(forFiles(frameOnShow(artwork))), artwork.options.mode);
  const isWhole = canHold(format as AppleFormat, artwork.options.mode, artwork.delaysMs !== undefined);
  return asFile(await engine.makeFile(format as AppleFormat, forFiles(isWhole ? artwork : frameOnShow(artwork))));
}
