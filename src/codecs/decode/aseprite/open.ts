import type Aseprite from 'ase-parser';
import { areaOf, type Size } from '../../../basics/geometry.js';
import { type Bitmap, bitmapSource, type Source } from '../../../edit/source.js';
import { checkPixels } from '../../errors.js';
import type { DecodedFile, Reading } from '../decoder.js';
import { BLENDS, blendPixel, NORMAL } from './blend.js';
import { pictureOfCel } from './cels.js';
import { asepriteFrames, changesPalette, parseFrame } from './frames.js';
import { asepriteTags } from './tags.js';

const FLAGS_OFFSET = 14;
const FLAGS = { layersHaveOpacity: 1, groupsHaveOpacity: 2 } as const;
const PIXEL_SHAPE_OFFSET = 34;
const GROUP = 1;
const INDEXED_DEPTH = 8;

/** Each layer's opacity with its groups', from 0 to 1. One that is hidden, or only there to trace, has none. */
function opacitiesOf({ layers }: Aseprite, { bytes, warnings }: Reading): number[] {
  const ofGroups: number[] = [];
  return layers.map(({ flags, type, layerChildLevel: level, opacity, blendMode }) => {
    const isStated = bytes[FLAGS_OFFSET] & (type === GROUP ? FLAGS.groupsHaveOpacity : FLAGS.layersHaveOpacity);
    const own = isStated && !flags.background ? opacity / 255 : 1;
    ofGroups[level] = flags.visible && !flags.reference ? own * (ofGroups[level - 1] ?? 1) : 0;
    if (type === GROUP && isStated && ofGroups[level] > 0 && (own < 1 || blendMode !== 0)) {
      warnings.addUndrawn("a group's own blending (its layers were laid on one by one)");
    }
    return ofGroups[level];
  });
}

/** `pixel` is how many square pixels each of the sprite's takes. */
function drawFrame(sprite: Aseprite, pixel: Size, reading: Reading): Bitmap {
  const [width, height] = [sprite.width * pixel.width, sprite.height * pixel.height];
  const data = new Uint8Array(4 * areaOf({ width, height }));
  const opacities = opacitiesOf(sprite, reading);
  const cels = sprite.frames[0].cels
    .filter(({ layerIndex }) => opacities[layerIndex] > 0)
    .sort((one, other) => one.layerIndex + one.zIndex - other.layerIndex - other.zIndex || one.zIndex - other.zIndex);
  for (const cel of cels) {
    const layer = sprite.layers[cel.layerIndex];
    const [picture, blend] = [pictureOfCel(sprite, layer, cel), BLENDS[layer.blendMode]];
    if (!blend) reading.warnings.addUndrawn('the hue, saturation, color and luminosity blend modes (normal was used)');
    if (!picture) {
      reading.warnings.addUndrawn('tiles that are kept in another file');
      continue;
    }
    const opacity = (opacities[cel.layerIndex] * cel.opacity) / 255;
    const right = Math.min(width, (cel.xpos + picture.width) * pixel.width);
    const bottom = Math.min(height, (cel.ypos + picture.height) * pixel.height);
    for (let y = Math.max(0, cel.ypos * pixel.height); y < bottom; y++) {
      for (let x = Math.max(0, cel.xpos * pixel.width); x < right; x++) {
        const colour = picture.colourAt(
          Math.floor(x / pixel.width) - cel.xpos,
          Math.floor(y / pixel.height) - cel.ypos,
        );
        blendPixel(data, 4 * (y * width + x), colour, opacity, blend ?? NORMAL);
      }
    }
  }
  return { width, height, channels: 4, data };
}

/** An Aseprite file's visible layers, flattened as its own export does it. */
export async function openAseprite(reading: Reading): Promise<DecodedFile> {
  const { bytes, warnings } = reading;
  const frames = asepriteFrames(reading);
  const [width, height] = bytes.subarray(PIXEL_SHAPE_OFFSET, PIXEL_SHAPE_OFFSET + 2);
  const pixel = width > 0 && height > 0 && width !== height ? { width, height } : { width: 1, height: 1 };
  const firstChange = frames.findIndex((frame, index) => index > 0 && changesPalette(frame));
  const open = async (frame: number): Promise<Source> => {
    const sprite = parseFrame(reading, frames, frame);
    checkPixels({ width: sprite.width * pixel.width, height: sprite.height * pixel.height }, reading.maxPixels);
    if (sprite.colorDepth === INDEXED_DEPTH && firstChange > 0 && frame >= firstChange) {
      warnings.addUndrawn('changes of palette after the first frame');
    }
    return bitmapSource(drawFrame(sprite, pixel, reading));
  };
  return {
    delaysMs: frames.map(({ delayMs }) => delayMs),
    hasExactDelays: true,
    isAnimation: frames.length > 1,
    tags: asepriteTags(frames),
    open,
  };
}
