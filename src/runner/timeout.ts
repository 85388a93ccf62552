import type { EffectiveOptions } from '../contract/options/conversion.js';
import { HgrdError } from '../contract/problems.js';

export function conversionTimeout(seconds: number, options?: EffectiveOptions): HgrdError {
  const canHurry = options?.quality !== undefined && options.quality !== 'fast';
  const advice = canHurry ? 'Use a smaller picture, or a faster quality.' : 'Use a smaller picture.';
  const remedies = canHurry
    ? [{ label: 'Convert it quickly', options: { quality: 'fast', beamWidth: null } }]
    : undefined;
  return new HgrdError('conversion-timeout', `It was stopped after ${seconds} s. ${advice}`, { remedies });
}
