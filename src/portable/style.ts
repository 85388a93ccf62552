import { chooseStyle } from '../core/prepare/style.js';
import type { Series } from './series/series.js';
import type { Treatment } from './treatment.js';

/**
 * Settles `style=auto` for a whole series. `photo` suits a mixture, so a photo at the start decides at once, but a
 * graphic may be only a title: it needs a second sample to agree.
 */
export async function styleOf({ samples }: Series, treatment: Treatment): Promise<'photo' | 'graphic'> {
  let graphics = 0;
  for (const sample of samples) {
    const { picture, isFlat } = treatment.apply(await sample());
    if (isFlat) continue;
    if (chooseStyle(picture) === 'photo') return 'photo';
    if (++graphics === 2) break;
  }
  return 'graphic';
}
