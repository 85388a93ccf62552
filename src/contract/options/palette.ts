import * as z from 'zod';
import {
  HGR_NUMBERS,
  isOwnPalette,
  LORES_COLOURS,
  type OwnPalette,
  PALETTES,
  type PaletteChoice,
  type PaletteName,
} from '../../apple2/display/palettes.js';
import { type ModeName, modeOf } from '../../apple2/modes/modes.js';
import { leavingOut } from '../../basics/warning.js';
import type { CurableFieldError } from '../problems.js';
import { normalizeColour } from './colour.js';

const NAMES = Object.keys(PALETTES) as PaletteName[];
const HGR_ORDER = 'black, green, violet, white, orange and blue';
const MAX_LIST_LENGTH = 1000;
/** A word, or a function such as rgb(0, 0, 0) with its commas. */
const LISTED_COLOUR = /[^\s,;(]+(\([^)]*\))?/g;

function normalizeList(list: string | string[]): string {
  return (String(list).match(LISTED_COLOUR) ?? []).map(normalizeColour).join();
}

const ownPaletteSchema = z
  .union([z.string().max(MAX_LIST_LENGTH), z.array(z.string().max(MAX_LIST_LENGTH)).max(LORES_COLOURS)])
  .transform(normalizeList)
  .pipe(z.string().regex(/^#[0-9a-f]{6}(,#[0-9a-f]{6})+$/));

export const paletteSchema = z
  .union([z.enum(NAMES), ownPaletteSchema as z.ZodType<OwnPalette, string | string[]>])
  .meta({
    description: `The colours of the RGB display, or those that pixel art is drawn in: a name, or a list of your own. Hi-res takes six, for ${HGR_ORDER}. The other modes take sixteen, in the order of their lo-res numbers.`,
    'x-expects': `one of ${NAMES.join(', ')}, or a list of six or sixteen colours such as 000000,38cb00,c734ff,ffffff,f25e00,0da1ff`,
  });

/** Whether a list has as many colours as a mode of dots needs. */
export function paletteErrors(mode: ModeName, palette?: PaletteChoice): CurableFieldError[] {
  if (!palette || !isOwnPalette(palette)) return [];
  const { length } = palette.split(',');
  const isHiRes = modeOf('dots', mode).video.hasDelay;
  if (length === (isHiRes ? HGR_NUMBERS.length : LORES_COLOURS)) return [];
  const needed = isHiRes ? `six: ${HGR_ORDER}` : 'sixteen, in the order of their lo-res numbers';
  const message = `palette has ${length} colours, and mode=${mode} needs ${needed}.`;
  return [{ field: 'palette', message, remedies: [leavingOut('palette')] }];
}
