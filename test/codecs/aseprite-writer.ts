// Writes Aseprite files from the format's specification.
import { deflateSync } from 'node:zlib';
import { type Drawing, little, rowsOf } from '../support/picture-writers.js';

export function chunk(type: number, ...parts: Buffer[]) {
  const body = Buffer.concat(parts);
  return Buffer.concat([little('42', 6 + body.length, type), body]);
}

/** Flag 1 is visible, 8 background and 64 reference. Type 1 is a group and 2 a tilemap. `tail` follows the name. */
export function layer({ flags = 1, type = 0, level = 0, blend = 0, opacity = 255, tail = 0 } = {}) {
  return chunk(
    0x2004,
    little('222424', flags, type, level, 0, blend, opacity),
    Buffer.from('\x01\0L'),
    Buffer.alloc(tail),
  );
}

function celHead(index: number, type: number, { x = 0, y = 0, opacity = 255, z = 0 }) {
  return little('22212241', index, x, y, opacity, type, z, 0, 0);
}

export function cel(
  index: number,
  drawing: Drawing,
  { channels = [0, 1, 2, 3], ...place }: { channels?: number[] } & Parameters<typeof celHead>[2] = {},
) {
  const pixels = deflateSync(Buffer.concat(rowsOf(drawing, channels)));
  return chunk(0x2005, celHead(index, 2, place), little('22', drawing.width, drawing.height), pixels);
}

export function linkedCel(index: number, frame: number) {
  return chunk(0x2005, celHead(index, 1, {}), little('2', frame));
}

export function tilemapCel(index: number, columns: number, tiles: number[]) {
  const shape = little('2224444', columns, tiles.length / columns, 32, 0x1fffffff, 1 << 31, 1 << 30, 1 << 29);
  return chunk(0x2005, celHead(index, 3, {}), shape, Buffer.alloc(10), deflateSync(Int32Array.from(tiles)));
}

export function tileset(tiles: Drawing[]) {
  const pixels = deflateSync(Buffer.concat(tiles.flatMap((tile) => rowsOf(tile, [0, 1, 2, 3]))));
  const head = little('44422', 0, 2, tiles.length, tiles[0].width, tiles[0].height);
  return chunk(0x2023, head, Buffer.alloc(18), little('4', pixels.length), pixels);
}

export function palette(colours: number[][]) {
  const entries = colours.map((colour) => Buffer.of(0, 0, ...colour, 255));
  return chunk(0x2019, little('44444', colours.length, 0, colours.length - 1, 0, 0), ...entries);
}

/** Each frame is a list of chunks. */
export function aseprite(
  { width, height }: Drawing,
  frames: Buffer[][],
  { depth = 32, flags = 1, pixel = [1, 1], delaysMs = [100], isOld = false } = {},
) {
  const body = Buffer.concat(
    frames.flatMap((chunks, index) => {
      const [length, count] = [16 + Buffer.concat(chunks).length, chunks.length];
      return [little('422224', length, 0xf1fa, count, delaysMs[index] ?? 100, 0, isOld ? 0 : count), ...chunks];
    }),
  );
  const header = Buffer.concat(
    [little('4222224', 128 + body.length, 0xa5e0, frames.length, width, height, depth, flags)],
    128,
  );
  header.set(pixel, 34);
  return Buffer.concat([header, body]);
}

/** Direction 0 is forward, 1 reverse, 2 ping-pong and 3 ping-pong in reverse. */
export function tags(named: Record<string, [first: number, last: number, direction: number]>) {
  const entries = Object.entries(named).flatMap(([name, fields]) => [
    Buffer.concat([little('221', ...fields)], 17),
    little('2', Buffer.byteLength(name)),
    Buffer.from(name),
  ]);
  return chunk(0x2018, Buffer.concat([little('2', Object.keys(named).length)], 10), ...entries);
}
