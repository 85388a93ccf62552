import type { EffectiveOptions } from '../../src/contract/options/conversion.js';
import { settleOptions } from '../../src/contract/options/settle.js';
import type { Warning } from '../../src/core/picture.js';
import { DOTS_PER_ROW, ROWS } from '../../src/core/screen/memory.js';
import type { Artwork } from '../../src/formats/artwork.js';
import type { Framed } from '../../src/picture/framing/frame.js';
import type { Rect } from '../../src/picture/geometry.js';
import { type Framer, stillClip } from '../../src/portable/clip.js';
import { rememberingFramer } from '../../src/portable/last-framing.js';
import { convertClip } from '../../src/portable/pipeline.js';
import { srgbByteOf } from '../monitor/resample.js';
import type { Values } from '../options/schema.js';
import { heldAs } from './pictures.js';

export interface Order {
  readonly id: number;
  readonly name: string;
  readonly overlayId?: number;
  readonly options: Values;
  /** Whether speed matters more than the exact result, as it does during a drag. */
  readonly mayDraft: boolean;
  readonly withBefore: boolean;
}

export interface Made {
  readonly artwork: Artwork;
  readonly warnings: readonly Warning[];
  /** The part of the picture that is on the screen. A sheet has none. */
  readonly window?: Rect;
  readonly before?: ImageData;
  readonly isDraft: boolean;
}

const remembered = rememberingFramer();
/** What the last conversion in full was framed by. While that stays the same, its framing is at hand. */
let fullFraming = '';

/** The picture as it was framed, before it was adjusted or dithered, in the preview's own pixels. */
function beforeOf({ layer, target }: Framed): ImageData {
  const before = new ImageData(DOTS_PER_ROW, 2 * ROWS);
  const { data } = before;
  for (let index = 3; index < data.length; index += 4) data[index] = 255;
  for (let row = 0; row < 2 * layer.height; row++) {
    const from = (row >> 1) * layer.width * 4;
    const to = ((2 * target.top + row) * DOTS_PER_ROW + 2 * target.left) * 4;
    for (let at = 0; at < layer.width * 4; at++) if (at % 4 < 3) data[to + at] = srgbByteOf(layer.rgba[from + at]);
  }
  return before;
}

export async function convert({ id, name, overlayId, options: given, mayDraft, withBefore }: Order): Promise<Made> {
  const { source: full, draft } = heldAs(id);
  const framing = JSON.stringify([id, given.crop, given.width, given.height]);
  const source = mayDraft && draft && framing !== fullFraming ? draft : full;
  if (source === full) fullFraming = framing;
  const isHurried = mayDraft && given.quality === 'best';
  const options = settleOptions(isHurried ? { ...given, quality: 'balanced' } : given);

  let framed: Framed | undefined;
  const framer: Framer = async (picture, ...rest) => {
    const result = await remembered(picture, ...rest);
    if (picture === source) framed = result;
    return result;
  };
  const overlay = overlayId === undefined ? undefined : heldAs(overlayId).source;
  const { bytes, chosen, warnings } = await convertClip(stillClip(source), options, { framer, overlay });
  return {
    artwork: { name, bytes, options: { ...options, ...chosen } as EffectiveOptions, createdAt: new Date() },
    warnings,
    window: framed?.window,
    before: withBefore && framed ? beforeOf(framed) : undefined,
    isDraft: isHurried || source !== full,
  };
}
