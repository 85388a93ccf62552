import { type Artwork, frameOf, type OutputFile, payloadOf } from '../apple2-files/artwork.js';
import { makeDisks } from '../apple2-files/disks.js';
import { makeFile } from '../apple2-files/files.js';
import { quote } from '../basics/quote.js';
import type { Warning } from '../basics/warning.js';
import { APPLE_FORMAT_NAMES, type AppleFormat, DISK_FORMAT_NAMES, type DiskFormat } from '../contract/formats.js';
import { type EffectiveOptions, type OutputOptions, outputSchema } from '../contract/options/conversion.js';
import { parseChoices } from '../contract/options/parse.js';
import { refuseUnfitChoices } from '../contract/options/resolve.js';
import { HgrdError } from '../contract/problems.js';
import { type Screen, screenOf } from './screen.js';

export interface Conversion extends Screen {
  /** The screen, or the sprite, as the `bin` file holds it. */
  readonly bin: Uint8Array;
  /** Every option that had an effect. Given again, they make the same bytes. */
  readonly options: EffectiveOptions;
  readonly warnings: readonly Warning[];
  /** The result as a file for an Apple II. Options that are left out stay as they were for the conversion. */
  file(format: AppleFormat, options?: OutputOptions): OutputFile;
}

const artworks = new WeakMap<Conversion, Artwork>();

function checkFormat(format: string, known: readonly string[]): void {
  if (known.includes(format)) return;
  throw new HgrdError('format-unavailable', `${quote(format)} is not made here. These are: ${known.join(', ')}.`);
}

export function conversionOf(artwork: Artwork, warnings: readonly Warning[]): Conversion {
  const { options } = artwork;
  const conversion: Conversion = {
    ...screenOf(frameOf(artwork, 0).bytes, options),
    bin: payloadOf(artwork),
    options,
    warnings,
    file(format, choices = {}) {
      checkFormat(format, APPLE_FORMAT_NAMES);
      const chosen = parseChoices(outputSchema, choices);
      refuseUnfitChoices(options.mode, chosen);
      return makeFile(format, { ...artwork, options: { ...options, ...chosen } });
    },
  };
  artworks.set(conversion, artwork);
  return conversion;
}

/** Puts the conversions, in order, on as many disks as they need. */
export function disks(format: DiskFormat, conversions: readonly Conversion[], name = 'pictures'): OutputFile[] {
  checkFormat(format, DISK_FORMAT_NAMES);
  const held = conversions.map((conversion) => {
    const artwork = artworks.get(conversion);
    if (!artwork) throw new TypeError('Pass the results of convert() themselves, and not copies of them.');
    return artwork;
  });
  return held.length > 0 ? makeDisks(format, held, name) : [];
}
