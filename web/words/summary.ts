import type { Batch } from '../../src/client/index.js';
import { MODES, type ModeName } from '../../src/contract/index.js';
import { type Artwork, payloadOf, totalMs } from '../../src/pipeline/index.js';
import type { Values } from '../options/schema.js';
import { hasDisplays, sheetOf } from '../options/settings.js';
import { countOf, valueLabelOf } from './labels.js';

/** For the masthead, which has room for only a few words. */
export const MODE_FACTS: Readonly<Record<ModeName, string>> = {
  hgr: '280 × 192 · six colours',
  'hgr-mixed': '280 × 160 · six colours',
  dhgr: '560 × 192 · 16 colours',
  lores: '40 × 48 · 16 colours',
  dlores: '80 × 48 · 16 colours',
  shr: '320 × 200 · 256 colours',
  shr3200: '320 × 200 · 3,200 colours',
  sprite: 'Sprite · six colours',
};

/** One line that says what a result is. Of a screen that was made elsewhere, the method is not known. */
export function summaryOf(artwork: Artwork, isFinishedScreen = false): string {
  const { options, delaysMs } = artwork;
  const { mode, algorithm, style, width, height } = options;
  const seconds = totalMs(delaysMs ?? []) / 1000;
  const parts = [
    MODES[mode].isSprite
      ? `${sheetOf(options as Values) ? 'Cells' : 'Sprite'} of ${width} × ${height}`
      : valueLabelOf('mode', mode),
    !isFinishedScreen &&
      hasDisplays(mode) &&
      (style ? `${valueLabelOf('style', style)} style` : valueLabelOf('algorithm', algorithm)),
    // An animation's main download is a GIF, whose size is not known until it is made.
    delaysMs
      ? `${countOf(delaysMs.length, 'frame')} in ${seconds.toFixed(1)} s`
      : countOf(payloadOf(artwork).length, 'byte'),
  ];
  return parts.filter(Boolean).join(' · ');
}

export function batchSummaryOf({ counts: { succeeded, failed }, jobs }: Batch): string {
  return `${succeeded} of ${countOf(jobs.length, 'picture')} converted${failed > 0 ? ` · ${failed} failed` : ''}`;
}
