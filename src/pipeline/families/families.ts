import type { Mode } from '../../apple2/modes/mode.js';
import { MODES, type ModeName } from '../../apple2/modes/modes.js';
import { dots } from './dots.js';
import type { Family } from './family.js';
import { palettes } from './palettes.js';

const FAMILIES: Record<Mode['family'], Family> = { dots, palettes };

export function familyOf({ mode }: { readonly mode: ModeName }): Family {
  return FAMILIES[MODES[mode].family];
}
