import type { Framebuffer, ProdosType, Video } from '../apple2/modes/mode.js';
import { MODES, modeOf } from '../apple2/modes/modes.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import { invalidOptions } from '../contract/problems.js';
import { joinBytes } from './bytes.js';
import { numberedName } from './names.js';

/** All that is kept of a conversion. Every file is made from it when asked for. */
export interface Artwork {
  /** The user's file name or path: any text. */
  readonly name: string;
  /** Screen memory, or a sprite's pictures and masks. An animation's frames and a sheet's cells lie end to end. */
  readonly bytes: Uint8Array;
  readonly options: EffectiveOptions;
  readonly createdAt: Date;
  /** Only for an animation: how long each frame is shown. */
  readonly delaysMs?: readonly number[];
  /** A PNG of the first frame under `options`, if it has been drawn already. */
  readonly preview?: Uint8Array;
  /** Only for an animation made from a video: its sound, as AAC. */
  readonly sound?: Uint8Array;
}

export interface OutputFile {
  readonly bytes: Uint8Array;
  readonly fileName: string;
  readonly contentType: string;
}

export const BINARY_TYPE = 'application/octet-stream';
const PRODOS_BINARY = 0x06;
export const PRODOS_GRAPHICS = 0x08;

/** Screen memory is in groups of 128 bytes, of which the last 8 are never shown. */
export const GROUP_BYTES = 128;
export const HOLE_BYTES = 8;

/** Only for a mode of dots. */
export function videoOf({ options }: Pick<Artwork, 'options'>): Video {
  return modeOf('dots', options.mode).video;
}

export function framebufferFor({ options }: Pick<Artwork, 'options'>): Framebuffer {
  return MODES[options.mode].framebuffer;
}

export function loadAddress(artwork: Pick<Artwork, 'options'>): number {
  return framebufferFor(artwork).address(artwork.options.page);
}

/** Of the file that holds `payloadOf`. Frames that lie end to end are no picture that a viewer could open. */
export function prodosTypeOf(artwork: Artwork): ProdosType {
  return (!artwork.delaysMs && framebufferFor(artwork).prodosType) || [PRODOS_BINARY, loadAddress(artwork)];
}

/** One frame of an animation as a still of its own, named as `walk-0001` and so on. A still is returned as it is. */
export function frameOf(artwork: Artwork, index: number): Artwork {
  const { name, bytes, options, createdAt, delaysMs } = artwork;
  if (!delaysMs) return artwork;
  if (index >= delaysMs.length) {
    const message = `frame must be from 0 to ${delaysMs.length - 1}: the animation has ${delaysMs.length}.`;
    throw invalidOptions([{ field: 'frame', message }]);
  }
  const length = bytes.length / delaysMs.length;
  const frame = bytes.subarray(index * length, (index + 1) * length);
  return { name: numberedName(name, index + 1, 4), bytes: frame, options, createdAt };
}

export function framesOf(artwork: Artwork): Artwork[] {
  return artwork.delaysMs?.map((_, index) => frameOf(artwork, index)) ?? [artwork];
}

/** The frame that was asked for, if one was; otherwise the whole. */
export function chosenPart(artwork: Artwork): Artwork {
  const { frame } = artwork.options;
  return frame === undefined ? artwork : frameOf(artwork, frame);
}

export function screenMemory({ bytes, options }: Artwork): Uint8Array {
  return options.short ? bytes.subarray(0, bytes.length - framebufferFor({ options }).spareBytes) : bytes;
}

/** The bytes that a plain binary file of the artwork holds. */
export function payloadOf(artwork: Artwork): Uint8Array {
  const { bytes, options, delaysMs } = artwork;
  if (MODES[options.mode].isSprite) return bytes;
  if (delaysMs) return joinBytes(framesOf(artwork).map(payloadOf));
  return options.layout === 'linear' ? framebufferFor(artwork).linear(bytes) : screenMemory(artwork);
}
