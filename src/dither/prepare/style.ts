import type { Picture } from '../../basics/picture.js';
import { findFlats } from './flats.js';

export const STYLES = {
  auto: { summary: 'Chooses photo or graphic by looking at the picture' },
  photo: { summary: 'Crisp and calm, and made to hold up on other monitors too' },
  graphic: { summary: 'Solid outlines, legible letters and even fills, for logos, cartoons and screenshots' },
  faithful: { summary: 'The closest colours from across the room, on the named display alone' },
} as const;

export type Style = keyof typeof STYLES;

/** A graphic is mostly flats and what borders on them. The flats themselves are not counted, since bars are flats too. */
export function chooseStyle(picture: Picture): 'photo' | 'graphic' {
  const { outlines, tones } = findFlats(picture);
  return tones <= outlines ? 'graphic' : 'photo';
}
