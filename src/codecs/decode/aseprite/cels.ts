import type Aseprite from 'ase-parser';
import type { Size } from '../../../basics/geometry.js';

interface CelPicture extends Size {
  /** Red, green, blue and alpha. */
  colourAt(x: number, y: number): number[];
}

const CLEAR = [0, 0, 0, 0];

function colourReader(
  sprite: Aseprite,
  layer: Aseprite.Layer,
  data: Buffer,
  count: number,
): (index: number) => number[] {
  if (data.length < (count * sprite.colorDepth) / 8) throw new Error('A cel has too few pixels.');
  if (sprite.colorDepth === 32) return (index) => [0, 1, 2, 3].map((channel) => data[4 * index + channel]);
  if (sprite.colorDepth === 16) return (index) => [0, 0, 0, 1].map((channel) => data[2 * index + channel]);
  const colours = sprite.palette.colors.map(({ red, green, blue, alpha }) => [red, green, blue, alpha]);
  if (!layer.flags.background) colours[sprite.paletteIndex] = CLEAR;
  return (index) => colours[data[index]] ?? CLEAR;
}

/** A cel's pixels, whatever their depth. There are none for a tilemap whose tiles are kept in another file. */
export function pictureOfCel(sprite: Aseprite, layer: Aseprite.Layer, cel: Aseprite.Cel): CelPicture | undefined {
  const { w, h, rawCelData, tilemapMetadata: masks } = cel;
  if (!masks) {
    const read = colourReader(sprite, layer, rawCelData, w * h);
    return { width: w, height: h, colourAt: (x, y) => read(y * w + x) };
  }
  const tileset = sprite.tilesets.find(({ id }) => id === layer.tilesetIndex);
  if (!tileset?.rawTilesetData) return undefined;
  const { tileWidth, tileHeight, tileCount } = tileset;
  const read = colourReader(sprite, layer, tileset.rawTilesetData, tileCount * tileWidth * tileHeight);
  const tileBytes = masks.bitsPerTile / 8;
  const colourAt = (x: number, y: number): number[] => {
    const tile = rawCelData.readUIntLE(
      tileBytes * (Math.floor(y / tileHeight) * w + Math.floor(x / tileWidth)),
      tileBytes,
    );
    const across = tile & masks.bitmaskForXFlip ? tileWidth - 1 - (x % tileWidth) : x % tileWidth;
    const down = tile & masks.bitmaskForYFlip ? tileHeight - 1 - (y % tileHeight) : y % tileHeight;
    // Despite its name, this bit mirrors the tile about its diagonal.
    const [column, row] = tile & masks.bitmaskFor90CWRotation ? [down, across] : [across, down];
    const id = tile & masks.bitmaskForTileId;
    return id < tileCount && column < tileWidth && row < tileHeight
      ? read((id * tileHeight + row) * tileWidth + column)
      : CLEAR;
  };
  return { width: w * tileWidth, height: h * tileHeight, colourAt };
}
