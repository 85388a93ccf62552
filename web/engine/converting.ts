import { MODES, resolveOptions, type Warning } from '../../src/contract/index.js';
import {
  type Artwork,
  artworkOf,
  cachingFramer,
  convertClip,
  type Framed,
  type Framer,
  type Rect,
  type Size,
  stillClip,
} from '../../src/pipeline/index.js';
import { srgbByteOf } from '../monitor/resample.js';
import type { Values } from '../options/schema.js';
import { heldAs } from './pictures.js';

export interface LiveOrder {
  readonly id: number;
  readonly name: string;
  readonly overlayId?: number;
  readonly options: Values;
  /** Whether speed matters more than the exact result, as it does during a drag. */
  readonly mayDraft: boolean;
  readonly withBefore: boolean;
}

export interface LiveResult {
  readonly artwork: Artwork;
  readonly warnings: readonly Warning[];
  /** The part of the picture that is on the screen. A sheet has none. */
  readonly window?: Rect;
  readonly before?: ImageData;
  readonly isDraft: boolean;
}

const remembered = cachingFramer();
/** What the last conversion in full was framed by. While that stays the same, its framing is at hand. */
let fullFraming = '';

/** The picture as it was framed, before it was adjusted or dithered, in the preview's own pixels. */
function beforeOf({ layer, target }: Framed, screen: Size): ImageData {
  const before = new ImageData(2 * screen.width, 2 * screen.height);
  const { data } = before;
  for (let index = 3; index < data.length; index += 4) data[index] = 255;
  for (let row = 0; row < 2 * layer.height; row++) {
    const from = (row >> 1) * layer.width * 4;
    const to = ((2 * target.top + row) * before.width + 2 * target.left) * 4;
    for (let at = 0; at < layer.width * 4; at++) if (at % 4 < 3) data[to + at] = srgbByteOf(layer.rgba[from + at]);
  }
  return before;
}

export async function convertOpened({
  id,
  name,
  overlayId,
  options: given,
  mayDraft,
  withBefore,
}: LiveOrder): Promise<LiveResult> {
  const { source: full, draft } = heldAs(id);
  const framing = JSON.stringify([id, given.crop, given.width, given.height]);
  const source = mayDraft && draft && framing !== fullFraming ? draft : full;
  if (source === full) fullFraming = framing;
  const isHurried = mayDraft && given.quality === 'best';
  const options = resolveOptions(isHurried ? { ...given, quality: 'balanced' } : given);

  let framed: Framed | undefined;
  const framer: Framer = async (picture, ...rest) => {
    const result = await remembered(picture, ...rest);
    if (picture === source) framed = result;
    return result;
  };
  const overlay = overlayId === undefined ? undefined : heldAs(overlayId).source;
  const converted = await convertClip(stillClip(source), options, { framer, overlay });
  return {
    artwork: artworkOf(converted, name),
    warnings: converted.warnings,
    window: framed?.window,
    before: withBefore && framed ? beforeOf(framed, MODES[options.mode].framebuffer) : undefined,
    isDraft: isHurried || source !== full,
  };
}
